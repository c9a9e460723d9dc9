package regimen.language.regime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import regimen.language.bind.Parameters;
import regimen.language.interpret.Evaluator;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Block;

/** The law of chains that together are first-order, and the same in every row. Immutable. */
final class TransitionMatrix {
  private static final int MAX_REGIMES = 32;

  final Tables tables;
  // The tables of the first regime's probabilities, and of the transitions as [from][to].
  final int[] first;
  final int[][] moves;
  // For each probability that is a factor of some transitions: which, and as which of its counts.
  final Map<Block, List<Use>> uses = new LinkedHashMap<>();
  private final Chains chains;

  record Use(int from, int to, int count) {}

  /**
   * Writes the matrix out.
   *
   * @throws Obstacle if there is none
   */
  TransitionMatrix(Chains chains) {
    this.chains = chains;
    tables = new Tables(chains.binding, chains.observed.get(0));
    int count = chains.count();
    int general = chains.skipped + 2;
    NavigableSet<Integer> changes = Dependence.changes(chains.laws);
    changes.addAll(Dependence.changes(chains.dependence.definitions(chains.laws)));
    if (count > MAX_REGIMES
        || changes.last() > general
        || Dependence.at(chains.laws, 1).size() < chains.series.size()) {
      throw notFirstOrder();
    }
    first = new int[count];
    moves = new int[count][count];
    for (int to = 0; to < count; to++) {
      first[to] = tables.of(probability(1, 0, to), 1, 1);
      for (int from = 0; from < count; from++) {
        Term probability = probability(general, from, to);
        // At the second row, what is read of the first may still have the form of a start.
        if (!probability.equals(probability(general + 1, from, to))) {
          throw notFirstOrder();
        }
        moves[from][to] = tables.of(probability, 1, 1);
        note(probability, new Use(from, to, 0));
      }
    }
  }

  private Obstacle notFirstOrder() {
    return new Obstacle("the law of " + chains.names() + " is no fixed transition matrix");
  }

  private Term probability(int row, int from, int to) {
    Substitution known =
        new Substitution(
            chains.dependence,
            chains.bounds(),
            row,
            (series, lag) -> {
              if (lag > 1) {
                throw notFirstOrder();
              }
              return chains.given(series, lag == 0 ? to : from);
            });
    Term probability = chains.probability(known, row, to);
    if (Terms.readsRow(probability)) {
      throw notFirstOrder();
    }
    return probability;
  }

  private void note(Term factor, Use use) {
    Parameters parameters = chains.binding.parameters();
    if (factor.is(Op.MULTIPLY)) {
      factor.parts().forEach(part -> note(part, use));
    } else if (factor.is(Op.SUBTRACT) && Terms.is(factor.part(0), 1)) {
      parameters.scalar(factor.part(1)).ifPresent(block -> note(block, use, 1));
    } else if (factor instanceof Term.Element read && Terms.isInvariant(read)) {
      List<Rule> sources = chains.analysis.plain().sources(read);
      if (read.variable().role() == Variable.Role.PARAMETER
          && read.parts().stream().allMatch(Term.Constant.class::isInstance)) {
        int cell = new Evaluator().cell(read);
        Parameters.Place place = parameters.at(read.variable(), cell);
        if (place.block().size() == 1 || place.block().kind() == Block.Kind.SIMPLEX) {
          note(place.block(), use, cell - place.cell());
        }
      } else if (sources.size() == 1
          && sources.get(0).isDefinition()
          && sources.get(0).counters().isEmpty()) {
        note(sources.get(0).value(), use);
      }
    }
  }

  private void note(Block block, Use use, int count) {
    uses.computeIfAbsent(block, key -> new ArrayList<>()).add(new Use(use.from(), use.to(), count));
  }
}
