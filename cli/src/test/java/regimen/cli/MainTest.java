package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.cli.shell.Flag;
import regimen.cli.shell.Terminal;
import regimen.zoo.Zoo;

class MainTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          fti                                              | Did you mean 'fit'?
          --verison                                        | Did you mean '--version'?
          fit EXAMPLE --modle har                          | Did you mean '--model'?
          fit EXAMPLE --model harr                         | Did you mean 'har'?
          fit EXAMPLE                                      | Choose a model with --model
          fit --model har                                  | Name a data file
          fit EXAMPLE extra --model har                    | 'extra' is one argument too many
          fit absent.csv --model har                       | absent.csv
          fit EXAMPLE --model                              | --model needs a value
          fit EXAMPLE --model --json                       | --model needs a value
          fit EXAMPLE --model har --model ms               | --model once
          fit EXAMPLE --model har --json=yes               | --json takes no value
          fit EXAMPLE --model har --column z               | there is no column 'z'
          fit EXAMPLE --model har --transform logg         | Did you mean 'log'?
          fit EXAMPLE --model har --transform log          | its log is undefined
          fit EXAMPLE --model har --missing skip           | drop or refuse
          fit EXAMPLE --model har --where regime           | NAME=TEXT
          fit EXAMPLE --model har --scale 1,5              | --scale
          fit EXAMPLE --model har --to 25                  | Too few rows
          fit EXAMPLE --model har --chains 0               | --chains must be from 1
          fit EXAMPLE --model har --draws many             | --draws
          fit EXAMPLE --model har --draws -1               | --draws must be from 1
          fit EXAMPLE --model har --draws 999999999 --chains 999 --out a | Lower --draws
          fit EXAMPLE --model har --threads 0              | --threads must be from 1
          fit EXAMPLE --model har --tempering on           | auto or off
          fit EXAMPLE --model har --set noice=student      | Did you mean 'noise'?
          fit EXAMPLE --model arfima --set samplers.d=slise --out a | Did you mean 'slice'?
          fit EXAMPLE --model har --out EXAMPLE            | is an input of this command
          explain --model har --column rv                  | need a data file
          models harr                                      | Did you mean 'har'?
          simulate --model har                             | --n
          simulate --model har --n 0                       | number of rows
          simulate --model har --n 50 --out absent/a.csv   | Cannot write
          """)
  void badInputGetsOneLineAndStatusTwoAndLeavesNothing(String line, String message) {
    Outcome outcome = Outcome.of(directory, line);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err().lines().filter(text -> !text.startsWith("Read ")))
        .singleElement()
        .asString()
        .startsWith("regimen: ")
        .contains(message);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void unknownRegressorNamesTheLineOfTheModelFile() throws IOException {
    Path model =
        Files.writeString(directory.resolve("m.yaml"), "noise: student\nlevel: [const, regim]\n");

    Outcome outcome = Outcome.of(directory, "fit EXAMPLE --model", model.toString());

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("m.yaml, line 2", "Did you mean 'regime'?");
  }

  @Test
  void helpCoversEveryCommandAndTheManualEveryFlag() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (Stream<Path> pages = Files.walk(Path.of(System.getProperty("regimen.root"), "docs"))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        manual.append(Files.readString(page));
      }
    }
    for (CommandName command : CommandName.values()) {
      assertThat(Outcome.of(directory, "--help").table()).contains(command.purpose);
      String help = Outcome.of(directory, command.word() + " --help").table();
      assertThat(help).contains("Usage: regimen " + command.word());
      for (Flag flag : Flag.of(command.newCommand().getClass())) {
        assertThat(help).contains(flag.usage());
        assertThat(manual).contains("`" + flag.name());
      }
    }
    assertThat(Outcome.of(directory, "").status()).isEqualTo(2);
    assertThat(Outcome.of(directory, "--version").table()).startsWith("regimen ");
  }

  @Test
  void printedEquationsAreReadBackAsModel() throws IOException {
    Outcome printed = Outcome.of(directory, "explain EXAMPLE --model ms-har --equations");
    Path file = Files.writeString(directory.resolve("m.yaml"), printed.succeeded().out());

    assertThat(Outcome.of(directory, "explain EXAMPLE --model", file.toString()).table())
        .contains("1478 modelled rows", "markov(P");
    assertThat(Outcome.of(directory, "explain --model har --equations").err())
        .contains("Name a data file to scale them");
  }

  @Test
  void everyListedModelIsExplainedWithoutData() {
    String list = Outcome.of(directory, "models").table();
    for (String name : Zoo.names()) {
      assertThat(list).contains("  " + name + " ");
      assertThat(Outcome.of(directory, "models " + name).out()).isEqualTo(Zoo.text(name));
      assertThat(Outcome.of(directory, "explain --model " + name).table())
          .contains("Sampler plan")
          .containsPattern(
              Zoo.named(name).isWritten()
                  ? "(?s)y\\[t] ~ .*What the compiler found"
                  : "(?s)Var e_t.*default");
    }
    assertThat(Outcome.of(directory, "explain --model arfima").out()).contains("normal(0, 2.5)");
  }

  @Test
  void setKeepsCommasAndExplainMarksOnlyDefaults() {
    String text =
        Outcome.of(
                directory,
                "explain EXAMPLE --model arfima --set=samplers.d=efficient-jump --set",
                "priors.d=truncated(normal(0.3, 0.1), 0, 0.5)")
            .table();

    assertThat(text)
        .containsPattern("d +given +truncated\\(normal\\(0.3, 0.1\\), 0, 0.5\\)")
        .containsPattern("mu +default +normal")
        .containsPattern("\n  d +efficient-jump");
  }

  @Test
  void outputThatCannotBeWrittenIsFailure() {
    PrintStream closed = Outcome.print(new ByteArrayOutputStream());
    closed.close();
    Terminal terminal =
        new Terminal(closed, Outcome.print(new ByteArrayOutputStream()), false, directory);

    assertThat(Main.run(List.of("models"), terminal)).isEqualTo(1);
  }
}
