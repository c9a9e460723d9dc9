package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.bind.Binding;
import regimen.language.resolve.Overrides;
import regimen.language.syntax.Span;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;
import regimen.spec.Runs;

/**
 * A model's latent chains, taken together as one. A regime is a value for each of them, numbered
 * from zero with the last chain fastest. Immutable.
 */
final class Chains {
  // A path holds a byte for each row.
  private static final int MAX_REGIMES = Byte.MAX_VALUE;

  final Binding binding;
  final Analysis analysis;
  final Dependence dependence;
  final List<Variable> series;
  final List<Rule> laws;
  final List<Rule> observed;
  // What the laws and the observations need that depends on the chains.
  final List<Rule> definitions;
  // The rows before the path's first, which lie in its regime.
  final int skipped;
  private final int[] lowest;
  private final int[] counts;
  private final int[] strides;

  Chains(Binding binding, List<Rule> observed, Set<String> held) {
    this.binding = binding;
    this.observed = observed;
    analysis = binding.analysis();
    laws = analysis.equations().rulesOf(Variable.Role.REGIME);
    series = laws.stream().map(Rule::variable).distinct().toList();
    dependence = new Dependence(analysis, series);
    definitions = dependence.definitions(joined(observed, laws));
    skipped =
        series.stream().allMatch(chain -> held.contains(Overrides.family(chain.name())))
            ? analysis.presample()
            : 0;
    lowest = new int[series.size()];
    counts = new int[series.size()];
    strides = new int[series.size()];
    int total = 1;
    for (int c = series.size() - 1; c >= 0; c--) {
      Interval values = bounds().of(series.get(c));
      if (!((values.width() + 1) * total <= MAX_REGIMES)) {
        throw at(series.get(c))
            .error(
                "The latent chains of a model have at most 127 combinations of values in a row.");
      }
      lowest[c] = (int) Math.ceil(values.lower());
      counts[c] = (int) values.upper() - lowest[c] + 1;
      strides[c] = total;
      total *= counts[c];
    }
    new ChainChecks(this).run();
  }

  /** Bounds that hold in every row. They serve one thread. */
  Bounds bounds() {
    return analysis.bounds(laws.get(0).over(1, Rule.OPEN));
  }

  /** The line of a series' rule for row t. */
  Span at(Variable variable) {
    return dependence.ruleAt(variable, Rule.OPEN).orElseThrow().at();
  }

  /** The number of regimes. */
  int count() {
    return counts[0] * strides[0];
  }

  int count(int chain) {
    return counts[chain];
  }

  /** The value of a chain in a regime. */
  int value(int chain, int regime) {
    return lowest[chain] + regime / strides[chain] % counts[chain];
  }

  /** The regime that differs from another in having one chain so many values higher. */
  int raised(int regime, int chain, int steps) {
    return regime + steps * strides[chain];
  }

  /** A chain's value in a regime, as a term; null for any other series. */
  @Nullable Term given(Variable variable, int regime) {
    int chain = series.indexOf(variable);
    return chain < 0 ? null : Terms.number(value(chain, regime));
  }

  /** The probability of a regime at a row. A chain that has not begun has its lowest value. */
  Term probability(Substitution known, int row, int regime) {
    Term product = Terms.ONE;
    for (int c = 0; c < series.size(); c++) {
      int value = value(c, regime);
      product =
          Substitution.product(
              product,
              dependence
                  .ruleAt(series.get(c), row)
                  .map(law -> known.probability(law, value, 0))
                  .orElse(Terms.number(value == lowest[c] ? 1 : 0)));
    }
    return product;
  }

  /** The regime of a row, counted from zero among all rows, on a path. */
  int regime(byte[] path, int row) {
    return path[Math.max(0, row - skipped)];
  }

  /** The modelled rows of a path. */
  byte[] modelled(byte[] path) {
    int from = analysis.presample() - skipped;
    return from == 0 ? path : Arrays.copyOfRange(path, from, path.length);
  }

  /** Gives the chains their values along a path. */
  void load(byte[] path, Function<Variable, double[]> arrays) {
    for (int c = 0; c < counts.length; c++) {
      double[] cells = arrays.apply(series.get(c));
      for (int from = 0, to; from < path.length; from = to) {
        to = Runs.end(path, from);
        Arrays.fill(cells, from == 0 ? 0 : skipped + from, skipped + to, value(c, path[from]));
      }
    }
  }

  /** What to say about a row, from 1, without density. */
  String noRegime(int row) {
    return observed
        .get(observed.size() - 1)
        .at()
        .show(
            ("At row %d no value of %s that can occur has valid laws under which the data have a"
                    + " density. Do the probabilities on %s sum to one?")
                .formatted(row, names(), at(series.get(0)).quote()));
  }

  String names() {
    return series.stream().map(Variable::name).collect(Collectors.joining(", "));
  }
}
