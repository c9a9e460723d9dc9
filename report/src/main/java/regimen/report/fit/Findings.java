package regimen.report.fit;

import static java.util.stream.Collectors.joining;
import static regimen.report.Rounding.beside;
import static regimen.report.Rounding.fixed;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.diagnostics.ParameterSummary;
import regimen.report.SideBySide;
import regimen.report.page.Page;
import regimen.runs.BreakDate;
import regimen.runs.CountSummary;
import regimen.runs.Summary;
import regimen.runs.inference.Inference;
import regimen.runs.inference.Persistence;
import regimen.runs.inference.ResidualChecks;
import regimen.runs.summary.ModeCheck;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.capability.BreakLaw;
import regimen.spec.series.Outline;
import regimen.spec.series.Outline.Kind;
import regimen.zoo.Remedies;
import regimen.zoo.SeriesModel;

/** What a fit says, in plain words. */
record Findings(SeriesModel model, Summary summary) {
  /** What can be said of a time series: its regimes, its memory and its residuals. */
  void dynamics(Page page, Inference inference) {
    regimes(page);
    memory(page, inference);
    residuals(page, "The residuals", inference.residuals());
    inference
        .otherResiduals()
        .forEach((name, checks) -> residuals(page, "The residuals of " + name, checks));
  }

  /** The posterior of a sampled number of regimes. */
  void count(Page page, List<CountSummary> counts) {
    CountSummary best =
        Collections.max(counts, Comparator.comparingDouble(CountSummary::probability));
    page.finding(
        "The most probable number of regimes is " + best.count() + ".",
        "Its probability is " + fixed(best.probability(), 2) + ".");
    page.numbers(FitTables.counts(counts).rows());
  }

  private boolean isCountSampled() {
    return BreakLaw.withSampledCount(model.graph()).isPresent();
  }

  /** The regimes that the summary describes. */
  private int shownRegimes() {
    return isCountSampled() ? summary.breaks().size() + 1 : model.outline().regimes().count();
  }

  void convergence(Page page) {
    verdict(page);
    page.warnings(summary.warnings());
    ModeCheck.note(summary.modes())
        .ifPresent(
            note -> {
              page.finding("The parameters have more than one plausible set of values.", note);
              page.numbers(FitTables.modes(summary.modes()).rows());
            });
  }

  private void verdict(Page page) {
    if (model.graph().freeBlocks().isEmpty()) {
      page.verdict(true, "Every parameter is fixed,", "so there was nothing to sample.");
      return;
    }
    Collection<ParameterSummary> all = summary.parameters().values();
    OptionalDouble rhat =
        all.stream().mapToDouble(ParameterSummary::rhat).filter(Double::isFinite).max();
    OptionalDouble ess =
        all.stream()
            .flatMapToDouble(each -> DoubleStream.of(each.essBulk(), each.essTail()))
            .filter(Double::isFinite)
            .min();
    String figures =
        rhat.isEmpty() || ess.isEmpty()
            ? ""
            : ("The largest R-hat is %s (limit 1.01), and the smallest effective sample size is"
                    + " %s (limit 400).")
                .formatted(fixed(rhat.getAsDouble(), 3), fixed(ess.getAsDouble(), 0));
    if (summary.converged()) {
      page.verdict(true, "The chains converged.", figures);
    } else {
      page.verdict(false, "The chains did not converge, so don't rely on anything below.", "");
    }
  }

  private void regimes(Page page) {
    Outline.Regimes regimes = model.outline().regimes();
    if (regimes.count() == 1) {
      // A written model may have a threshold in its equations, which is no declared regime.
      if (!model.recipe().isWritten()) {
        page.finding("The model has one regime.", "");
      }
      return;
    }
    String rule =
        switch (regimes.process()) {
          case THRESHOLD -> thresholds(regimes.variable().orElse("a variable"));
          case RULE -> "A rule reads them off the data and the parameters.";
          case MARKOV -> "A hidden Markov chain moves between them.";
          case CHANGE_POINTS -> "They follow one another, once each.";
          case NONE -> "";
        };
    if (isCountSampled()) {
      page.finding("Given that number, these are the regimes.", shownRegimes() > 1 ? rule : "");
    } else {
      page.finding("The model has " + regimes.count() + " regimes.", rule);
    }
    page.list(IntStream.range(0, shownRegimes()).mapToObj(this::regime).toList());
  }

