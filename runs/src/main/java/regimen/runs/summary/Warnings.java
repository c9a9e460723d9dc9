package regimen.runs.summary;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.io.Cells;
import regimen.sampler.Posterior;
import regimen.spec.Interval;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel.PriorLine;

/** Says in plain words what may be wrong with a fit, and what to do about it. */
public final class Warnings {
  private static final double RHAT = 1.01;
  private static final int ESS = 400;
  private static final int MOST_NAMED = 8;

  private static final double EMPTY_ROWS = 5;
  private static final double EMPTY_SHARE = 0.005;

  // The distance from a bound to the nearest 5% of the draws, over that to their median, is 0.07
  // for an exponential law, 0.09 for a half normal and 0.13 for a normal cut one sd from its mean.
  private static final double PILED = 0.12;

  private Warnings() {}

  /** Empty if and only if the chains count as converged. */
  public static List<String> convergence(List<Estimate> estimates, Posterior posterior) {
    return convergence(estimates, posterior, ModeCheck.of(posterior, 1));
  }

  /** The same, where the modes have been checked. */
  public static List<String> convergence(
      List<Estimate> estimates, Posterior posterior, ModeCheck modes) {
    List<String> warnings = new ArrayList<>(modes.warnings());
    warnings.addAll(convergence(estimates, posterior.ladder().size() > 1));
    warnings.addAll(NutsWarnings.of(posterior));
    return warnings;
  }

  /** The same, from the parameters' draws alone. */
  public static List<String> convergence(List<Estimate> estimates, boolean tempered) {
    List<String> warnings = new ArrayList<>();
    List<Estimate> moving = where(estimates, each -> !each.isSettled());
    List<Estimate> stuck = where(moving, Estimate::isStuck);
    if (!stuck.isEmpty()) {
      warnings.add(
          "A chain never moved in "
              + names(stuck)
              + ", so the summary cannot be trusted. Raise --warmup, or choose another kernel"
              + " under 'samplers' in the model file.");
    }
    List<Estimate> apart = where(moving, each -> each.rhat() > RHAT);
    if (!apart.isEmpty()) {
      double worst = apart.stream().mapToDouble(Estimate::rhat).max().orElseThrow();
      warnings.add(
          text(
              "The chains disagree on %s: R-hat reaches %.3f, and should be at most %s. Don't rely"
                  + " on this fit. Raise --warmup and --draws; if that fails, the posterior may"
                  + " have separate modes, so %s.",
              names(apart),
              worst,
              RHAT,
              tempered ? "raise --tempering or simplify the model" : "try --tempering 6"));
    }
    List<Estimate> few = where(moving, each -> leastEss(each) < ESS);
    if (!few.isEmpty()) {
      long least = (long) few.stream().mapToDouble(Warnings::leastEss).min().orElseThrow();
      warnings.add(
          text(
              "Too few effective draws of %s: ESS falls to %d, and should be at least %d. Means and"
                  + " intervals are imprecise. Raise --draws or --thin.",
              names(few), least, ESS));
    }
    List<Estimate> unjudged = where(moving, each -> !each.isJudged() && !each.isStuck());
    if (!unjudged.isEmpty()) {
      String text =
          "R-hat or ESS is undefined for %s, so convergence cannot be judged. Raise --draws.";
      warnings.add(text.formatted(names(unjudged)));
    }
    return warnings;
  }

  public static List<String> emptyRegimes(List<Double> shares, int rows) {
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < shares.size(); j++) {
      double held = shares.get(j) * rows;
      if (held < Math.max(EMPTY_ROWS, EMPTY_SHARE * rows)) {
        warnings.add(
            text(
                "Regime %d is nearly empty: it holds about %.1f of the %d rows, so its parameters"
                    + " lean on their priors. Try fewer regimes, or look for outliers.",
                j + 1, held, rows));
      }
    }
    return warnings;
  }

  /** One warning for each parameter that is piled against a bound of its own prior. */
  public static List<String> bounds(
      List<Estimate> estimates, List<PriorLine> priors, Outline outline) {
    Map<String, Outline.Kind> kinds = new HashMap<>();
    outline.roles().forEach((block, role) -> kinds.put(block.name(), role.kind()));
    List<String> warnings = new ArrayList<>();
    for (Estimate estimate : estimates) {
      Interval bounds = estimate.estimand().bounds();
      ParameterSummary draws = estimate.summary();
      Outline.Kind kind = kinds.getOrDefault(estimate.name(), Outline.Kind.OTHER);
      boolean low = isPiled(bounds.lower(), draws.q5(), draws.median(), bounds.width());
      // A long regime's chance of staying is always near 1, and no prior could go beyond that.
      boolean high =
          isPiled(bounds.upper(), draws.q95(), draws.median(), bounds.width())
              && !(kind == Outline.Kind.TRANSITION && bounds.upper() == 1);
      for (PriorLine prior : priors) {
        if ((low || high) && prior.parameter().equals(estimate.name())) {
          warnings.add(piled(prior, kind, low, bounds));
        }
      }
    }
    return warnings;
  }

  public static List<String> notes(List<Estimate> estimates, List<PriorLine> priors) {
    List<String> notes = new ArrayList<>();
    for (Estimate estimate : where(estimates, Estimate::isSettled)) {
      notes.add(
          "Every draw of every chain has %s = %s, so its R-hat and ESS are undefined."
              .formatted(estimate.name(), Cells.number(estimate.summary().median())));
    }
    List<String> defaults = defaults(priors);
    if (!defaults.isEmpty()) {
      String note =
          "Default priors were used for %s. Give your own under 'priors' in the model file.";
      notes.add(note.formatted(String.join(", ", defaults)));
    }
    return notes;
  }

  public static List<String> defaults(List<PriorLine> priors) {
    return priors.stream().filter(PriorLine::isDefault).map(PriorLine::parameter).toList();
  }

  private static String piled(PriorLine prior, Outline.Kind kind, boolean low, Interval bounds) {
    String remedy =
        kind == Outline.Kind.THRESHOLD
            ? "Lower regimes.min_share or widen the prior; the data may have no such threshold."
            : "Widen the prior if the equation allows values beyond it; if not, try another model.";
    return text(
        "%s is piled against %.4g, the %s bound of its %sprior. %s",
        prior.parameter(),
        low ? bounds.lower() : bounds.upper(),
        low ? "lower" : "upper",
        prior.isDefault() ? "default " : "",
        remedy);
  }

  /** Draws that merely fill the whole range have their median in its middle, and are not piled. */
  private static boolean isPiled(double bound, double nearQuantile, double median, double width) {
    double toMedian = Math.abs(median - bound);
    return toMedian < width / 3 && Math.abs(nearQuantile - bound) <= PILED * toMedian;
  }

  @FormatMethod
  private static String text(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  private static double leastEss(Estimate estimate) {
    ParameterSummary summary = estimate.summary();
    return summary.essTail() < summary.essBulk() ? summary.essTail() : summary.essBulk();
  }

  private static List<Estimate> where(List<Estimate> estimates, Predicate<Estimate> test) {
    return estimates.stream().filter(test).toList();
  }

  private static String names(List<Estimate> estimates) {
    return listed(estimates.stream().map(Estimate::name).toList());
  }

  static String listed(List<String> names) {
    int rest = names.size() - MOST_NAMED;
    List<String> first = names.stream().limit(MOST_NAMED).toList();
    return String.join(", ", first) + (rest > 0 ? " and " + rest + " more" : "");
  }
}
