package regimen.diagnostics.check;

import java.util.List;
import java.util.Optional;

/** What one trial adds to the {@link Tally}. */
sealed interface Outcome {
  /** A test of one thing. */
  record Subject(Finding.Kind kind, String name) {}

  /** An identity that must hold every time, and how it was broken, if it was. */
  record Identity(Subject subject, Optional<String> violation) implements Outcome {}

  /**
   * Differences that have mean zero if all is well, in the order of {@link ScoreScale#scores}.
   *
   * @param moved the share of starts from which a kernel moved; NaN if none ran
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  record Differences(Subject subject, List<String> statistics, double[] values, double moved)
      implements Outcome {}

  /** The bin in which a statistic's true value fell among a fit's draws. */
  record Rank(String statistic, int bin) implements Outcome {}
}
