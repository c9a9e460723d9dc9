package regimen.sampler.kernel.path;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.generic.StepSize;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Sequential;
import regimen.spec.capability.Switches;
import regimen.spec.prior.Variates;

/**
 * Updates a Markov path whose likelihood depends on the whole path, exactly and in linear time.
 *
 * <p>The path is cut into short segments, visited forwards or backwards at random. Each gets a
 * {@link PathProposal}, accepted or not by the change in the likelihood of the rows within a
 * horizon. One last Metropolis test then weighs the whole sweep by the true change less the changes
 * that were counted. The reverse sweep passes through the same paths, which makes this reversible
 * whatever the horizon leaves out (as in the tempered transitions of Neal 1996). Warm-up tunes the
 * length of the segments, and a horizon long enough for the last test to pass as a rule.
 */
public final class SegmentSweep implements Kernel {
  private static final int LONGEST = 64;
  private static final double SHORTEST_HORIZON = 4;
  private static final double LONGEST_HORIZON = 1000;
  // A horizon this long means that the rough step's error, too, is no longer negligible.
  private static final double ROUGH_HORIZON = 100;
  private static final double TOLERATED_ERROR = 0.4;

  private final State state;
  private final MarkovLaw law;
  private final int likelihood;
  private final Sequential sequential;

  private final PathProposal filter;
  private final @Nullable Switches switches;
  private final State.Snapshot snapshot;
  private final byte[] path;
  private final byte[] proposal;
  private final StepSize length = new StepSize(16, 0.7, LONGEST);
  private @Nullable TruncatedSurrogate truncated;
  private @Nullable DecaySurrogate decaying;
  private double horizon = 20;
  private double[][] filterStates = {};
  private double[][] surrogateStates = {};
  private int tried;
  private int taken;
  private long proposed;
  private long accepted;

  public SegmentSweep(State state, Block block) {
    this.state = state;
    Conjugacy graph = new Conjugacy(state);
    law = graph.markov(block).orElseThrow();
    likelihood = graph.soleReader(block, Sequential.class).orElseThrow();
    sequential = state.factor(likelihood).capability(Sequential.class).orElseThrow();
    filter = PathProposal.of(state, law, likelihood, LONGEST);
    switches = state.factor(likelihood).capability(Switches.class).orElse(null);
    snapshot = state.newSnapshot();
    path = new byte[block.size()];
    proposal = new byte[block.size()];
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    double before = state.logDensity(likelihood);
    byte[] current = state.path(law.path());
    System.arraycopy(current, 0, path, 0, path.length);
    System.arraycopy(current, 0, proposal, 0, path.length);
    tried = 0;
    taken = 0;
    double counted = sweep(random);
    double error = 0;
    if (taken > 0) {
      snapshot.save();
      System.arraycopy(current, 0, proposal, 0, path.length);
      System.arraycopy(path, 0, state.editPath(law.path()), 0, path.length);
      error = state.weight(likelihood) * (state.logDensity(likelihood) - before) - counted;
      if (!(error > -Variates.exponential(random))) {
        System.arraycopy(proposal, 0, current, 0, path.length);
        snapshot.restore();
        accepted -= adapting ? 0 : taken;
      }
    }
    if (!adapting) {
      proposed += tried;
      accepted += taken;
    } else if (tried > 0) {
      length.tune((double) taken / tried);
      horizon *= Math.abs(error) < TOLERATED_ERROR ? 0.98 : 1.04;
      horizon = Math.max(SHORTEST_HORIZON, Math.min(LONGEST_HORIZON, horizon));
    }
  }

  /** Visits every segment, and returns the sum of the accepted changes in the log density. */
  private double sweep(UniformRandomProvider random) {
    // Segments shorter than a few rows could not leave a regime that is kept for long.
    int size = Math.max(4, (int) length.value());
    int offset = random.nextInt(size);
    int count = (path.length + offset + size - 1) / size;
    boolean forwards = random.nextBoolean();
    SurrogateLikelihood surrogate = prepare(count);
    double counted = 0;
    for (int s = 0; s < count; s++) {
      int from = Math.max(0, s * size - offset);
      int to = Math.min(path.length, (s + 1) * size - offset);
      counted += forwards ? visit(surrogate, s, from, to, random) : 0;
      filter.advance(filterStates[s], path, from, to, filterStates[s + 1]);
      surrogate.pass(s, path, from, to);
    }
    for (int s = count - 1; !forwards && s >= 0; s--) {
      int to = Math.min(path.length, (s + 1) * size - offset);
      counted += visit(surrogate, s, Math.max(0, s * size - offset), to, random);
    }
    return counted;
  }

