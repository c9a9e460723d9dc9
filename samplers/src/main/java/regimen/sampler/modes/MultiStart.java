package regimen.sampler.modes;

import java.util.ArrayList;
import java.util.List;
import regimen.spec.Parallel;

/**
 * Climbs from dispersed starts, in rounds, for as long as there are signs of further modes.
 *
 * <p>A posterior with one mode costs a single round, whose climbs stop as soon as they near that
 * mode. The signs are a new main maximum, a second one of some mass, and many maxima of any height.
 * The starts of a round are dealt to a fixed number of workers, which meet only between rounds, so
 * the number of threads changes nothing.
 */
final class MultiStart {
  private static final int SCREENED = 12;
  private static final int MOST_ROUNDS = 5;
  private static final int ROUNDS_WITH_RIVALS = 3;
  // A rival has at least this log mass, relative to the main maximum.
  private static final double RIVAL = -15;
  // So many maxima, however low, are a sign of more.
  private static final int RUGGED = 5;
  // In densities: the cost after which no round begins, and that after which a round is cut short.
  private static final int BUDGET = 10_000;
  private static final int ROUND_BUDGET = 8_000;

  private final int threads;
  private final List<MarginalPosterior> workers;
  private final StartingPoints starts;
  private final Maxima maxima;

  /** A search that adds to some maxima, which may be none yet. */
  MultiStart(List<MarginalPosterior> workers, StartingPoints starts, Maxima maxima, int threads) {
    this.workers = workers;
    this.starts = starts;
    this.maxima = maxima;
    this.threads = threads;
  }

  void run() {
    MarginalPosterior first = workers.get(0);
    if (maxima.all().isEmpty()) {
      maxima.climb(first, starts.best(first, SCREENED));
    }
    boolean more = !maxima.all().isEmpty();
    for (int round = 0; more; round++) {
      // The second round sets out from the second maximum, in case the way to a third starts there.
      List<Maximum> rivals = rivals();
      Maximum from = rivals.get(round == 1 ? Math.min(1, rivals.size() - 1) : 0);
      int known = maxima.all().size();
      climbFrom(starts.around(first, from, round));
      boolean overtaken = !rivals.contains(maxima.main());
      boolean rugged = maxima.all().size() >= Math.min(known + 2, RUGGED);
      boolean contested = round + 1 < ROUNDS_WITH_RIVALS && rivals().size() > 1;
      boolean affordable = round + 1 < MOST_ROUNDS && evaluations() < BUDGET;
      more = (overtaken && round <= MOST_ROUNDS) || (affordable && (rugged || contested));
    }
  }

  /** The main maximum and its rivals, by falling mass. */
  private List<Maximum> rivals() {
    List<Maximum> ranked = maxima.byMass();
    return ranked.stream().filter(m -> m.logMass() >= ranked.get(0).logMass() + RIVAL).toList();
  }

  private void climbFrom(List<Start> round) {
    List<List<Maximum>> reached = Parallel.map(threads, workers.size(), w -> climbFrom(round, w));
    for (List<Maximum> each : reached) {
      for (Maximum end : each) {
        maxima.add(workers.get(0), end);
      }
    }
  }

  private List<Maximum> climbFrom(List<Start> round, int worker) {
    MarginalPosterior posterior = workers.get(worker);
    Maxima known = maxima.copy();
    List<Maximum> reached = new ArrayList<>();
    int limit = posterior.evaluations() + ROUND_BUDGET / workers.size();
    for (int n = worker; n < round.size() && posterior.evaluations() < limit; n += workers.size()) {
      Maximum end = known.climb(posterior, round.get(n));
      if (end != null) {
        reached.add(end);
      }
    }
    return reached;
  }

  private int evaluations() {
    int sum = 0;
    for (MarginalPosterior worker : workers) {
      sum += worker.evaluations();
    }
    return sum;
  }
}
