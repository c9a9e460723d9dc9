package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import regimen.language.analyse.Analysis;
import regimen.language.bind.Binding;
import regimen.language.bind.Outputs;
import regimen.language.bind.Parameters;
import regimen.language.dynamics.WrittenDynamics;
import regimen.language.interpret.Evaluator;
import regimen.language.interpret.Interpreter;
import regimen.language.law.Family;
import regimen.language.law.Flat;
import regimen.language.regression.Gram;
import regimen.language.regression.LinearForm;
import regimen.language.regression.RegimeSums;
import regimen.language.regression.Scales;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Span;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.likelihood.regime.BreakDates;
import regimen.likelihood.regime.ChibDates;
import regimen.likelihood.regime.SampledDates;
import regimen.likelihood.regime.ThresholdPrior;
import regimen.likelihood.regime.Thresholds;
import regimen.likelihood.regime.UniformDates;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Interval;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Fixed;
import regimen.spec.series.Outline;

/**
 * A series of regimes that thresholds or break dates divide. Their priors are those of keyed
 * models: the laws that the equations give, restricted to the admissible cuts and normalised.
 */
public final class CutRegimes {
  private static final double DEFAULT_SHARE = 0.1;
  private static final int MAX_DELAYS = 100;

  private final Binding binding;
  private final Analysis analysis;
  private final RegimeLaws laws;
  private final RegimeLaws.CutLaw law;
  private final Span at;
  private final Rule rule;
  private final List<Block> cuts = new ArrayList<>();
  private final List<Distribution> given = new ArrayList<>();
  private final Set<Rule> replaced = new HashSet<>();
  private final Map<Block, Outline.Role> roles = new HashMap<>();
  private final Map<String, String> defaults = new LinkedHashMap<>();
  private final int rows;
  private final Outputs values;
  private Optional<String> column = Optional.empty();
  private Optional<LinearForm> form = Optional.empty();

  private CutRegimes(Binding binding, RegimeLaws laws, RegimeLaws.CutLaw law, ModelBuilder graph) {
    this.binding = binding;
    this.laws = laws;
    this.law = law;
    analysis = binding.analysis();
    at = law.law().at();
    rows = analysis.rows() - analysis.presample();
    rule =
        analysis.equations().rulesOf(Variable.Role.DERIVED).stream()
            .filter(each -> each.variable().name().equals(law.series()) && each.to() == Rule.OPEN)
            .findFirst()
            .orElseThrow();
    values = new Outputs(binding, List.of(rule.variable()), at);
    if (rule.from() > analysis.presample() + 1) {
      throw at.error(
          "%s begins at row %d, after the first modelled row. Does any observation read it?"
              .formatted(law.series(), rule.from()));
    }
    List<Term> comparisons = new ArrayList<>();
    for (Term sum = rule.value(); sum.is(Op.ADD); sum = sum.part(0)) {
      comparisons.add(0, sum.part(1));
    }
    comparisons.forEach(comparison -> addCut(comparison.part(0)));
    if (cuts.size() != law.count() - 1) {
      throw at.error("This declares %s[j], so the data cannot have it.".formatted(law.cuts()));
    }
    try {
      graph.prior(law.isOfDates() ? dates() : thresholds(comparisons.get(0).part(1), graph));
    } catch (ModelException e) {
      throw at.error(String.valueOf(e.getMessage()));
    }
  }

  /** Adds the priors of a model's thresholds and break dates. */
  public static List<CutRegimes> of(Binding binding, RegimeLaws laws, ModelBuilder graph) {
    return laws.cuts().stream().map(law -> new CutRegimes(binding, laws, law, graph)).toList();
  }

  /** The rules of the cuts, which the joint prior stands in for. */
  public Set<Rule> replaced() {
    return replaced;
  }

  /** The law, taken from the data, of each threshold that the equations give none. */
  public Map<String, String> defaults() {
    return defaults;
  }