  /** Readies the filter and a surrogate likelihood for a sweep over some segments. */
  private SurrogateLikelihood prepare(int count) {
    CausalStep step = null;
    if (switches == null) {
      step = horizon < ROUGH_HORIZON ? sequential.roughStep(state) : sequential.step(state);
    }
    filter.use(state, state.weight(likelihood), step);
    filterStates = room(filterStates, count, filter.width());
    return step == null
        ? linearSurrogate(Objects.requireNonNull(switches), count)
        : new HorizonSurrogate(step, (int) horizon, filterStates, new double[step.width()]);
  }

  private SurrogateLikelihood linearSurrogate(Switches linear, int count) {
    Switches.Response response = linear.response(state);
    if (response.isTruncated()) {
      truncated = truncated == null ? new TruncatedSurrogate(linear, path.length) : truncated;
      return truncated.use(state, response);
    }
    decaying = decaying == null ? new DecaySurrogate(response) : decaying;
    surrogateStates = room(surrogateStates, count, response.rates().length);
    return decaying.use(response, surrogateStates);
  }

  private static double[][] room(double[][] old, int count, int width) {
    return old.length > count && old[0].length == width ? old : new double[count + 2][width];
  }

  private double visit(
      SurrogateLikelihood surrogate, int segment, int from, int to, UniformRandomProvider random) {
    filter.filter(filterStates[segment], path, from, to);
    filter.draw(from, to, random, proposal);
    int same = Arrays.mismatch(path, from, to, proposal, from, to);
    if (same < 0) {
      return 0;
    }
    int last = to - 1;
    while (path[last] == proposal[last]) {
      last--;
    }
    double change =
        state.weight(likelihood)
            * surrogate.change(segment, path, proposal, from, from + same, last);
    double logRatio = change - filter.assumedChange(path, proposal, from, to);
    boolean accept = logRatio > -Variates.exponential(random);
    System.arraycopy(accept ? proposal : path, from, accept ? path : proposal, from, to - from);
    tried++;
    if (accept) {
      taken++;
      surrogate.accept();
    }
    return accept ? change : 0;
  }

  @Override
  public double acceptance() {
    return (double) accepted / proposed;
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    length.checkpoint(adaptation);
    horizon = adaptation.keep(horizon);
    proposed = adaptation.keep(proposed);
    accepted = adaptation.keep(accepted);
  }

  /** The exact likelihood under truncated lags, found by keeping every shock up to date. */
  private static final class TruncatedSurrogate implements SurrogateLikelihood {
    private final Switches switches;
    private final double[] shocks;
    private final double[] changed;
    private final double[] halfPrecision = new double[2];
    private int presample;
    private double[] direct = {};
    private double[] gap = {};
    private double[] weights = {};
    private double logSdRatio;
    private int start;
    private int end;

    TruncatedSurrogate(Switches switches, int rows) {
      this.switches = switches;
      shocks = new double[rows];
      changed = new double[rows];
    }

    /** Takes the path from the state. */
    SurrogateLikelihood use(State state, Switches.Response response) {
      weights = response.weights();
      presample = response.presample();
      direct = response.direct();
      gap = response.gap();
      halfPrecision[0] = 0.5 / response.variance(0);
      halfPrecision[1] = 0.5 / response.variance(1);
      logSdRatio = 0.5 * Math.log(response.variance(1) / response.variance(0));
      switches.shocks(state, shocks);
      return this;
    }

    @Override
    public double change(int segment, byte[] path, byte[] proposal, int from, int first, int last) {
      start = first;
      end = Math.min(path.length, last + weights.length);
      System.arraycopy(shocks, start, changed, start, end - start);
      int raised = 0;
      for (int t = first == 0 ? -presample : first; t <= last; t++) {
        int sign = proposal[Math.max(t, 0)] - path[Math.max(t, 0)];
        if (sign != 0) {
          spread(t, sign * gap[presample + t]);
          if (t >= 0) {
            changed[t] += sign * direct[presample + t];
            raised += sign;
          }
        }
      }
      double sum = -raised * logSdRatio;
      for (int t = start; t < end; t++) {
        sum +=
            halfPrecision[path[t]] * shocks[t] * shocks[t]
                - halfPrecision[proposal[t]] * changed[t] * changed[t];
      }
      return sum;
    }

    private void spread(int row, double input) {
      for (int t = Math.max(row + 1, 0), to = Math.min(end, row + weights.length); t < to; t++) {
        changed[t] += input * weights[t - row];
      }
    }

    @Override
    public void accept() {
      System.arraycopy(changed, start, shocks, start, end - start);
    }
  }
}
