package regimen.zoo.gaps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.HamiltonFilter;
import regimen.spec.State;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.MissingValues;
import regimen.spec.capability.Pointwise;
import regimen.spec.prior.Variates;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Rows;

/**
 * The likelihood of the observed cells alone. Gaps that nothing reads are left out, Gaussian ones
 * are integrated out in closed form, and any others by particles.
 */
record GapIntegral(Gaps gaps, Dynamics dynamics, GapEffects effects)
    implements MissingValues.Integral {
  private static final int PRESAMPLE_DRAWS = 8;

  @Override
  public boolean isExact() {
    return !effects.isRead() || (isGaussian() && gaps.before(gaps.presample()) == 0);
  }

  @Override
  public boolean isExactGivenPresample() {
    return !effects.isRead() || isGaussian();
  }

  private boolean isGaussian() {
    return effects.isRead() && GaussianGaps.suits(gaps, effects);
  }

  @Override
  public double logLikelihoodGivenPresample(State state) {
    return effects.isRead()
        ? new GaussianGaps(gaps, dynamics, effects, state).logLikelihood(gaps.standIns())
        : Arrays.stream(skipping(state)).sum();
  }

  @Override
  public double logLikelihood(State state, int effort, UniformRandomProvider random) {
    if (isExact()) {
      return logLikelihoodGivenPresample(state);
    }
    if (!isGaussian()) {
      return Arrays.stream(filtered(state, effort, random)).sum();
    }
    GaussianGaps integral = new GaussianGaps(gaps, dynamics, effects, state);
    double[] values = gaps.standIns();
    double[] logs = new double[effort * PRESAMPLE_DRAWS];
    for (int n = 0; n < logs.length; n++) {
      IntStream.range(0, gaps.before(gaps.presample()))
          .forEach(gap -> values[gap] = gaps.drawKnown(gap, random));
      logs[n] = integral.logLikelihood(values);
    }
    return Variates.normalise(logs, logs.length) - Math.log(logs.length);
  }

  @Override
  public double[] terms(State state, UniformRandomProvider random) {
    return effects.isRead() ? filtered(state, 1, random) : skipping(state);
  }

  private double[] filtered(State state, int effort, UniformRandomProvider random) {
    Rows table = gaps.plain().table();
    Filter filter = new GapFilter(gaps, dynamics.start(state, table.size()), effort);
    IntStream.range(0, gaps.presample()).forEach(t -> filter.advance(table.row(t)));
    double[] terms = new double[table.size() - gaps.presample()];
    Arrays.fill(terms, Double.NEGATIVE_INFINITY);
    for (int t = 0; t < terms.length && (t == 0 || Double.isFinite(terms[t - 1])); t++) {
      terms[t] = filter.observe(table.row(gaps.presample() + t), random);
    }
    return terms;
  }

  /** The terms where nothing reads a gap, and so a Markov path is the only latent state. */
  private double[] skipping(State state) {
    double[] terms = new double[gaps.plain().rows()];
    MarkovLaw chain = state.capability(MarkovLaw.class).orElse(null);
    if (chain != null) {
      Emissions all = state.capability(Emissions.class).orElseThrow();
      new HamiltonFilter(chain, new Observed(gaps, all)).terms(state, terms);
      return terms;
    }
    if (gaps.plain().hasEquation()) {
      state.capability(Pointwise.class).orElseThrow().logDensities(state, terms);
      return withoutGaps(gaps, terms);
    }
    return filtered(state, 1, GapFilter.ownGenerator());
  }

  private static double[] withoutGaps(Gaps gaps, double[] terms) {
    for (int gap = gaps.before(gaps.presample()); gap < gaps.size(); gap++) {
      terms[gaps.row(gap) - gaps.presample()] = 0;
    }
    return terms;
  }

  /** The emissions of one series, with density one in each regime where it has a gap. */
  private record Observed(Gaps gaps, Emissions all) implements Emissions {
    @Override
    public void emissions(State state, double[][] logDensities) {
      all.emissions(state, logDensities);
      Arrays.setAll(logDensities, j -> withoutGaps(gaps, logDensities[j]));
    }

    @Override
    public int rows() {
      return all.rows();
    }

    @Override
    public int regimes() {
      return all.regimes();
    }

    @Override
    public byte[] assignment(State state) {
      return all.assignment(state);
    }
  }
}
