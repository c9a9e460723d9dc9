package regimen.diagnostics.sensitivity;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.diagnostics.ThinnedDraws;
import regimen.diagnostics.evidence.ObservedLikelihood;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.State;

/**
 * Finds the quantities that their priors decide or conflict with, by raising the priors and the
 * likelihood to a power (Kallioinen and others 2024). In a hierarchy only the top level's priors
 * are raised. A flat prior is the same at any power, so this cannot see what its bounds do.
 *
 * <pre>{@code
 * PriorSensitivity d = PowerScaling.of(posterior).sensitivity("d");
 * }</pre>
 */
public final class PowerScaling {
  private static final int MOST_DRAWS = 2000;

  private final ThinnedDraws draws;
  private final List<ScaledPrior> priors;
  private final double[][] logPriors;
  private final double[] logPrior;
  private final Supplier<double[]> logLikelihood = Suppliers.memoize(this::logLikelihoods);

  private PowerScaling(Posterior posterior) {
    draws = ThinnedDraws.of(posterior, MOST_DRAWS);
    State state = posterior.model().newState();
    priors = ScaledPrior.of(state);
    logPriors = new double[priors.size()][draws.size()];
    logPrior = new double[draws.size()];
    for (int n = 0; n < draws.size(); n++) {
      draws.load(n, state);
      for (int k = 0; k < logPriors.length; k++) {
        logPriors[k][n] = priors.get(k).logDensity().applyAsDouble(state);
        logPrior[n] += logPriors[k][n];
      }
    }
  }

  /** Evaluates the priors at up to 2,000 evenly spaced draws. */
  public static PowerScaling of(Posterior posterior) {
    return new PowerScaling(posterior);
  }

  /** The sensitivity of one of {@link Draws#columns} to the priors alone, which is quick. */
  public double toPriors(String column) {
    return new CumulativeDistance(draws.column(column)).slope(logPrior);
  }

  /** The sensitivities of one of {@link Draws#columns}. */
  public PriorSensitivity sensitivity(String column) {
    CumulativeDistance distance = new CumulativeDistance(draws.column(column));
    double prior = distance.slope(logPrior);
    List<String> source = List.of();
    if (prior >= PriorSensitivity.THRESHOLD) {
      double[] each = Arrays.stream(logPriors).mapToDouble(distance::slope).toArray();
      source =
          IntStream.range(0, each.length)
              .boxed()
              .max(Comparator.comparingDouble(k -> each[k]))
              .map(k -> priors.get(k).parameters())
              .orElseThrow();
    }
    return new PriorSensitivity(
        column, prior, distance.slope(logLikelihood.get()), distance.pull(logPrior), source);
  }

  /** With regimes summed out where a filter does that exactly; else given the latent states. */
  private double[] logLikelihoods() {
    Model model = draws.model();
    List<Block> states =
        model.freeBlocks().stream().filter(b -> !b.isParameter() && !model.isSummedOut(b)).toList();
    if (!states.isEmpty() && states.stream().allMatch(b -> b.kind() == Block.Kind.PATH)) {
      State state = model.newState();
      UniformRandomProvider unused = RandomSource.XO_SHI_RO_256_PP.create(0L);
      try {
        ObservedLikelihood observed = ObservedLikelihood.of(state);
        if (observed.isExact()) {
          return Arrays.stream(draws.byChain(state, at -> observed.logLikelihood(unused)))
              .flatMapToDouble(Arrays::stream)
              .toArray();
        }
      } catch (ModelException expected) {
        // These paths cannot be summed out.
      }
    }
    return draws.column(Draws.LOG_LIKELIHOOD);
  }
}
