package regimen.language.gaps;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.latent.LatentForm;
import regimen.language.law.Family;
import regimen.language.regression.Degrees;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Sequences;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/** How a model's laws depend on those of its observed series that have gaps. */
public final class GapStructure {
  // Far fewer than the states of the largest Kalman filter.
  private static final int MOST_LAGS = 200;

  private final Analysis analysis;
  private final Set<String> series;
  private final List<Rule> laws;

  public GapStructure(Analysis analysis, Set<String> series) {
    this.analysis = analysis;
    this.series = series;
    laws =
        analysis.equations().rules().stream()
            .filter(rule -> rule.isByRow() && !rule.isDefinition())
            .toList();
  }

  /** Whether the law of any row reads them. */
  public boolean isRead() {
    return analysis.plain().reads(Flow.arguments(laws), Variable.Role.OBSERVED).stream()
        .anyMatch(this::readsGaps);
  }

  /** Bounds on their values. */
  public Interval bounds() {
    return own().stream()
        .map(rule -> analysis.bounds(rule).of(rule))
        .reduce(Bounds::hull)
        .orElseThrow();
  }

  /** Whether each of them can take any real value. */
  public boolean isUnbounded() {
    return own().stream()
        .allMatch(
            rule ->
                !rule.law().isDiscrete() && analysis.bounds(rule).of(rule).equals(Interval.REAL));
  }

  /**
   * Whether each row's law given the earlier rows is normal, with a mean that is linear in them and
   * a variance that is free of them, and an exact filter computes it.
   */
  public boolean isGaussian() {
    Flow flow = analysis.plain();
    List<Rule> definitions = flow.definitions(Flow.arguments(laws));
    Degrees degrees =
        new Degrees(
            analysis.stages(definitions, flow),
            flow,
            read ->
                !readsGaps(read) && !LatentForm.isLatent(read.variable())
                    ? Degrees.CONSTANT
                    : read instanceof Term.Memory memory
                            && memory.order().has(Term.Lagged.class::isInstance)
                        ? Degrees.NONLINEAR
                        : Degrees.LINEAR);
    return laws.stream()
            .allMatch(
                rule ->
                    rule.law() == Family.NORMAL
                        && degrees.of(rule.arguments().get(0)) <= Degrees.LINEAR
                        && degrees.of(rule.arguments().get(1)) == Degrees.CONSTANT)
        && (laws.stream().noneMatch(rule -> LatentForm.isLatent(rule.variable()))
            || lags(laws) + lags(definitions) <= MOST_LAGS);
  }

  /**
   * So many rows that a linear effect which is nil in all of them stays nil. Empty if it may come
   * back, as where a coefficient follows the data or the row's number.
   */
  public OptionalInt quietRows() {
    List<Rule> rules = Sequences.joined(laws, analysis.plain().definitions(Flow.arguments(laws)));
    boolean constant =
        Flow.arguments(rules).stream().noneMatch(term -> term.has(GapStructure::variesWithRow));
    return constant && lags(rules) <= MOST_LAGS
        ? OptionalInt.of((int) lags(rules))
        : OptionalInt.empty();
  }

  private static boolean variesWithRow(Term term) {
    return term == Term.ROW
        || (term instanceof Term.Lagged read && read.variable().role() == Variable.Role.INPUT);
  }

  /** A bound on the earlier rows that some rules hold between them. */
  private double lags(List<Rule> rules) {
    double sum = 0;
    for (Rule rule : rules) {
      List<Term.Read> reads = new ArrayList<>();
      rule.forEachRead(reads::add);
      for (Term.Read read : reads) {
        sum +=
            read instanceof Term.Lagged lagged
                ? 1 + analysis.bounds(rule).of(lagged.lag()).upper()
                : read.variable().isSeries() ? Double.POSITIVE_INFINITY : 0;
      }
    }
    return sum + rules.size();
  }

  private boolean readsGaps(Term.Read read) {
    return !(read instanceof Term.Element) && hasGaps(read.variable());
  }

  private boolean hasGaps(Variable variable) {
    return variable.role() == Variable.Role.OBSERVED && series.contains(variable.name());
  }

  private List<Rule> own() {
    return laws.stream().filter(rule -> hasGaps(rule.variable())).toList();
  }
}
