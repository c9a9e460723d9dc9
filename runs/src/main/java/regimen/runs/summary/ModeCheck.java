package regimen.runs.summary;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import regimen.diagnostics.Convergence;
import regimen.runs.PosteriorMode;
import regimen.sampler.Posterior;
import regimen.sampler.modes.Modes;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;

/**
 * What the draws say of the posterior's modes and of the numbering of its regimes.
 *
 * @param modes by falling mass; empty unless several hold 1% of the mass or of the draws
 * @param warnings why the draws cannot be called converged, whatever their R-hat
 */
public record ModeCheck(List<PosteriorMode> modes, List<String> warnings) {
  private static final double WEIGHTY = 0.01;
  private static final double STANDARD_ERRORS = 4;
  // Allowances for the tails that importance sampling misses: in log odds, and in probability.
  private static final double ODDS_SLACK = 0.2;
  private static final double SLACK = 0.005;
  private static final int LEAST_DRAWS = 10;

  /** The number of threads never changes the result. */
  public static ModeCheck of(Posterior posterior, int threads) {
    List<String> warnings = new ArrayList<>();
    LabelMixing.warning(posterior).ifPresent(warnings::add);
    Modes found = posterior.modeSearch().modes(posterior.chains(), threads).orElse(null);
    if (found == null || found.all().size() == 1) {
      return new ModeCheck(List.of(), List.copyOf(warnings));
    }
    List<Group> groups = groups(posterior, found);
    boolean weighed = !found.areConditional();
    if (warnings.isEmpty()) {
      groups.stream().flatMap(group -> group.swapping().stream()).limit(1).forEach(warnings::add);
    }
    IntStream.range(0, groups.size())
        .filter(k -> weighed && groups.get(k).disagrees())
        .boxed()
        .min(Comparator.comparingDouble(k -> groups.get(k).share() - groups.get(k).mass()))
        .ifPresent(k -> warnings.add(disagreement(k + 1, groups.get(k))));
    if (weighed && found.omitted() > WEIGHTY) {
      warnings.add(
          "The posterior has too many modes to weigh, so the draws may miss some. Narrow the"
              + " priors, or try --tempering 6.");
    }
    List<PosteriorMode> modes = groups.stream().map(group -> group.summary(weighed)).toList();
    return new ModeCheck(modes.size() > 1 ? modes : List.of(), List.copyOf(warnings));
  }

  /** What a reader should know beside the table of modes; nothing if there is one mode. */
  public static Optional<String> note(List<PosteriorMode> modes) {
    String note =
        "The posterior has %d modes. A mean or an interval over all draws may describe none of"
            + " them, so report each mode with its mass.";
    return modes.isEmpty() ? Optional.empty() : Optional.of(note.formatted(modes.size()));
  }

