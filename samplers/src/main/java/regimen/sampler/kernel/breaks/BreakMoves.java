package regimen.sampler.kernel.breaks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.MetropolisKernel;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.prior.Variates;

/**
 * Moves all the dates of a change-point law, and their count if that is sampled: by {@link
 * BreakExchange}s, by redrawing one date between its neighbours, and by local steps. A regime whose
 * rows change keeps its {@link RegimePositions}, not its values. Parameters that are integrated out
 * of the target need neither.
 */
public final class BreakMoves extends MetropolisKernel {
  // Exchanges in a sweep, for each date. Many are inadmissible, and cost no evaluation.
  private static final int CHEAP_EXCHANGES = 16;
  private static final int EXCHANGES = 8;
  private static final double DEGREES = 6;
  // A fit may be poor, so half of the proposals leave the values of a regime that gains and loses
  // at most this share of its rows.
  private static final double SLIGHT = 0.2;
  private static final double LONGEST_WALK = 4;
  private static final double LONGEST_NUDGE = 1.5;

  private final Segmentation segmentation;
  private final RegimePositions positions;
  private final BreakPlaces places;

  private final BreakExchange exchange;
  private final int exchanges;
  private int[] edges = {};

  private BreakMoves(Target target, Segmentation segmentation, List<Block> blocks) {
    super(target);
    this.segmentation = segmentation;
    positions = new RegimePositions(state.model(), segmentation, blocks);
    places = new BreakPlaces(segmentation.rows());
    exchange = new BreakExchange(segmentation, places);
    int dates = segmentation.regimes() - 1;
    int each = target.isCheap() ? CHEAP_EXCHANGES : EXCHANGES;
    exchanges = dates == 1 ? each / 4 : dates * each;
  }

  /** The kernel, unless some of the dates are not among the blocks. */
  public static Optional<Kernel> of(Target target, List<Block> blocks) {
    return Segmentation.within(new Conjugacy(target.state()), blocks)
        .map(segmentation -> new BreakMoves(target, segmentation, blocks));
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    edges = segmentation.edges(state);
    for (int k = 0; k < exchanges; k++) {
      int[] next = edges.clone();
      offer(next, exchange.propose(next, random), random);
    }
    for (int j = 1; j < segmentation.regimes(); j++) {
      if (edges[j] < segmentation.rows()) {
        redraw(j, random);
        shift(j, random);
      }
    }
    for (int j = 0; j < segmentation.regimes() && positions.isFitted(); j++) {
      reposition(j, random);

      for (int k = 0; k < positions.dimension(); k++) {
        walk(j, random);
        if (positions.dimension() > 1 && positions.isBounded(k)) {
          double step =
              LONGEST_NUDGE * Math.pow(0.01, random.nextDouble()) * Variates.normal(random);
          decide(positions.nudge(state, j, k, step), random);
        }
      }
    }
  }

  private void redraw(int date, UniformRandomProvider random) {
    int least = segmentation.law().minDuration();
    int[] next = edges.clone();
    int old = edges[date];
    next[date] = places.draw(edges[date - 1] + least, edges[date + 1] - least + 1, random);
    offer(
        next,
        Math.log(places.mass(old, old + 1) / places.mass(next[date], next[date] + 1)),
        random);
  }

  /** Steps of up to a twentieth of the series. Some take the next date along. */
  private void shift(int date, UniformRandomProvider random) {
    double longest = Math.max(2, segmentation.rows() / 20.0);
    int step = (int) (Math.pow(longest, random.nextDouble()) * (random.nextBoolean() ? 1 : -1));
    boolean both = edges[date + 1] < segmentation.rows() && random.nextInt(3) == 0;
    int[] next = edges.clone();
    next[date] += step;
    next[date + 1] += both ? step : 0;
    if (segmentation.breaks(next) == segmentation.breaks(edges)) {
      offer(next, 0, random);
    }
  }

  private void offer(int[] next, double logCorrection, UniformRandomProvider random) {
    if (logCorrection > Double.NEGATIVE_INFINITY
        && segmentation.isAdmissible(next)
        && !Arrays.equals(next, edges)) {
      int[] from = Segmentation.predecessors(edges, next);
      boolean steady = positions.dimension() > 0 && random.nextBoolean();
      double logJacobian = positions.carry(state, edges, next, from, steady ? SLIGHT : 0);
      segmentation.write(next, state);
      edges = decide(logCorrection + logJacobian, random) ? next : edges;
    }
  }

  /** An independent proposal of one regime's positions, from Student laws. */
  private void reposition(int regime, UniformRandomProvider random) {
    double[] own = new double[positions.dimension()];
    double correction = -positions.read(state, edges, regime, own);
    for (int i = 0; i < own.length; i++) {
      double drawn = Variates.studentT(DEGREES, random);
      correction +=
          0.5 * (DEGREES + 1) * Math.log((DEGREES + drawn * drawn) / (DEGREES + own[i] * own[i]));
      own[i] = drawn;
    }
    decide(correction + positions.write(own, edges, regime, state), random);
  }

  /** A step of one regime's positions, of a random length. */
  private void walk(int regime, UniformRandomProvider random) {
    double[] own = new double[positions.dimension()];
    double logJacobian = positions.read(state, edges, regime, own);
    double scale = LONGEST_WALK * Math.pow(0.1, random.nextDouble()) / Math.sqrt(own.length);
    Arrays.setAll(own, i -> own[i] + scale * Variates.normal(random));
    decide(positions.write(own, edges, regime, state) - logJacobian, random);
  }

  @Override
  public void learn(Experience warmup) {
    int first = segmentation.law().firstDate();
    places.learn(
        segmentation.law().cuts().stream()
            .flatMapToDouble(date -> Arrays.stream(warmup.pooled(date.coordinate(0))))
            .mapToInt(date -> (int) date - first)
            .filter(row -> row > 0 && row < segmentation.rows()));
    positions.learn(warmup, state.power());
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    places.checkpoint(adaptation);

    positions.checkpoint(adaptation);
  }
}
