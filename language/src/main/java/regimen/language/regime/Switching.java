package regimen.language.regime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import regimen.language.bind.Binding;
import regimen.language.bind.Outputs;
import regimen.language.bind.Parameters;
import regimen.language.syntax.Span;
import regimen.language.tree.Equations;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.RegimeLabels;
import regimen.spec.series.Outline;

/** Finds the parameters that switch: the vectors that a series of regimes is the index of. */
public final class Switching {
  private Switching() {}

  /** For each such parameter, its block in each regime. */
  static List<List<Block>> families(Binding binding, Variable regimes, int count) {
    return families(binding, regimes, count, false);
  }

  /**
   * The same.
   *
   * @param defined whether to include those that such a vector is defined by, as {@code v} in
   *     {@code sd[j] = sqrt(v[j])}
   */
  static List<List<Block>> families(Binding binding, Variable regimes, int count, boolean defined) {
    Set<Variable> arrays = new LinkedHashSet<>();
    for (Rule rule : binding.analysis().equations().rules()) {
      rule.forEachRead(
          read -> {
            if (read.variable().rank() == 1
                && read.part(0) instanceof Term.Lagged index
                && index.variable().equals(regimes)) {
              arrays.add(read.variable());
            }
          });
    }
    for (int known = 0; defined && known < arrays.size(); ) {
      known = arrays.size();
      for (Rule rule : binding.analysis().equations().rulesOf(Variable.Role.DERIVED)) {
        if (arrays.contains(rule.variable())) {
          rule.forEachRead(read -> arrays.add(read.variable()));
        }
      }
    }
    Span at = binding.analysis().plain().rulesOf(regimes).get(0).at();
    return arrays.stream()
        .filter(array -> array.role() == Variable.Role.PARAMETER && array.rank() == 1)
        .filter(array -> array.size() == count)
        .map(array -> binding.parameters().of((Term.Read) Outputs.whole(array, at)))
        .filter(blocks -> blocks.size() == count)
        .toList();
  }

  /** What belongs to each regime of one chain, so that kernels can propose to renumber them. */
  static RegimeLabels labels(Chains chains, TransitionMatrix matrix, Block path) {
    int count = chains.count();
    List<List<Block>> families =
        new ArrayList<>(families(chains.binding, chains.series.get(0), count));
    List<Block> stays = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      for (Map.Entry<Block, List<TransitionMatrix.Use>> entry : matrix.uses.entrySet()) {
        if (entry
            .getValue()
            .contains(new TransitionMatrix.Use(j, j, entry.getKey().size() == 1 ? 0 : j))) {
          stays.add(entry.getKey());
        }
      }
    }
    boolean own =
        stays.size() == count
            && Set.copyOf(stays).size() == count
            && families.stream().allMatch(family -> Collections.disjoint(family, stays));
    if (own && stays.stream().allMatch(block -> block.size() == 1)) {
      families.add(stays);
    }
    List<Block> rows =
        own && stays.stream().allMatch(block -> block.size() == count) ? stays : List.of();
    Set<List<Block>> rising = new HashSet<>();
    for (Equations.Condition condition : chains.analysis.equations().conditions()) {
      rising.add(
          condition.holds().parts().stream()
              .flatMap(side -> chains.binding.parameters().scalar(side).stream())
              .toList());
    }
    List<Block> ordered =
        families.stream()
            .filter(family -> rising.contains(family.subList(0, 2)))
            .findFirst()
            .orElse(List.of());
    return new RegimeLabels(count, families, rows, Optional.of(path), ordered, false);
  }

  /** Some roles, and the regime of each block that switches. */
  public static Map<Block, Outline.Role> roles(
      Binding binding, Variable regimes, int count, Map<Block, Outline.Role> given) {
    return roles(binding, families(binding, regimes, count), given);
  }

  static Map<Block, Outline.Role> roles(
      Binding binding, List<List<Block>> families, Map<Block, Outline.Role> given) {
    Set<Block> orders = new HashSet<>();
    for (Rule rule : binding.analysis().equations().rulesOf(Variable.Role.DERIVED)) {
      if (rule.value() instanceof Term.Memory memory && memory.order() instanceof Term.Read d) {
        orders.addAll(binding.parameters().of(d));
      }
    }
    Map<Block, Outline.Role> roles = new HashMap<>(given);
    for (List<Block> family : families) {
      for (int j = 0; j < family.size(); j++) {
        Outline.Kind kind =
            orders.contains(family.get(j)) ? Outline.Kind.MEMORY_ORDER : Outline.Kind.OTHER;
        roles.put(family.get(j), new Outline.Role(kind, j));
      }
    }
    Map<Block, Outline.Role> sorted = new LinkedHashMap<>();
    Parameters.sorted(roles.keySet()).forEach(block -> sorted.put(block, roles.get(block)));
    return sorted;
  }
}