  private void addCut(Term cut) {
    List<Block> blocks = cut instanceof Term.Element e ? binding.parameters().of(e) : List.of();
    if (blocks.size() != 1 || blocks.get(0).size() != 1) {
      throw at.error(
          "This declares %s[1] to %s[%d]. Each takes a law with ~, or none, and cannot be data."
              .formatted(law.cuts(), law.cuts(), law.count() - 1));
    }
    Block block = blocks.get(0);
    Rule own = binding.parameters().owners(block).get(0);
    if (!own.arguments().stream().allMatch(Terms::isKnown)
        || (own.law() != Family.FIXED && own.law().isDiscrete() != law.isOfDates())) {
      throw own.at()
          .error(
              law.isOfDates()
                  ? "A break date takes fixed(row), or a law such as discrete_uniform(100, 200)."
                  : "A threshold takes a continuous law whose arguments are numbers.");
    }
    Evaluator evaluator = new Evaluator();
    evaluator.forEach(
        own,
        () -> {
          if (evaluator.cell(own.target()) == cuts.size()) {
            given.add(valid(own, evaluator.values(own.arguments())));
          }
        });
    Outline.Kind kind = law.isOfDates() ? Outline.Kind.DATE : Outline.Kind.THRESHOLD;
    roles.put(block, new Outline.Role(kind, cuts.size()));
    cuts.add(block);
    replaced.add(own);
    if (cuts.size() == law.count() - 1 && own.variable().size() >= law.count()) {
      throw own.at()
          .error("%d regimes have no %s[%d].".formatted(law.count(), law.cuts(), law.count()));
    }
  }

  private static Distribution valid(Rule rule, double[] arguments) {
    try {
      return rule.law().of(arguments);
    } catch (ModelException e) {
      throw rule.at().error(String.valueOf(e.getMessage()));
    }
  }

  private double option(String name, double fallback) {
    Expression value = law.law().options().get(name);
    return value == null ? fallback : laws.constant(value);
  }

  private Prior dates() {
    double duration = option("min_duration", 1);
    if (!(duration >= 1) || duration != (int) duration) {
      throw new ModelException("min_duration is a whole number of rows, at least 1.");
    }
    Map<Block, Distribution> own = new HashMap<>();
    Map<Block, Fixed> fixed = new HashMap<>();
    for (int j = 0; j < cuts.size(); j++) {
      if (given.get(j) instanceof Fixed point) {
        fixed.put(cuts.get(j), point);
      }
      if (!given.get(j).equals(Family.DISCRETE_UNIFORM.of(1, analysis.rows()))) {
        own.put(cuts.get(j), given.get(j));
      }
    }
    BreakDates dates = new BreakDates(cuts, analysis.presample(), rows);
    Expression stay = law.law().options().get("stay");
    Optional<Block> count = law.sampled().map(this::sampledCount);
    if (stay == null) {
      return count.isPresent()
          ? new SampledDates(count.get(), dates, (int) duration, List.of(), own)
          : new UniformDates(dates, (int) duration, own);
    }
    List<Block> chances =
        binding.parameters().blocks().stream()
            .filter(block -> Expression.Name.is(stay, block.family()))
            .toList();
    Predicate<Block> isProbability =
        block ->
            block.size() == 1
                && Interval.UNIT.contains(
                    binding.parameters().support(binding.parameters().owners(block).get(0)));
    if (chances.size() != cuts.size()
        || !chances.stream().allMatch(isProbability)
        || own.size() > fixed.size()) {
      throw new ModelException(
          "stay names a vector of parameters from 0 to 1, one for each break. The dates then"
              + " take no law but fixed(row).");
    }
    for (int j = 0; j < cuts.size(); j++) {
      roles.put(chances.get(j), new Outline.Role(Outline.Kind.TRANSITION, j));
    }
    return count.isPresent()
        ? new SampledDates(count.get(), dates, (int) duration, chances, own)
        : new ChibDates(dates, (int) duration, chances, fixed);
  }

  private Block sampledCount(String name) {
    Interval allowed = new Interval(1, law.count());
    return binding.parameters().blocks().stream()
        .filter(block -> block.name().equals(name) && !block.isContinuous())
        .filter(block -> !binding.parameters().isFixed(block))
        .filter(
            block ->
                allowed.contains(
                    binding.parameters().support(binding.parameters().owners(block).get(0))))
        .findFirst()
        .orElseThrow(
            () ->
                new ModelException(
                    "%s needs a law on the whole numbers from 1 to %d, and cannot be fixed or data."
                        .formatted(name, law.count())));
  }

