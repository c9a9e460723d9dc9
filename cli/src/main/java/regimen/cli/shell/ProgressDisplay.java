package regimen.cli.shell;

import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import regimen.runs.io.OutputFolder;
import regimen.sampler.Progress;

/** Shows progress on standard error: a bar on a screen, and otherwise a line for each stage. */
public final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int BAR_WIDTH = 79;
  private static final int REDRAW_MILLIS = 100;

  private final Terminal terminal;
  private String stage = "";
  // The steps of a stage's finished rounds: a stage that is extended lengthens its bar.
  private long earlier;
  private @Nullable ProgressBar bar;

  public ProgressDisplay(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void update(String newStage, long done, long total) {
    if (newStage.startsWith(OutputFolder.WARNING)) {
      terminal.say(newStage);
      return;
    }
    if (!newStage.equals(stage)) {
      close();
      stage = newStage;
      earlier = 0;
      if (terminal.interactive() && total > 0) {
        bar = newBar(total);
      } else {
        terminal.say(title() + "...");
      }
    }
    if (bar != null) {
      bar.maxHint(earlier + total).stepTo(earlier + done);
    }
    earlier += done == total ? total : 0;
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  private ProgressBar newBar(long total) {
    return new ProgressBarBuilder()
        .setTaskName(title())
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(REDRAW_MILLIS)
        .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), BAR_WIDTH))
        .build();
  }

  private String title() {
    return stage.substring(0, 1).toUpperCase(Locale.ROOT) + stage.substring(1);
  }
}