  private String thresholds(String variable) {
    String lag =
        blocks(Kind.DELAY).map(delay -> " at lag " + value(delay, false)).collect(joining());
    String cuts = blocks(Kind.THRESHOLD).map(r -> value(r, true)).collect(joining(", then "));
    return "The value of %s%s decides between them. The regime number rises as it passes %s."
        .formatted(variable, lag, cuts);
  }

  private String regime(int j) {
    String share =
        fixed(100 * (isCountSampled() ? shareByDates(j) : summary.regimeShares().get(j)), 0);
    String stay =
        blocks(Kind.TRANSITION, j)
            .filter(row -> row.size() > 1)
            .map(row -> stay(row, j))
            .collect(joining());
    List<String> dates = blocks(Kind.DATE, j - 1).map(Block::name).toList();
    String start =
        summary.breaks().stream()
            .filter(date -> dates.contains(date.name()))
            .map(Findings::start)
            .collect(joining());
    Map<String, Integer> regimes = SideBySide.regimes(model);
    for (Block row : blocks(Kind.TRANSITION, j).toList()) {
      IntStream.range(0, row.size()).mapToObj(row::elementName).forEach(regimes::remove);
    }
    String means =
        summary.parameters().values().stream()
            .filter(each -> regimes.getOrDefault(each.name(), 0) == j + 1)
            .map(Findings::mean)
            .collect(joining(", "));
    return "Regime %d holds %s%% of the rows%s%s.".formatted(j + 1, share, stay, start)
        + (means.isEmpty() ? "" : " Its posterior means are " + means + ".");
  }

  /** The summary's shares average over the count, while its dates are given one. */
  private double shareByDates(int regime) {
    int first = model.outline().presample() + 1;
    IntToDoubleFunction start =
        j ->
            j == 0
                ? first
                : j > summary.breaks().size()
                    ? first + model.rows()
                    : summary.parameter(summary.breaks().get(j - 1).name()).mean();
    return (start.applyAsDouble(regime + 1) - start.applyAsDouble(regime)) / model.rows();
  }

  private static String mean(ParameterSummary each) {
    String name = each.name().replaceFirst("\\[\\d+]$", "");
    return name + " = " + beside(each.mean(), 10 * each.sd());
  }

  /** The expected stay, at the median probability of staying. */
  private String stay(Block row, int j) {
    ParameterSummary free = summary.parameters().get(row.elementName(j));
    double rows = 1 / (1 - (free == null ? model.graph().newState().get(row, j) : free.median()));
    return ", in stays of about " + fixed(rows, rows < 10 ? 1 : 0) + " rows";
  }

  private static String start(BreakDate date) {
    BreakDate.Mode all = date.overall();
    Stream<String> modes =
        date.modes().stream()
            .map(each -> each.date() + " (" + fixed(100 * each.weight(), 0) + "%)");
    return date.modes().size() > 1
        ? ". Its start has separate candidates, near " + modes.collect(joining(", "))
        : ", most probably from " + withInterval(all.date(), all.from(), all.to());
  }