  private Prior thresholds(Term variable, ModelBuilder graph) {
    double share = option("min_share", DEFAULT_SHARE);
    if (!(share >= 0 && share * law.count() <= 1)) {
      throw new ModelException(
          "%d regimes cannot each have a min_share of %s.".formatted(law.count(), share));
    }
    List<Block> read = binding.blocks(List.of(variable));
    // The prior knows the delay as a block, so one that is written out gets a fixed one.
    int written =
        variable instanceof Term.Lagged series && series.lag() instanceof Term.Constant lag
            ? (int) lag.value()
            : 0;
    boolean taken =
        analysis.equations().symbols().variables().stream()
            .anyMatch(each -> each.name().equals("delay"));
    boolean ofData = read.isEmpty() && Terms.isKnown(variable);
    if (!ofData && !(read.size() == 1 && isDelay(read.get(0), variable))) {
      return moving(variable, share, graph);
    }
    Block delay = ofData ? graph.integer(taken ? "delay(r)" : "delay") : read.get(0);
    Map<Integer, double[]> byDelay = new TreeMap<>();
    if (ofData) {
      graph.fix(delay, written);
      byDelay.put(written, modelled(variable, new Evaluator()));
    } else {
      roles.put(delay, new Outline.Role(Outline.Kind.DELAY, Outline.Role.SHARED));
      for (int lag : delays(delay)) {
        Evaluator evaluator = new Evaluator();
        evaluator.edit(binding.parameters().place(delay).variable())[0] = lag;
        byDelay.put(lag, modelled(variable, evaluator));
      }
    }
    double[] all = byDelay.values().stream().flatMapToDouble(Arrays::stream).toArray();
    if (variable instanceof Term.Lagged series
        && series.variable().role() != Variable.Role.DERIVED) {
      column = Optional.of(series.variable().name());
      all = Arrays.copyOf(series.variable().values(), analysis.rows());
    }
    if (!(Doubles.min(all) < Doubles.max(all)) || Double.isInfinite(Arrays.stream(all).sum())) {
      throw new ModelException("The series is constant or not finite, so no threshold splits it.");
    }
    Distribution range = Distributions.uniform(Doubles.min(all), Doubles.max(all));
    for (int j = 0; j < cuts.size(); j++) {
      if (given.get(j).equals(Family.FLAT.of())) {
        given.set(j, range);
        defaults.put(
            cuts.get(j).name(), "uniform(%s, %s)".formatted(Doubles.min(all), Doubles.max(all)));
      }
    }
    if (given.stream().anyMatch(Flat.class::isInstance)) {
      throw new ModelException("A threshold between two ends takes uniform(lower, upper).");
    }
    String name = Printer.text(law.law().arguments().get(0));
    return new ThresholdPrior(
        new Thresholds(cuts, name, delay, all, analysis.presample(), byDelay),
        given,
        Thresholds.rowsOf(share, rows));
  }

  /** Thresholds on a series that depends on parameters or on latent series. */
  private Prior moving(Term variable, double share, ModelBuilder graph) {
    List<Block> read = binding.blocks(List.of(variable));
    boolean random =
        read.stream().anyMatch(block -> block.isLatent() || cuts.contains(block))
            || !analysis.plain().reads(List.of(variable), Variable.Role.REGIME).isEmpty();
    int minRows =
        random && !law.law().options().containsKey("min_share")
            ? 0
            : Thresholds.rowsOf(share, rows);
    boolean needsValues = minRows > 0 || given.stream().anyMatch(Flat.class::isInstance);
    if (random && needsValues) {
      throw new ModelException(
          "This series is latent, or follows the regimes, so no prior can read its values. Give"
              + " each threshold a law, as in r[1] ~ normal(0, 1), and leave min_share out.");
    }
    if (given.stream().anyMatch(each -> each instanceof Flat && !each.equals(Family.FLAT.of()))) {
      throw new ModelException("A threshold between two ends takes uniform(lower, upper).");
    }
    Block delay = graph.integer("delay(r)");
    graph.fix(delay, 0);
    Function<State, Interpreter> series = binding.interpreter(List.of(variable));
    String name = Printer.text(law.law().arguments().get(0));
    return new MovingThresholds(
        new Thresholds(cuts, name, delay, new double[0], 0, Map.of()),
        Parameters.sorted(joined(cuts, needsValues ? read : List.of())),
        given,
        minRows,
        state -> needsValues ? modelled(variable, series.apply(state)) : new double[0]);
  }

