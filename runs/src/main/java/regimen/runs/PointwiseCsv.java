package regimen.runs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import regimen.diagnostics.PointwiseTerms;
import regimen.runs.io.Cells;

/** Writes the log-likelihood of each modelled row at each of some draws, as R's loo takes it. */
public final class PointwiseCsv {
  private PointwiseCsv() {}

  /** A line for each draw: its chain, counted from one, and then {@code log_lik.1} and so on. */
  public static void write(PointwiseTerms terms, Appendable out) throws IOException {
    List<String> header = new ArrayList<>(List.of("chain"));
    IntStream.rangeClosed(1, terms.rows()).forEach(row -> header.add("log_lik." + row));
    Cells.write(
        out,
        header,
        terms.draws(),
        draw ->
            DoubleStream.concat(
                    DoubleStream.of(terms.chainOf(draw) + 1), Arrays.stream(terms.at(draw)))
                .mapToObj(Cells::number));
  }
}