  private void memory(Page page, Inference inference) {
    List<Block> orders =
        blocks(Kind.MEMORY_ORDER)
            .filter(d -> !isCountSampled() || model.outline().role(d).regime() < shownRegimes())
            .toList();
    // Without verdicts on persistence, the model is one whose memory may take any form.
    if (orders.isEmpty() && !inference.persistence().isEmpty()) {
      page.finding(
          "The model has no term for long memory.",
          "The predictive checks show whether it matches the data's persistence without one.");
    }
    for (Block d : orders) {
      int regime = model.outline().role(d).regime();
      String memory = "The memory" + (regime >= 0 ? " in regime " + (regime + 1) : "");
      String value = value(d, true) + ".";
      if (model.graph().isFixed(d)) {
        page.finding(
            memory + " is not estimated.", "The model fixes " + d.family() + " at " + value);
      } else {
        String verdict = memory(summary.parameter(d.name()), model.graph().support(d).lower() >= 0);
        page.finding(
            memory + " " + verdict + ".", "The median of its order " + d.family() + " is " + value);
      }
    }
    List<String> notes = new ArrayList<>();
    if (!orders.isEmpty()
        || inference.persistence().stream().anyMatch(each -> each.root().mean() != 0)) {
      List<String> claims = inference.persistence().stream().map(Findings::persistence).toList();
      if (Set.copyOf(claims).size() == 1) {
        notes.add(
            (claims.size() == 1 ? "The series is" : "If it lasted, each regime would be")
                + claims.get(0));
      } else {
        for (int j = 0; j < claims.size(); j++) {
          notes.add("If it lasted, regime " + (j + 1) + " would be" + claims.get(j));
        }
      }
    }
    notes.addAll(inference.notes());
    page.list(notes);
  }

  /**
   * A prior that rules out d ≤ 0 puts every interval above zero, so there the interval must also
   * clear zero by a standard deviation.
   */
  static String memory(ParameterSummary d, boolean priorIsPositive) {
    if (d.hpdLow() > (priorIsPositive ? d.sd() : 0)) {
      return "is long";
    }
    return d.hpdHigh() < 0 ? "is antipersistent, not long" : "cannot be told from short memory";
  }

  private static String persistence(Persistence regime) {
    return " stationary with probability %s, and mean-reverting with probability %s."
        .formatted(chance(regime.stationary()), chance(regime.meanReverting()));
  }

  /** No number of draws shows that something is certain. */
  private static String chance(Persistence.Verdict verdict) {
    double p = verdict.probability();
    return p > 0.99 ? "over 0.99" : p < 0.01 ? "under 0.01" : fixed(p, 2);
  }

  private void residuals(Page page, String subject, ResidualChecks checks) {
    Remedies remedies = Remedies.of(model.recipe());
    List<String> faults = new ArrayList<>();
    if (fails(checks.ljungBox())) {
      faults.add(advised("They are autocorrelated", remedies.autocorrelation()));
    }
    if (fails(checks.arch())) {
      faults.add(advised("Their variance clusters", remedies.clustering()));
    }
    if (fails(checks.pit())) {
      faults.add(advised("They don't follow the model's law", remedies.noiseLaw()));
    }
    if (!faults.isEmpty()) {
      page.finding(subject + " show what the model misses.", String.join(" ", faults));
    } else if (Stream.of(checks.ljungBox(), checks.arch(), checks.pit())
        .noneMatch(check -> Double.isNaN(check.medianP()))) {
      page.finding(
          subject + " pass their checks",
          "for autocorrelation, changing variance and the noise law, at the 5% level.");
    }
  }

  private static String advised(String fault, List<String> remedies) {
    return fault + (remedies.isEmpty() ? "" : ": try " + String.join(", or ", remedies)) + ".";
  }

  private static boolean fails(ResidualChecks.Check check) {
    return check.medianP() < 0.05;
  }

  /** A fixed block's value, or a free one's posterior median with its interval. */
  private String value(Block block, boolean continuous) {
    Model graph = model.graph();
    if (graph.isFixed(block)) {
      return BigDecimal.valueOf(graph.newState().get(block)).stripTrailingZeros().toPlainString();
    }
    ParameterSummary each = summary.parameter(block.name());
    DoubleFunction<String> text = x -> continuous ? beside(x, 10 * each.sd()) : fixed(x, 0);
    return withInterval(
        text.apply(each.median()), text.apply(each.hpdLow()), text.apply(each.hpdHigh()));
  }

  private static String withInterval(String value, String low, String high) {
    return value + " (95% interval " + low + " to " + high + ")";
  }

  private Stream<Block> blocks(Kind kind) {
    return model.outline().blocks(kind).stream();
  }

  private Stream<Block> blocks(Kind kind, int regime) {
    return blocks(kind).filter(block -> model.outline().role(block).regime() == regime);
  }
}
