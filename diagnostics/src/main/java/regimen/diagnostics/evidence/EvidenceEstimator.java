package regimen.diagnostics.evidence;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.sampler.Mcmc;
import regimen.sampler.Posterior;
import regimen.sampler.kernel.generic.Ellipsoid;
import regimen.sampler.kernel.generic.Mixture;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.MissingValues;

/**
 * Estimates the log marginal likelihood of a posterior's model. Constraints are renormalised, and
 * thresholds, dates, lags and paths are integrated over. The seed alone decides the result.
 *
 * <pre>{@code
 * Evidence evidence = EvidenceEstimator.of(mcmc, posterior, 1, 2).best();
 * }</pre>
 */
public final class EvidenceEstimator {
  private static final String EXACT = "exact";
  private static final double RHAT = 1.05;
  private static final double LAPLACE_TOLERANCE = 0.25;
  private static final int FIXED_REPEATS = 16;
  private static final int FIXED_EFFORT = 16;

  private final Mcmc mcmc;
  private final Model model;
  private final SplitSample sample;
  private final Supplier<LogMean> priorConstant;
  private final Supplier<Optional<MixtureEstimators>> mixture;
  private final Supplier<Optional<EllipticalEstimators>> elliptical;
  private final Supplier<Double> rhat;

  private EvidenceEstimator(Mcmc mcmc, Posterior posterior, SplitSample sample) {
    this.mcmc = mcmc;
    model = posterior.model();
    this.sample = sample;
    priorConstant = Suppliers.memoize(() -> PriorConstant.of(posterior.model(), sample.stream(-3)));
    mixture =
        Suppliers.memoize(
            () -> Mixture.fit(sample.fitting()).map(fit -> new MixtureEstimators(sample, fit)));
    elliptical =
        Suppliers.memoize(
            () -> Ellipsoid.of(sample.fitting()).map(fit -> new EllipticalEstimators(sample, fit)));
    rhat = Suppliers.memoize(sample::rhat);
  }

  /** An estimator for the draws in {@code posterior}; stepping stones runs {@code mcmc} again. */
  public static EvidenceEstimator of(Mcmc mcmc, Posterior posterior, long seed, int threads) {
    requireProperPriors(posterior.model());
    return new EvidenceEstimator(
        mcmc.threads(threads), posterior, new SplitSample(posterior, seed, threads));
  }

  /** Refuses, as its draw does, a prior that is improper and so leaves the evidence undefined. */
  @Internal
  public static void requireProperPriors(Model model) {
    State state = model.newState();

    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    for (int f = 0; f < model.priors().size(); f++) {
      ((Prior) state.factor(f)).draw(state, random);
    }
  }

  /**
   * An exact sum where only a few whole numbers are left to integrate over; else bridge sampling;
   * or importance sampling, where the likelihood can only be estimated.
   */
  public Evidence best() {
    OptionalDouble sum = sample.enumerate();
    if (sum.isPresent()) {
      return renormalised(new Evidence(EXACT, sum.getAsDouble(), 0, true, ""));
    }
    return estimate(sample.density().isExact() ? EvidenceMethod.BRIDGE : EvidenceMethod.IMPORTANCE);
  }

  public Evidence estimate(EvidenceMethod method) {
    if (method == EvidenceMethod.STEPPING_STONES) {
      return model.blocks().stream()
              .anyMatch(block -> block.isLatent() && block.family().equals(MissingValues.BLOCK))
          ? Evidence.inapplicable(
              method, "Missing values have no prior to start from. Use importance.")
          : SteppingStones.estimate(mcmc, model, sample.stream(-4));
    }
    if (sample.density().dimension() == 0) {
      return renormalised(withoutSampling());
    }
    if (method == EvidenceMethod.LAPLACE_METROPOLIS) {
      return laplace();
    }
    if (method != EvidenceMethod.IMPORTANCE && !sample.density().isExact()) {
      return Evidence.inapplicable(
          method,
          "It needs the exact likelihood, and here that can only be estimated. Use importance"
              + " or stepping-stones.");
    }
    String unmixed = "The chains have not converged. Keep more draws.";
    return fromDraws(method)
        .map(raw -> renormalised(raw).doubtIf(!(rhat.get() <= RHAT), unmixed))
        .orElseGet(() -> tooFew(method));
  }

  private Optional<Evidence> fromDraws(EvidenceMethod method) {
    return switch (method) {
      case BRIDGE -> mixture.get().map(MixtureEstimators::bridge);
      case IMPORTANCE -> mixture.get().map(MixtureEstimators::importance);
      case CHIB_JELIAZKOV -> mixture.get().map(MixtureEstimators::chibJeliazkov);
      case GELFAND_DEY_75 -> elliptical.get().map(e -> e.gelfandDey(method, 0.75));
      case GELFAND_DEY_95 -> elliptical.get().map(e -> e.gelfandDey(method, 0.95));
      case GELFAND_DEY_99 -> elliptical.get().map(e -> e.gelfandDey(method, 0.99));
      case SIMS_WAGGONER_ZHA -> elliptical.get().map(EllipticalEstimators::simsWaggonerZha);
      case LAPLACE_METROPOLIS, STEPPING_STONES -> throw new IllegalArgumentException(method.word());
    };
  }

  /** Its error is not Monte Carlo error, so it is judged against a sound estimate. */
  private Evidence laplace() {
    EvidenceMethod method = EvidenceMethod.LAPLACE_METROPOLIS;
    if (elliptical.get().isEmpty()) {
      return tooFew(method);
    }
    Evidence laplace =
        renormalised(Evidence.of(method, elliptical.get().get().laplace(), Double.NaN));
    Evidence sound = best();
    return laplace
        .doubtIf(!sound.reliable(), sound.note())
        .doubtIf(
            Math.abs(laplace.logMl() - sound.logMl()) > LAPLACE_TOLERANCE,
            "The posterior is far from normal: " + sound.method() + " gives a different value.");
  }

  /** With nothing left to integrate, the density is the evidence. */
  private Evidence withoutSampling() {
    boolean exact = sample.density().isExact();
    UniformRandomProvider random = sample.stream(-5);
    double[] repeats = new double[exact ? 1 : FIXED_REPEATS];
    Arrays.setAll(repeats, n -> sample.density().at(new double[0], FIXED_EFFORT, random));
    LogMean mean = LogMean.of(repeats);
    Evidence checked = Evidence.of(EvidenceMethod.IMPORTANCE, mean.value(), mean.se());
    String method = exact ? EXACT : "particle-filter";
    return new Evidence(method, mean.value(), mean.se(), checked.reliable(), checked.note());
  }

  private Evidence renormalised(Evidence raw) {
    LogMean constant = priorConstant.get();
    double se = Math.hypot(raw.se(), constant.se());
    return new Evidence(
            raw.method(), raw.logMl() - constant.value(), se, raw.reliable(), raw.note())
        .doubtIf(
            !(constant.effective() >= 100),
            "The priors almost never meet the constraints, so their constant is uncertain. Use"
                + " stepping-stones.");
  }

  private static Evidence tooFew(EvidenceMethod method) {
    return Evidence.inapplicable(
        method, "The draws are too few, or did not move. Keep more draws.");
  }
}
