package regimen.sampler.kernel.switching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.PathParticles;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.LatentFilter;
import regimen.spec.capability.LatentSeries;

/** Filters that sum out latent chains whose histories can be listed. Each serves one thread. */
public final class SwitchingFilters {
  private static final int PARTICLES_PER_REGIME = 16;
  private static final int MOST_REGIMES = 16;

  private SwitchingFilters() {}

  /** The filter of a state's latent series, if some are chains and any others are Gaussian. */
  public static Optional<LatentFilter> of(State state) {
    Model model = state.model();
    Map<Boolean, List<Block>> latent =
        model.freeBlocks().stream()
            .filter(Block::isLatent)
            .collect(Collectors.partitioningBy(Block::isContinuous));
    List<Block> chains = latent.getOrDefault(false, List.of());
    List<Block> series = latent.getOrDefault(true, List.of());
    Histories histories = chains.isEmpty() ? null : Histories.of(model, chains).orElse(null);
    if (histories == null) {
      return Optional.empty();
    }
    if (series.isEmpty()) {
      return Optional.of(new Hamilton(new ChainsSummedOut(state, List.of(), chains)));
    }
    return state
        .capability(LatentSeries.class)
        .filter(law -> law.isGaussian() && law.series().equals(series))
        .filter(law -> histories.regimes.count() <= MOST_REGIMES)
        .filter(law -> histories.allowsWindowOf(model, series))
        .map(law -> new KalmanMixture(histories, new InformationFilter(state, histories, series)));
  }

  /** Takes the modelled rows from the terms of all. The first also takes those of the presample. */
  private static void modelled(double[] all, double[] out) {
    int presample = all.length - out.length;
    System.arraycopy(all, presample, out, 0, out.length);
    out[0] += Arrays.stream(all, 0, presample).sum();
  }

  private record Hamilton(ChainsSummedOut filter) implements LatentFilter {
    @Override
    public boolean isExact() {
      return true;
    }

    @Override
    public void logPredictives(
        State state, int effort, UniformRandomProvider random, double[] out) {
      double[] values = state.coordinates();
      modelled(filter.terms(), out);
      state.setCoordinates(values);
    }
  }

  /**
   * Particles over the paths, each with the series integrated out by Kalman's filter (Fearnhead and
   * Clifford 2003). A filter state is a message of unit mass, followed by the history. The terms
   * hold the chains' own law, so to the particles all regimes have the weight 1.
   */
  private static final class KalmanMixture implements LatentFilter, CausalStep {
    private final Histories histories;
    private final InformationFilter filter;
    private final double[] nothing;

    KalmanMixture(Histories histories, InformationFilter filter) {
      this.histories = histories;
      this.filter = filter;
      nothing = new double[filter.length + 1];
    }

    @Override
    public boolean isExact() {
      return false;
    }

    @Override
    public void logPredictives(
        State state, int effort, UniformRandomProvider random, double[] out) {
      double[] values = state.coordinates();
      filter.tabulateGaussian();
      state.setCoordinates(values);
      int count = histories.regimes.count();
      double[][] ones = new double[count][count];
      Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
      PathParticles particles =
          new PathParticles(this, ones, effort * PARTICLES_PER_REGIME * count, 0);
      IntStream.range(0, count).forEach(regime -> particles.add(nothing, regime, 1));
      double[] all = new double[histories.rows];
      Window window = filter.window;
      for (int t = 0; t < all.length; t++) {
        all[t] = particles.absorb(random) - histories.logCopies(t);
        for (int b = 0; b < window.series.size(); b++) {
          all[t] += t < window.firstRow(b) ? 0 : Math.log(window.spread[b]);
        }
      }
      modelled(all, out);
    }

    @Override
    public int width() {
      return nothing.length;
    }

    @Override
    public void begin(int regime, double[] past) {
      Arrays.fill(past, 0);
    }

    private int history(double[] past, int regime) {
      int earlier = (int) past[filter.length];
      return (earlier * histories.regimes.count() + regime) % histories.count();
    }

    @Override
    public double logDensity(double[] past, int row, int regime) {
      return filter.logIntegral(past, row, history(past, regime), nothing);
    }

    @Override
    public void advance(double[] past, int row, int regime, double[] next) {
      double logDensity = logDensity(past, row, regime);
      int history = history(past, regime);
      filter.forward(past, row, history, next);
      next[filter.length - 1] += 2 * logDensity;
      next[filter.length] = history;
    }
  }
}
