package regimen.language.dynamics;

import static regimen.language.tree.Sequences.joined;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.bind.Outputs;
import regimen.language.bind.Parameters;
import regimen.language.generate.RowCode;
import regimen.language.interpret.Interpreter;
import regimen.language.latent.LatentForm;
import regimen.language.latent.SampledChains;
import regimen.language.regime.Switching;
import regimen.language.syntax.Span;
import regimen.language.tree.Bounds;
import regimen.language.tree.Op;
import regimen.language.tree.Phase;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;

/** The dynamics of observed series: what all their filters share. */
public final class Recursion implements WrittenDynamics {
  final List<Phase> phases;
  final List<Column> columns;
  final List<Variable> kept;
  // The series that a filter holds the latest rows of, and the longest lag at which each is read.
  final Map<Variable, Integer> lags = new LinkedHashMap<>();
  final List<Rule> memories;
  final Optional<SampledChains> chains;
  // By a variable's id: its place among those series and, of a memory, among the memories.
  final int[] rings;
  final int[] recalls;
  // By a phase and a variable's id: its rule's place in that phase, or -1.
  final int[][] turns;
  final Supplier<RowCode> code;
  private final Binding binding;
  private final List<Rule> observed;
  private final Function<State, Interpreter> constants;
  private final Outputs outputs;
  private final Outline outline;

  /** The dynamics of the series that some rules give a law. */
  public Recursion(Binding binding, List<Rule> laws, List<Variable> kept) {
    this(binding, laws, kept, Optional.empty());
  }

  /** The same, where latent series among them may be regimes. */
  Recursion(Binding binding, List<Rule> laws, List<Variable> kept, Optional<SampledChains> chains) {
    this.chains = chains;
    this.binding = binding;
    this.kept = kept;
    Analysis analysis = binding.analysis();
    Span at = laws.get(0).at();
    List<Term> wanted =
        joined(
            Flow.arguments(laws), kept.stream().map(series -> Outputs.whole(series, at)).toList());
    List<Rule> rules =
        joined(laws, analysis.plain().definitions(wanted).stream().filter(Rule::isByRow).toList());
    Set<Rule> used = new HashSet<>(rules);
    phases = analysis.phases(analysis.equations().rules().stream().filter(used::contains).toList());
    observed =
        phases.get(phases.size() - 1).rules().stream()
            .filter(rule -> !rule.isDefinition() && !LatentForm.isLatent(rule.variable()))
            .toList();
    memories =
        rules.stream()
            .filter(rule -> rule.isDefinition() && rule.value() instanceof Term.Memory)
            .toList();
    Map<Variable, Interval> inputs = new LinkedHashMap<>();
    List<Term> elements = new ArrayList<>();
    for (Rule rule : rules) {
      lags.putIfAbsent(rule.variable(), 0);
      Bounds bounds = analysis.bounds(rule);
      rule.forEachRead(
          read -> {
            if (read instanceof Term.Element) {
              elements.add(read);
              return;
            }
            Interval lag =
                read instanceof Term.Lagged lagged ? bounds.of(lagged.lag()) : new Interval(1, 1);
            lags.merge(read.variable(), (int) lag.upper(), Math::max);
            if (read.variable().role() == Variable.Role.INPUT) {
              inputs.merge(read.variable(), lag, Bounds::hull);
            }
          });
    }
    // Only the variables matter here: indices that read a series are the filter's to compute.
    constants = binding.interpreter(elements.stream().map(Recursion::withoutRows).toList());
    outputs = new Outputs(binding, lags.keySet(), at);
    columns =
        Stream.concat(observed.stream().map(Rule::variable), inputs.keySet().stream())
            .map(series -> new Column(series, 0))
            .toList();
    rings = places(analysis, List.copyOf(lags.keySet()));
    code = Suppliers.memoize(() -> new RowCode(phases.get(phases.size() - 1).rules(), rings));
    turns =
        phases.stream()
            .map(phase -> places(analysis, phase.rules().stream().map(Rule::variable).toList()))
            .toArray(int[][]::new);
    recalls = places(analysis, memories.stream().map(Rule::variable).toList());
    outline =
        new Outline(
            observed.stream().map(rule -> rule.variable().name()).toList(),
            inputs.entrySet().stream()
                .map(
                    e ->
                        new Outline.Input(
                            e.getKey().name(),
                            (int) Math.ceil(e.getValue().lower()),
                            (int) e.getValue().upper()))
                .toList(),
            analysis.presample(),
            chains
                .map(
                    each ->
                        new Outline.Regimes(
                            Outline.Mechanism.MARKOV, each.regimes(), Optional.empty()))
                .orElse(Outline.Regimes.NONE),
            kept.stream().map(Variable::name).toList(),
            roles());
  }

  private static Term withoutRows(Term element) {
    return Terms.readsRow(element)
        ? Outputs.whole(((Term.Read) element).variable(), ((Term.Read) element).at())
        : element;
  }

  private static int[] places(Analysis analysis, List<Variable> variables) {
    int[] places = new int[analysis.equations().symbols().variables().size()];
    Arrays.fill(places, -1);
    for (int i = 0; i < variables.size(); i++) {
      places[variables.get(i).id()] = i;
    }
    return places;
  }

  private Map<Block, Outline.Role> roles() {
    List<Block> orders =
        memories.stream()
            .map(rule -> rule.value().part(0))
            .flatMap(
                order ->
                    binding
                        .parameters()
                        .scalar(order.is(Op.NEGATE) ? order.part(0) : order)
                        .stream())
            .toList();
    Map<Block, Outline.Role> roles = new LinkedHashMap<>();
    Parameters.sorted(orders)
        .forEach(
            block ->
                roles.put(block, new Outline.Role(Outline.Kind.MEMORY_ORDER, Outline.Role.SHARED)));
    return chains
        .filter(each -> each.series().size() == 1)
        .map(one -> Switching.roles(binding, one.series().get(0), one.regimes(), roles))
        .orElse(roles);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public Filter start(State parameters, int length) {
    return newFilter(parameters, length);
  }

  /** The series of which a filter holds the latest rows. */
  public List<Variable> series() {
    return List.copyOf(lags.keySet());
  }

  /** A filter after the rows that the model is bound to, given the whole of those series. */
  public Filter after(State draw, Function<Variable, double[]> series, int length) {
    return newFilter(draw, length).skip(binding.analysis().rows(), series);
  }

  private RowFilter newFilter(State parameters, int length) {
    return new RowFilter(
        this, constants.apply(parameters), Math.max(length, binding.analysis().rows()));
  }

  /** Runs the generated code over the data, which is far quicker than going row by row. */
  @Override
  public Filter after(State draw, Rows data, int length) {
    int rows = binding.analysis().rows();
    if (data.size() != rows) {
      return WrittenDynamics.super.after(draw, data, length);
    }
    return outputs.read(draw, series -> after(draw, series, length));
  }

  @Override
  public Distribution presampleLaw(State parameters, int series) {
    Rule rule = observed.get(series);
    return Distributions.fixed(
        Parameters.inside(binding.analysis().bounds(rule).of(rule), rule.law().isDiscrete()));
  }
}
