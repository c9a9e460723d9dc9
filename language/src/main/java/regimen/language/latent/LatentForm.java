package regimen.language.latent;

import static regimen.language.tree.Sequences.joined;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.law.Family;
import regimen.language.regression.Degrees;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/**
 * How a model's laws depend on those latent series that are series of parameters, each in one
 * block: the continuous ones, and any of whole numbers that have no path. What is said of the
 * former holds given the latter.
 */
public final class LatentForm {
  private static final int MAX_REACH = 30;
  private static final int MAX_OPENINGS = 4;

  private final Binding binding;
  private final Flow flow;
  private final List<Rule> priors;
  private final List<Rule> laws;
  private final List<Rule> discrete;
  private final List<Stage> stages;
  private final Lags lags;
  private final Lags ofAll;
  private final Optional<SampledChains> chains;
  private final boolean byRowOnly;
  private final boolean gaussian;

  /** The form of a model that has such series. */
  public static Optional<LatentForm> of(Binding binding) {
    List<Rule> priors =
        binding.analysis().equations().rulesOf(Variable.Role.PARAMETER).stream()
            .filter(Rule::isByRow)
            .toList();
    return priors.isEmpty() ? Optional.empty() : Optional.of(new LatentForm(binding, priors));
  }

  private LatentForm(Binding binding, List<Rule> latent) {
    this.binding = binding;
    priors = latent.stream().filter(rule -> !rule.law().isDiscrete()).toList();
    discrete = latent.stream().filter(rule -> rule.law().isDiscrete()).toList();
    chains = SampledChains.of(binding, discrete);
    Analysis analysis = binding.analysis();
    flow = analysis.plain();
    List<Rule> all = analysis.equations().rulesOf(Variable.Role.PARAMETER, Variable.Role.OBSERVED);
    stages = analysis.stagesFor(Flow.arguments(all), flow);

    lags = new Lags(analysis, stages, series());
    ofAll = new Lags(analysis, stages, allSeries());
    laws =
        all.stream()
            .filter(rule -> rule.isByRow() || rule.arguments().stream().anyMatch(ofAll::isIn))
            .toList();
    byRowOnly =
        Stream.concat(laws.stream(), stages.stream().flatMap(stage -> stage.rules().stream()))
            .flatMap(rule -> rule.arguments().stream())
            .noneMatch(
                term ->
                    term.has(
                        part ->
                            part instanceof Term.Element element
                                && ofAll.covers(element.variable())));
    Degrees degrees =
        new Degrees(
            stages,
            flow,
            read ->
                !isLatent(read.variable()) || !depends(read.variable())
                    ? Degrees.CONSTANT
                    : read instanceof Term.Memory memory && depends(memory.order())
                        ? Degrees.NONLINEAR
                        : Degrees.LINEAR);
    gaussian = laws.stream().allMatch(rule -> isGaussian(rule, degrees));
  }

  public static boolean isLatent(Variable variable) {
    return variable.isSeries() && variable.role() == Variable.Role.PARAMETER;
  }

  private boolean isGaussian(Rule rule, Degrees degrees) {
    return !depends(rule)
        || (rule.law() == Family.NORMAL
            && degrees.of(rule.arguments().get(0)) <= Degrees.LINEAR
            && !depends(rule.arguments().get(1)));
  }

  /** The rules that give the continuous series their laws. */
  public List<Rule> priors() {
    return priors;
  }

  /** The continuous series. */
  public List<Variable> series() {
    return variables(priors);
  }

  /** The series of whole numbers. */
  public List<Variable> discrete() {
    return variables(discrete);
  }

  public List<Variable> allSeries() {
    return joined(series(), discrete());
  }

  private static List<Variable> variables(List<Rule> rules) {
    return rules.stream().map(Rule::variable).distinct().toList();
  }

  /** What depends on a latent series of either kind. */
  public Lags all() {
    return ofAll;
  }

  /** The series that the results describe as regimes. */
  public Optional<SampledChains> chains() {
    return chains;
  }

  /** A law that reads all the earlier rows of a series. */
  public Optional<Rule> carrier(Variable series) {
    Lags own = new Lags(binding.analysis(), stages, List.of(series));
    return laws.stream()
        .filter(rule -> own.of(rule).filter(lag -> Double.isInfinite(lag.upper())).isPresent())
        .findFirst();
  }

  /** Whether a variable is a continuous latent series, or is derived from one. */
  public boolean depends(Variable variable) {
    return lags.covers(variable);
  }

  public boolean depends(Term term) {
    return lags.isIn(term);
  }

  private boolean depends(Rule rule) {
    return depends(rule.variable()) || rule.arguments().stream().anyMatch(this::depends);
  }

  /** Whether the latent series are read only at lags from t, so that a filter can sum them out. */
  public boolean isByRowOnly() {
    return byRowOnly;
  }

  /** Whether each law that involves them is normal, with a mean that is linear in them. */
  public boolean isGaussian() {
    return gaussian;
  }

  private double reach(Rule rule) {
    return lags.of(rule).map(Interval::width).orElse(0.0);
  }

  /** The widest distance between latent rows in one law; with a long memory, in any other law. */
  public int reach() {
    return memory().isPresent() ? 0 : (int) laws.stream().mapToDouble(this::reach).max().orElse(0);
  }

  /** The law that rules out a Gaussian approximation, since it ties distant rows or is bounded. */
  public Optional<Rule> obstacle() {
    boolean longMemory = memory().isPresent();
    return laws.stream()
        .filter(
            rule ->
                (reach(rule) > MAX_REACH && !longMemory)
                    || (priors.contains(rule)
                        && !binding.parameters().support(rule).equals(Interval.REAL)))
        .findFirst();
  }

  /**
   * The memory in {@code x[t] ~ normal(c + memory(x - m, d), sd)}, if that is the one latent law,
   * and no other law ties two of its rows.
   */
  public Optional<Term.Memory> memory() {
    Rule prior = priors.get(0);
    if (priors.size() > 1
        || prior.law() != Family.NORMAL
        || depends(prior.arguments().get(1))
        || laws.stream().anyMatch(rule -> !rule.equals(prior) && reach(rule) > 0)) {
      return Optional.empty();
    }
    return added(prior.arguments().get(0), 0)
        .flatMap(read -> flow.rulesOf(read).stream().findFirst())
        .map(Rule::value)
        .filter(Term.Memory.class::isInstance)
        .map(Term.Memory.class::cast)
        .filter(
            memory ->
                Terms.isInvariant(memory.order())
                    && !depends(memory.order())
                    && memory.first() == prior.from())
        .filter(
            memory ->
                added(new Term.Lagged(memory.variable(), Terms.ZERO, memory.at()), 0)
                    .equals(Optional.of(prior.variable())));
  }

  /** The one series that a term adds, in its own row, to parts that depend on no latent series. */
  private Optional<Variable> added(Term term, int openings) {
    if (term.is(Op.ADD) || term.is(Op.SUBTRACT)) {
      boolean second = depends(term.part(1));
      return second && (term.is(Op.SUBTRACT) || depends(term.part(0)))
          ? Optional.empty()
          : added(term.part(second ? 1 : 0), openings);
    }
    if (!(term instanceof Term.Lagged read)
        || !Terms.is(read.lag(), 0)
        || !depends(term)
        || openings > MAX_OPENINGS) {
      return Optional.empty();
    }
    return flow.open(read)
        .map(opened -> added(opened, openings + 1))
        .orElse(Optional.of(read.variable()));
  }
}