  /** The weighty modes by falling mass, each with its copies under other labels. */
  private static List<Group> groups(Posterior posterior, Modes found) {
    ToIntFunction<State> classifier = found.classifier();
    State state = posterior.model().newState();
    int[][] regions = new int[posterior.chains().size()][];
    for (int c = 0; c < regions.length; c++) {
      Draws chain = posterior.chains().get(c);
      regions[c] = new int[chain.size()];
      for (int n = 0; n < chain.size(); n++) {
        chain.load(n, state);
        regions[c][n] = classifier.applyAsInt(state);
      }
    }
    List<Modes.Mode> all = found.all();
    List<Group> groups = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      Modes.Mode mode = all.get(k);
      Group home = groups.stream().filter(group -> group.isCopy(mode)).findFirst().orElse(null);
      if (home == null) {
        home = new Group(posterior, all, regions);
        groups.add(home);
      }
      home.members.add(k);
    }
    ToDoubleFunction<Group> mass = found.areConditional() ? Group::share : Group::mass;
    groups.removeIf(group -> Math.max(mass.applyAsDouble(group), group.share()) < WEIGHTY);
    groups.sort(Comparator.comparingDouble(mass).reversed());
    return groups;
  }

  private static String disagreement(int number, Group group) {
    return String.format(
        Locale.ROOT,
        "Mode %d holds %.1f%% of the posterior by importance sampling, but %s. Don't rely on this"
            + " fit. Raise --warmup and --draws, or try --tempering 6.",
        number,
        100 * group.mass(),
        group.share() == 0
            ? "no chain visited it"
            : String.format(Locale.ROOT, "%.1f%% of the draws", 100 * group.share()));
  }

  /** A mode, and any that differ from it only by an exchange of labels. */
  private static final class Group {
    final List<Integer> members = new ArrayList<>();
    private final Posterior posterior;
    private final List<Modes.Mode> all;
    private final int[][] regions;

    Group(Posterior posterior, List<Modes.Mode> all, int[][] regions) {
      this.posterior = posterior;
      this.all = all;
      this.regions = regions;
    }

    private Modes.Mode first() {
      return all.get(members.get(0));
    }

    /** The search has already merged the copies of regimes that are known to be exchangeable. */
    boolean isCopy(Modes.Mode other) {
      double error = Math.sqrt(other.square() + first().square());
      return posterior.model().labels().filter(RegimeLabels::exchangeable).isEmpty()
          && Math.abs(other.mass() - first().mass()) <= STANDARD_ERRORS * error
          && exchanged(other).isPresent();
    }

    private Optional<String> exchanged(Modes.Mode other) {
      return LabelMixing.exchanged(posterior.model(), first().peak(), other.peak());
    }

    /** A warning if the draws are spread over the copies. */
    Optional<String> swapping() {
      long visited =
          members.stream().filter(k -> Arrays.stream(regions).anyMatch(r -> has(r, k))).count();
      return visited < 2
          ? Optional.empty()
          : exchanged(all.get(members.get(1))).map(LabelMixing::swapping);
    }

    private static boolean has(int[] chain, int region) {
      return Arrays.stream(chain).anyMatch(each -> each == region);
    }

    double mass() {
      return Math.min(1, members.stream().mapToDouble(k -> all.get(k).mass()).sum());
    }

    /** The standard error of the log odds of the mass. */
    private double oddsError() {
      double own = members.stream().mapToDouble(k -> all.get(k).square()).sum();
      double others = all.stream().mapToDouble(Modes.Mode::square).sum() - own;
      double mass = mass();
      return Math.sqrt(
          (own > 0 ? own / (mass * mass) : 1)
              + (others > 0 && mass < 1 ? Math.min(1, others / Math.pow(1 - mass, 2)) : 1));
    }

    /** For each draw, 1 if it lies here. */
    private double[][] inside() {
      return Arrays.stream(regions)
          .map(
              chain -> Arrays.stream(chain).mapToDouble(k -> members.contains(k) ? 1 : 0).toArray())
          .toArray(double[][]::new);
    }

    double share() {
      return Arrays.stream(inside()).flatMapToDouble(Arrays::stream).average().orElse(0);
    }

    /** Whether the share is further from the mass than both errors allow, or zero. */
    boolean disagrees() {
      double mass = mass();
      double factor = Math.exp(ODDS_SLACK + STANDARD_ERRORS * oddsError());
      double least = mass / (mass + (1 - mass) * factor);
      double most = mass / (mass + (1 - mass) / factor);
      double share = share();
      double error = Convergence.of(inside()).mcseMean();
      double slack = SLACK + (Double.isNaN(error) ? 0 : STANDARD_ERRORS * error);
      return share == 0 || share < least - slack || share > most + slack;
    }

    PosteriorMode summary(boolean weighed) {
      Model model = posterior.model();
      State state = model.newState();
      state.setCoordinates(first().peak());
      Draws peak = new Draws(model);
      peak.add(state, Double.NaN, Double.NaN);
      double[][] inside = inside();
      ImmutableMap.Builder<String, PosteriorMode.Location> locations = ImmutableMap.builder();
      for (Estimand estimand : Estimand.parameters(model)) {
        double[][] draws = posterior.column(estimand.name());
        SummaryStatistics own = new SummaryStatistics();
        for (int c = 0; c < draws.length; c++) {
          for (int n = 0; n < draws[c].length; n++) {
            if (inside[c][n] > 0) {
              own.addValue(draws[c][n]);
            }
          }
        }
        locations.put(
            estimand.name(),
            own.getN() < LEAST_DRAWS
                ? new PosteriorMode.Location(peak.column(estimand.name())[0], Double.NaN)
                : new PosteriorMode.Location(own.getMean(), own.getStandardDeviation()));
      }
      double mass = weighed ? mass() : share();
      double error = weighed ? mass * (1 - mass) * oddsError() : Convergence.of(inside).mcseMean();
      return new PosteriorMode(mass, error, share(), locations.buildOrThrow());
    }
  }
}
