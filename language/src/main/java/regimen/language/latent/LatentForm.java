package regimen.language.latent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.law.Family;
import regimen.language.regression.Degrees;
import regimen.language.tree.Bounds;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/**
 * How a model's laws depend on its continuous latent series. Those are series of parameters, each
 * in one block.
 */
public final class LatentForm {
  private static final int MAX_REACH = 30;
  private static final int MAX_OPENINGS = 4;
  private static final Interval CARRIED = Interval.POSITIVE;

  private final Binding binding;
  private final Flow flow;
  private final List<Rule> priors;
  private final List<Rule> laws;
  // Of each series that depends on a latent one: bounds on the lags at which it does.
  private final Map<Variable, Interval> lags = new LinkedHashMap<>();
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

  private LatentForm(Binding binding, List<Rule> priors) {
    this.binding = binding;
    this.priors = priors;
    Analysis analysis = binding.analysis();
    flow = analysis.plain();
    priors.forEach(rule -> lags.put(rule.variable(), new Interval(0, 0)));
    List<Rule> all = analysis.equations().rulesOf(Variable.Role.PARAMETER, Variable.Role.OBSERVED);
    List<Stage> stages = analysis.stagesFor(Flow.arguments(all), flow);
    stages.forEach(this::follow);
    laws =
        all.stream()
            .filter(rule -> rule.isByRow() || rule.arguments().stream().anyMatch(this::depends))
            .toList();
    byRowOnly =
        Stream.concat(laws.stream(), stages.stream().flatMap(stage -> stage.rules().stream()))
            .flatMap(rule -> rule.arguments().stream())
            .noneMatch(
                term ->
                    term.has(
                        part ->
                            part instanceof Term.Element element && depends(element.variable())));
    Degrees degrees =
        new Degrees(
            stages,
            flow,
            read ->
                !isLatent(read.variable())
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

  private void follow(Stage stage) {
    Set<Variable> members = stage.rules().stream().map(Rule::variable).collect(Collectors.toSet());
    boolean recursive =
        stage.rules().stream()
            .anyMatch(
                rule ->
                    rule.value()
                        .has(
                            t -> t instanceof Term.Read read && members.contains(read.variable())));
    for (Rule rule : stage.rules()) {
      Interval own = lags(rule);
      if (own != null && recursive) {
        members.forEach(member -> lags.put(member, CARRIED));
      } else if (own != null) {
        lags.merge(rule.variable(), own, Bounds::hull);
      }
    }
  }

  /**
   * Bounds on the lags of the latent rows that a rule is about or reads; null if there are none.
   */
  private @Nullable Interval lags(Rule rule) {
    Bounds bounds = binding.analysis().bounds(rule);
    List<Interval> all =
        new ArrayList<>(isLatent(rule.variable()) ? List.of(new Interval(0, 0)) : List.of());
    rule.forEachRead(
        read -> {
          Interval inner = lags.get(read.variable());
          if (inner != null) {
            Interval lag = read instanceof Term.Lagged lagged ? bounds.of(lagged.lag()) : CARRIED;
            all.add(new Interval(inner.lower() + lag.lower(), inner.upper() + lag.upper()));
          }
        });
    return all.stream().reduce(Bounds::hull).orElse(null);
  }

  /** The rules that give the latent series their laws. */
  public List<Rule> priors() {
    return priors;
  }

  public List<Variable> series() {
    return priors.stream().map(Rule::variable).distinct().toList();
  }

  /** Whether a variable is a latent series, or is derived from one. */
  public boolean depends(Variable variable) {
    return lags.containsKey(variable);
  }

  public boolean depends(Term term) {
    return term.has(part -> part instanceof Term.Read read && depends(read.variable()));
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
    Interval own = lags(rule);
    return own == null ? 0 : own.width();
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
