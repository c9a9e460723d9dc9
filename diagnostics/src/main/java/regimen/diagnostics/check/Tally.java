package regimen.diagnostics.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers trials in order, and judges each subject at its share of the error rate. */
final class Tally {
  // In standard errors.
  private static final double SUSPECT = 2.8;

  private final Map<Outcome.Subject, Trials> tests = new LinkedHashMap<>();
  private final Map<String, int[]> ranks = new LinkedHashMap<>();

  void add(Outcome outcome) {
    if (outcome instanceof Outcome.Identity identity) {
      Trials test = tests.computeIfAbsent(identity.subject(), Trials::new);
      test.trials++;
      test.violation = test.violation.or(identity::violation);
    } else if (outcome instanceof Outcome.Differences differences) {
      tests.computeIfAbsent(differences.subject(), Trials::new).add(differences);
    } else if (outcome instanceof Outcome.Rank rank) {
      ranks.computeIfAbsent(rank.statistic(), name -> new int[Calibration.BINS])[rank.bin()]++;
    }
  }

  /** Whether an identity of this kind, or of a more basic one, was broken. */
  boolean isBroken(Finding.Kind kind) {
    return tests.values().stream()
        .anyMatch(test -> test.subject.kind().compareTo(kind) <= 0 && test.violation.isPresent());
  }

  List<Finding> findings(double errorRate) {
    long count = tests.values().stream().filter(test -> !test.bets.isEmpty()).count();
    return tests.values().stream()
        .map(test -> test.finding(count, errorRate))
        .sorted(Comparator.comparing(Finding::kind))
        .toList();
  }

  /** The kernels that have not yet failed the invariance test, but drift enough to be doubted. */
  Set<String> suspects(double errorRate) {
    // The margin allows for the tests that are still to come.
    double decisive = 10 * tests.size() / errorRate;
    return tests.values().stream()
        .filter(test -> test.subject.kind() == Finding.Kind.INVARIANCE)
        .filter(test -> test.bets.stream().anyMatch(bet -> Math.abs(bet.score()) > SUSPECT))
        .filter(test -> test.evidence() < decisive)
        .map(test -> test.subject.name())
        .filter(name -> !name.equals(Invariance.WHOLE_PLAN))
        .collect(Collectors.toSet());
  }

  Map<String, List<Integer>> ranks() {
    Map<String, List<Integer>> copy = new LinkedHashMap<>();
    ranks.forEach((name, counts) -> copy.put(name, Arrays.stream(counts).boxed().toList()));
    return Collections.unmodifiableMap(copy);
  }

  private static final class Trials {
    private final Outcome.Subject subject;
    private final List<MeanZeroBet> bets = new ArrayList<>();
    private List<String> statistics = List.of();
    private Optional<String> violation = Optional.empty();
    private int trials;
    private double moves;

    Trials(Outcome.Subject subject) {
      this.subject = subject;
    }

    void add(Outcome.Differences differences) {
      statistics = differences.statistics();
      trials++;
      moves += differences.moved();
      for (int i = 0; i < differences.values().length; i++) {
        if (i == bets.size()) {
          bets.add(new MeanZeroBet());
        }
        bets.get(i).add(differences.values()[i]);
      }
    }

    /** A mean of e-values is an e-value, however they depend on each other. */
    double evidence() {
      return bets.stream().mapToDouble(MeanZeroBet::wealth).average().orElse(Double.NaN);
    }

    Finding finding(long tests, double errorRate) {
      double p = Math.min(1, tests / evidence());
      double moved = bets.isEmpty() ? Double.NaN : moves / trials;
      Optional<String> fault =
          violation.or(() -> p <= errorRate ? Optional.of(drift()) : Optional.empty());
      Finding.Verdict sound = moved == 0 ? Finding.Verdict.IDLE : Finding.Verdict.PASSED;
      return new Finding(
          subject.kind(),
          subject.name(),
          fault.isPresent() ? Finding.Verdict.FAILED : sound,
          trials,
          moved,
          violation.isPresent() ? Double.NaN : p,
          fault.orElse(""));
    }

    /** Names the statistic that strays farthest. */
    private String drift() {
      MeanZeroBet worst =
          Collections.max(bets, Comparator.comparingDouble(bet -> Math.abs(bet.score())));
      int i = bets.indexOf(worst);
      String fault = List.of(Score.values()).get(i % Score.COUNT).fault(worst.score());
      String size = String.format(Locale.ROOT, "%.1f standard errors", Math.abs(worst.score()));
      return statistics.get(i / Score.COUNT) + " comes out " + fault + ", by " + size;
    }
  }
}
