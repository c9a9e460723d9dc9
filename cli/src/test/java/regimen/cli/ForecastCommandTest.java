package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.cli.shell.Command;

class ForecastCommandTest {
  @TempDir private Path folder;

  @Test
  void savedRunForecastsInOriginalUnitsFromNewerRowsAndFutureValues() throws IOException {
    Files.writeString(
        folder.resolve("d.csv"),
        "date,rv,x\n"
            + "2020-01-01,1,0.5\n"
            + "2020-01-02,4,0.1\n"
            + "2020-01-03,2,0.3\n"
            + "2020-01-06,9,0.7\n"
            + "2020-01-07,16,0.2\n");
    Files.writeString(
        folder.resolve("m.yaml"),
        "{drift: ['lag(y,1)', 'lag(x,1)'], priors: {gamma_y_lag1: 0.5, gamma_x_lag1: 1, sigma2:"
            + " 0.04}}");
    Files.writeString(folder.resolve("next.csv"), "x\n3\n");
    Outcome.of(
            folder,
            "fit d.csv --column rv --scale 4 --transform log --to 2020-01-06 --out run --model",
            folder.resolve("m.yaml").toString())
        .succeeded();

    JsonNode fitted = Outcome.of(folder, "forecast run --json").json();
    assertThat(fitted.at("/forecast/0/mean").asDouble())
        .isCloseTo(Math.log(6) + 0.7, within(1e-12));
    assertThat(fitted.at("/forecast/0/original/mean").asDouble())
        .isCloseTo(1.5 * Math.exp(0.72), withinPercentage(0.1));

    JsonNode newer =
        Outcome.of(folder, "forecast run --data d.csv --horizon 2 --future next.csv --json").json();
    assertThat(newer.get("origin").asText()).isEqualTo("2020-01-07");
    assertThat(newer.at("/forecast/1/median").asDouble())
        .isCloseTo(0.5 * (Math.log(8) + 0.2) + 3, within(1e-9));
    assertThat(Outcome.of(folder, "forecast run --horizon 3 --hold x").table())
        .contains("rv in its original units, summed");

    JsonNode dated = Outcome.of(folder, "forecast run --horizon 2 --future d.csv --json").json();
    assertThat(dated.at("/forecast/1/mean").asDouble())
        .isCloseTo(0.5 * (Math.log(6) + 0.7) + 0.2, within(1e-9));

    Files.writeString(folder.resolve("own.csv"), "date;x\n20_01_06;9\n20_01_07;0,2\n20_01_08;-9\n");
    String own =
        "forecast run --future own.csv --date-pattern yy_MM_dd --missing-code=-9 --horizon ";
    assertThat(Outcome.of(folder, own + "2 --json").json()).isEqualTo(dated);
    assertRefused(own + 3, "line 4: x needs a value for 2020-01-08");
    assertRefused("forecast run --horizon 2", "--hold x");
    assertRefused("forecast run --horizon 0", "--horizon must be from 1");
    assertRefused("forecast run --hold x --future next.csv", "given twice");
    assertRefused("forecast run --data d.csv --scale 5", "the fit's scale");
    assertRefused("forecast nowhere", "not a run folder");
  }

  @Test
  void backtestPrintsItsScoresAndWritesEveryForecast() throws IOException {
    String line =
        "backtest EXAMPLE --model har --model arfima --window 1460 --horizon 1,5 --chains 2"
            + " --warmup 100 --draws 50 --paths 200 --out out";
    JsonNode json = Outcome.of(folder, line + " --json").json();

    assertThat(json.get("scores"))
        .extracting(score -> score.get("n").asInt())
        .containsExactly(18, 18, 14, 14);
    assertThat(json.get("tests"))
        .extracting(test -> test.get("test").asText())
        .contains("diebold-mariano", "giacomini-white", "amisano-giacomini", "cdf-dominance");
    assertThat(Files.readAllLines(folder.resolve("out/forecasts.csv")))
        .hasSize(1 + 2 * (18 + 2 * 14));
    assertRefused(line, "already holds a backtest");
    assertThat(Outcome.of(folder, line + " --force --average --refit-every 50").table())
        .contains("average", "Against har");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--horizon 1|--window",
        "--window 1490|need 1513 rows",
        "--window 900 --horizon 1,x|a list such as",
        "--window 900 --method bays|bayes",
        "--window 900 --hold vix|No model reads",
        "--window 900 --max-breaks 2|change-point",
        "--window 900 --average|two models",
        "--window 900 --period crisis|NAME=FROM..TO",
        "--window 900 --period old=..1|holds no forecast",
        "--window 900 --discount 0.9|needs --average"
      })
  void badBacktestIsRefusedBeforeAnyWork(String flags, String message) {
    assertRefused("backtest EXAMPLE --model har --out out " + flags, message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private void assertRefused(String line, String message) {
    Outcome outcome = Outcome.of(folder, line);
    assertThat(outcome.status()).isEqualTo(Command.BAD_INPUT);
    assertThat(outcome.err()).contains(message);
  }
}
