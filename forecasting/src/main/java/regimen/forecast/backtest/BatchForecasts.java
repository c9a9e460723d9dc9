package regimen.forecast.backtest;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import regimen.forecast.Scored;

/**
 * One model's forecasts from some origins, in the order of origin, horizon and quantity.
 *
 * @param failures the origins whose windows gave none
 */
public record BatchForecasts(List<Scored> rows, List<Failure> failures) {
  // No forecast's bytes start with this.
  private static final int FAILURE = 0;
  private static final int LONGEST_REASON = 2000;

  /** An origin, and the sentence that says why it has no forecast. */
  public record Failure(int origin, String reason) {}

  /** Lists to add to. */
  static BatchForecasts empty() {
    return new BatchForecasts(new ArrayList<>(), new ArrayList<>());
  }

  void add(BatchForecasts later) {
    rows.addAll(later.rows);
    failures.addAll(later.failures);
  }

  void fail(int origin, String reason) {
    failures.add(
        new Failure(origin, reason.substring(0, Math.min(reason.length(), LONGEST_REASON))));
  }

  void write(DataOutput out) throws IOException {
    for (Failure failure : failures) {
      out.writeInt(FAILURE);
      out.writeInt(failure.origin);
      out.writeUTF(failure.reason);
    }
    for (Scored row : rows) {
      row.write(out);
    }
  }

  /** Reads a stream that is in memory, to its end. */
  static BatchForecasts read(DataInputStream in) throws IOException {
    BatchForecasts batch = empty();
    while (in.available() > 0) {
      in.mark(Integer.BYTES);
      if (in.readInt() == FAILURE) {
        batch.fail(in.readInt(), in.readUTF());
      } else {
        in.reset();
        batch.rows.add(Scored.read(in));
      }
    }
    return batch;
  }
}
