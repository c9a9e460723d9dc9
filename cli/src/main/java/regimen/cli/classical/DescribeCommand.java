package regimen.cli.classical;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.List;
import regimen.classical.Description;
import regimen.classical.Gph;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.data.Series;
import regimen.zoo.Zoo;

/** Prints what was read, with the series' moments, autocorrelations, tests and memory. */
public final class DescribeCommand implements Command {
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Parameter(names = "--lags N", description = "The number of autocorrelations. Default: 100.")
  private int lags = Description.LAGS;

  @Parameter(
      names = "--bandwidth POWER",
      description = "Estimate d from the first n^POWER frequencies. Default: 0.8.")
  private double bandwidth = Gph.BANDWIDTH;

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String file = arguments.operand("a data file");
    Series series =
        data.read(file, Zoo.parse("{}", "describe"), terminal); // It needs no regressor.

    var result =
        new DescriptionOutput(series, Description.of(series.valuesWithGaps(), lags, bandwidth));
    output.print(result.json()::write, result::printout, List.of(), terminal);
    return DONE;
  }
}
