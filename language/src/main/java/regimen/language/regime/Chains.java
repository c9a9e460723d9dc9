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
import regimen.spec.JointRegimes;
import regimen.spec.Runs;

/**
 * A model's latent chains, taken together as one. A regime is a value for each of them, numbered
 * from zero with the last chain fastest. Immutable.
 */
final class Chains {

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
  private final JointRegimes joint;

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
    joint =
        JointRegimes.of(series.stream().map(bounds()::of).toList(), JointRegimes.MOST_IN_A_PATH)
            .orElseThrow(() -> new Obstacle("a row has over 127 regimes"));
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
    return joint.count();
  }

  int count(int chain) {
    return joint.count(chain);
  }

  /** The value of a chain in a regime. */
  int value(int chain, int regime) {
    return joint.value(chain, regime);
  }

  /** The regime that differs from another in having one chain so many values higher. */
  int raised(int regime, int chain, int steps) {
    return joint.raised(regime, chain, steps);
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
          Terms.probabilityOfBoth(
              product,
              dependence
                  .ruleAt(series.get(c), row)
                  .map(law -> known.probability(law, value, 0))
                  .orElse(Terms.number(joint.place(c, regime) == 0 ? 1 : 0)));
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
    for (int c = 0; c < series.size(); c++) {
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
