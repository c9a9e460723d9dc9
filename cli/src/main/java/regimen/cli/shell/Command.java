package regimen.cli.shell;

import java.io.IOException;

/**
 * One command. Its flags are annotated fields, which are set before it runs. A flag that takes a
 * value is named as help shows it: {@code --chains N}.
 */
public interface Command {
  int DONE = 0;
  int FAILED = 1;
  int BAD_INPUT = 2;

  /** Does the work, and returns the exit status. */
  int run(Arguments arguments, Terminal terminal) throws IOException;
}