  private boolean isDelay(Block block, Term variable) {
    Variable own = binding.parameters().place(block).variable();
    return own.rank() == 0
        && !variable.has(
            part ->
                part instanceof Term.Read read
                    && !read.variable().isKnown()
                    && !read.variable().equals(own))
        && (!block.isContinuous() || binding.parameters().isFixed(block));
  }

  private int[] delays(Block delay) {
    Rule own = binding.parameters().owners(delay).get(0);
    Interval range = binding.parameters().support(own);
    if (!(range.width() < MAX_DELAYS) || !own.arguments().stream().allMatch(Terms::isKnown)) {
      throw new ModelException("A delay takes a law such as choice(1, 2, 3), of at most 100 lags.");
    }
    Distribution chances = valid(own, new Evaluator().values(own.arguments()));
    return IntStream.rangeClosed((int) range.lower(), (int) range.upper())
        .filter(lag -> Double.isFinite(chances.logDensity(lag)))
        .toArray();
  }

  /** A term's values in the modelled rows, in rising order. */
  private double[] modelled(Term variable, Evaluator evaluator) {
    double[] sorted = new double[rows];
    for (int t = 0; t < rows; t++) {
      evaluator.setRow(analysis.presample() + 1 + t);
      sorted[t] = evaluator.value(variable);
    }
    Arrays.sort(sorted);
    return sorted;
  }

  /** A likelihood that also says which regime each row lies in. */
  public Factor likelihood(Factor plain, List<Rule> observed, ModelBuilder graph) {
    List<List<Block>> switching =
        Switching.families(binding, rule.variable(), law.count(), law.isOfDates());
    graph.regimes(
        new RegimeLabels(law.count(), switching, List.of(), Optional.empty(), List.of(), false));
    Variable series = rule.variable();
    OwnRegime own =
        new OwnRegime(
            new Dependence(analysis, List.of(series)),
            law.count(),
            (read, regime) -> read.equals(series) ? Terms.number(regime + 1) : null);

    form =
        own.regression(binding, observed)
            .filter(found -> plain.blocks().stream().noneMatch(Block::isLatent))
            .filter(
                found ->
                    Collections.disjoint(found.coefficients(), blocks())
                        && Collections.disjoint(found.variances(), blocks()));
    Supplier<Gram> gram = Suppliers.memoize(() -> new Gram(binding, form.orElseThrow()));
    Supplier<Scales> scales = Suppliers.memoize(() -> new Scales(binding, form.orElseThrow()));
    return new CutLikelihood(
        plain,
        this,
        division -> form.map(found -> new RegimeSums(gram.get(), scales.get(), division)));
  }

  /** What was found for the likelihood, if it is a regression in each regime. */
  public List<String> findings() {
    return form.map(OwnRegime::finding).stream().toList();
  }

  /** The blocks that decide the regimes. */
  List<Block> blocks() {
    return binding.blocks(List.of(rule.value()));
  }

  boolean isOfDates() {
    return law.isOfDates();
  }

  int count() {
    return law.count();
  }

  int rows() {
    return rows;
  }

  /** Fills in the regime, from zero, of each modelled row. */
  byte[] assign(State state, byte[] regimes) {
    if (isOfDates()) {
      new BreakDates(cuts, analysis.presample(), rows).assign(state, regimes);
      return regimes;
    }
    return values.read(
        state,
        cells -> {
          double[] series = cells.apply(rule.variable());
          for (int t = 0; t < rows; t++) {
            regimes[t] = (byte) Math.max(0, series[analysis.presample() + t] - 1);
          }
          return regimes;
        });
  }

  /** The dynamics, which report these regimes and some kept series. */
  public WrittenDynamics dynamics(
      Function<List<Variable>, WrittenDynamics> plain, List<Variable> kept) {
    Outline.Mechanism mechanism =
        law.isOfDates()
            ? Outline.Mechanism.CHANGE_POINTS
            : column.isPresent() ? Outline.Mechanism.THRESHOLD : Outline.Mechanism.RULE;
    return new CutDynamics(
        plain.apply(kept.contains(rule.variable()) ? kept : joined(kept, List.of(rule.variable()))),
        law.series(),
        kept.contains(rule.variable()),
        new Outline.Regimes(mechanism, law.count(), column),
        found -> {
          found.putAll(roles);
          return Switching.roles(
              binding,
              Switching.families(binding, rule.variable(), law.count(), law.isOfDates()),
              found);
        });
  }
}
