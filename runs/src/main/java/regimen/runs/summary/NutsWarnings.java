package regimen.runs.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.sampler.Posterior;
import regimen.sampler.kernel.gradient.Nuts;
import regimen.spec.Draws;

/** What the statistics of the no-U-turn sampler say against a fit, ours or Stan's. */
public final class NutsWarnings {
  // Now and then a trajectory is cut short at no cost.
  private static final double DEEP_SHARE = 0.01;
  // The limit that CmdStan uses. Fewer draws than this cannot estimate the fraction.
  private static final double LEAST_BFMI = 0.3;
  private static final int LEAST_DRAWS = 50;

  private NutsWarnings() {}

  /** Empty also if {@code nuts} did not run. */
  public static List<String> of(Posterior posterior) {
    return posterior.chains().stream().allMatch(Draws::hasNutsColumns)
        ? of(posterior::column)
        : List.of();
  }

  /** From columns by name, as [chain][draw]. One that is absent has no draws. */
  public static List<String> of(Function<String, double[][]> column) {
    List<String> warnings = new ArrayList<>();
    long divergences = pooled(column.apply("divergent__")).filter(flag -> flag > 0).count();
    if (divergences > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Divergent transitions: %d. The draws may miss part of the posterior, where it is too"
                  + " narrow for the step size. Raise --warmup, tighten vague priors on scales, or"
                  + " give the parameters at fault 'slice' under 'samplers'.",
              divergences));
    }
    double[] depths = pooled(column.apply("treedepth__")).filter(Double::isFinite).toArray();
    // Stan's files may come from a run with a higher limit.
    double limit = Math.max(Nuts.MAX_DEPTH, Arrays.stream(depths).max().orElse(0));
    long deep = Arrays.stream(depths).filter(depth -> depth >= limit).count();
    if (deep > DEEP_SHARE * depths.length) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%d of %d trajectories were cut short at a tree depth of %.0f, so the chains explore"
                  + " slowly. Raise --warmup, or look for parameters that the data do not"
                  + " identify.",
              deep,
              depths.length,
              limit));
    }
    Arrays.stream(column.apply("energy__"))
        .filter(energy -> energy.length >= LEAST_DRAWS)
        .mapToDouble(NutsWarnings::bfmi)
        .filter(bfmi -> bfmi < LEAST_BFMI)
        .min()
        .ifPresent(
            bfmi ->
                warnings.add(
                    String.format(
                        Locale.ROOT,
                        "E-BFMI falls to %.2f, and should be at least %s: the energy changes so"
                            + " slowly that the tails may be missed. Tighten heavy-tailed priors,"
                            + " or write the model with other parameters.",
                        bfmi,
                        LEAST_BFMI)));
    return warnings;
  }

  /** The mean squared change in energy over its variance (Betancourt 2016). */
  private static double bfmi(double[] energy) {
    return IntStream.range(1, energy.length)
            .mapToDouble(n -> Math.pow(energy[n] - energy[n - 1], 2))
            .sum()
        / ((energy.length - 1) * StatUtils.variance(energy));
  }

  private static DoubleStream pooled(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream);
  }
}
