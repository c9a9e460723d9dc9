package regimen.runs;

import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.diagnostics.PointwiseTerms;
import regimen.runs.io.Cells;

/** Writes the log-likelihood of each modelled row at each of some draws, as R's loo takes it. */
public final class PointwiseCsv {
  private PointwiseCsv() {}

  /** A line for each draw: its chain, counted from one, and then {@code log_lik.1} and so on. */
  public static void write(PointwiseTerms terms, Appendable out) throws IOException {
    Stream<String> names = IntStream.rangeClosed(1, terms.rows()).mapToObj(row -> "log_lik." + row);
    Cells.writeRow(out, Stream.concat(Stream.of("chain"), names));
    for (int draw = 0; draw < terms.draws(); draw++) {
      Stream<String> chain = Cells.numbers(terms.chainOf(draw) + 1);
      Cells.writeRow(out, Stream.concat(chain, Cells.numbers(terms.at(draw))));
    }
  }
}
