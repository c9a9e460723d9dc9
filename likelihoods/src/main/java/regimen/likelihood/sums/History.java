package regimen.likelihood.sums;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import regimen.likelihood.Equation;
import regimen.likelihood.step.Design;
import regimen.spec.Runs;

/**
 * The regime in force at every row, presample included, along which one recursion runs; and the
 * modelled rows of each regime.
 */
public final class History {
  // Runs that are shorter than this on average are listed faster row by row.
  private static final int LONG_RUN = 12;
  private static final int TRIAL_RUNS = 16;

  private final byte[] path;
  private final int[] allRows;
  private final int presample;
  private final int[][] rows;
  private final int[] counts;
  private final int only;

  private History(int length, int presample, int regimes, int only) {
    this.presample = presample;
    this.only = only;
    path = new byte[length];
    rows = new int[regimes][only < 0 ? length : 0];
    counts = new int[regimes];
    allRows = IntStream.range(0, rows[0].length).toArray();
    Arrays.fill(path, (byte) only);
  }

  /** A history that follows the assignments that it is given. */
  public static History varying(Design design) {
    Equation equation = design.equation();
    return new History(design.length(), equation.presample(), equation.regimes().count(), -1);
  }

  /** For each regime, the history that never leaves it. */
  public static List<History> constant(Design design) {
    Equation equation = design.equation();
    int count = equation.regimes().count();
    return IntStream.range(0, count)
        .mapToObj(j -> new History(design.length(), equation.presample(), count, j))
        .toList();
  }

  public void follow(byte[] assignment) {
    if (Arrays.equals(assignment, 0, assignment.length, path, presample, path.length)) {
      return;
    }
    Arrays.fill(path, 0, presample, assignment[0]);
    System.arraycopy(assignment, 0, path, presample, assignment.length);
    Arrays.fill(counts, 0);
    int listed = presample;
    for (int runs = -TRIAL_RUNS; listed < path.length && runs * LONG_RUN < listed; runs++) {
      int end = Runs.end(path, listed);
      int j = path[listed];
      System.arraycopy(allRows, listed, rows[j], counts[j], end - listed);
      counts[j] += end - listed;
      listed = end;
    }
    for (int j = 0; j < counts.length; j += 2) {
      list(j, Math.min(j + 1, counts.length - 1), listed);
    }
  }

  /** Lists the rows of two regimes, which may be the same one, from a row on. */
  private void list(int one, int other, int from) {
    int[] first = rows[one];
    int[] second = rows[other];
    int ones = counts[one];
    int others = counts[other];
    for (int t = from; t < path.length; t++) {
      first[ones] = t;
      second[others] = t;
      // Adds one where the regime matches, without a branch to mispredict.
      ones += ((path[t] ^ one) - 1) >>> 31;
      others += ((path[t] ^ other) - 1) >>> 31;
    }
    counts[one] = ones;
    counts[other] = others;
  }

  byte[] path() {
    return path;
  }

  boolean isConstant() {
    return only >= 0;
  }

  /** The modelled rows of a regime in a varying history: the first {@link #count} entries. */
  int[] rows(int regime) {
    return rows[regime];
  }

  int count(int regime) {
    return counts[regime];
  }

  /** The first row of a regime that has some. */
  int first(int regime) {
    return path[0] == regime ? 0 : rows[regime][0];
  }

  /** One past the last row of a regime that has some. */
  int end(int regime) {
    return rows[regime][counts[regime] - 1] + 1;
  }

  /** Whether a regime's modelled rows are one unbroken run. */
  boolean isRun(int regime) {
    return counts[regime] > 0 && end(regime) - rows[regime][0] == counts[regime];
  }
}
