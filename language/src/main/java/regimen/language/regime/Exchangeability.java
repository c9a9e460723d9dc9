package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Model;
import regimen.spec.Prior;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.capability.Regimes;

/**
 * Finds whether the regimes of a latent chain can be renumbered without changing the posterior, so
 * that its draws must be relabelled.
 *
 * <p>The indices say which parameters belong to which regime. A swap and a rotation generate every
 * renumbering, and two formulas that agree at random points are the same, so both are tried at a
 * few draws. Bounds and conditions, which a draw may not notice, must be alike on their face.
 */
public final class Exchangeability {
  private static final int POINTS = 3;
  private static final int ATTEMPTS = 12;
  private static final double TOLERANCE = 1e-9;

  private final Binding binding;
  private final Model model;
  private final Variable chain;
  private final int count;
  private final Set<List<Block>> families = new LinkedHashSet<>();

  private Exchangeability(Binding binding, Model model, Variable chain, int count) {
    this.binding = binding;
    this.model = model;
    this.chain = chain;
    this.count = count;
  }

  /** The labels of a model whose only regimes are those of one chain, if they are exchangeable. */
  public static Optional<RegimeLabels> of(Binding binding, Model model) {
    List<Variable> chains =
        binding
            .analysis()
            .equations()
            .rulesOf(Variable.Role.REGIME, Variable.Role.PARAMETER)
            .stream()
            .filter(rule -> rule.isByRow() && rule.law().isDiscrete())
            .map(Rule::variable)
            .distinct()
            .toList();
    List<Regimes> regimes =
        model.factors().stream()
            .flatMap(each -> each.capability(Regimes.class).stream())
            .limit(1)
            .toList();
    return chains.size() != 1 || regimes.isEmpty() || regimes.get(0).regimes() < 2
        ? Optional.empty()
        : new Exchangeability(binding, model, chains.get(0), regimes.get(0).regimes()).find();
  }

  private Optional<RegimeLabels> find() {
    Dependence dependence = new Dependence(binding.analysis(), List.of(chain));
    Set<Variable> followed = new HashSet<>();
    for (Rule rule : binding.analysis().equations().rules()) {
      rule.forEachRead(
          read -> {
            for (int k = 0; read instanceof Term.Element && k < read.parts().size(); k++) {
              if (dependence.isIn(read.part(k))) {
                addFamilies(read.variable(), k, followed);
              }
            }
          });
    }
    if (families.isEmpty()) {
      return Optional.empty();
    }
    List<Block> ofLaw =
        binding.blocks(Flow.arguments(binding.analysis().plain().rulesOf(chain))).stream()
            .filter(block -> block.isParameter() && block.isContinuous() && !model.isFixed(block))
            .filter(block -> families.stream().noneMatch(family -> family.contains(block)))
            .toList();
    return candidates(ofLaw).stream().filter(this::hasEvenLimits).filter(this::holds).findFirst();
  }

  /**
   * Adds an array's blocks along one index or, if it is derived, those of the vectors behind it.
   */
  private void addFamilies(Variable array, int index, Set<Variable> followed) {
    if (array.isSeries() || array.rank() <= index || array.extent(index) != count) {
      return;
    }
    if (array.role() == Variable.Role.DERIVED && followed.add(array)) {
      for (Rule rule : binding.analysis().plain().rulesOf(array)) {
        rule.forEachRead(read -> addFamilies(read.variable(), 0, followed));
      }
    }
    if (array.role() != Variable.Role.PARAMETER) {
      return;
    }
    Map<List<Integer>, List<Block>> byOtherIndices = new LinkedHashMap<>();
    for (Block block : model.freeBlocks()) {
      if (block.isParameter() && block.size() == 1 && binding.parameters().isOf(block, array)) {
        int[] indices = array.indices(binding.parameters().place(block).cell());
        indices[index] = 0;
        byOtherIndices.computeIfAbsent(Ints.asList(indices), key -> new ArrayList<>()).add(block);
      }
    }
    byOtherIndices.values().stream()
        .filter(family -> family.size() == count)
        .forEach(families::add);
  }

  /** The ways in which the parameters of the chain's law may follow a renumbering. */
  private List<RegimeLabels> candidates(List<Block> ofLaw) {
    List<Block> none = List.of();
    List<Block> vectors = ofLaw.stream().filter(block -> block.size() == count).toList();
    List<RegimeLabels> candidates = new ArrayList<>();
    if (vectors.size() == count || vectors.size() == 1) {
      candidates.add(
          vectors.size() == 1 ? labels(none, none, vectors) : labels(none, vectors, none));
    } else if (ofLaw.stream().allMatch(block -> block.size() == 1)) {
      candidates.add(labels(none, none, none));
      if (ofLaw.size() == count) {
        candidates.add(labels(ofLaw, none, none));
      } else if (count == 2 && ofLaw.size() == 1) {
        candidates.add(labels(none, none, ofLaw));
      }
    }
    return candidates;
  }

  private RegimeLabels labels(List<Block> stays, List<Block> transitions, List<Block> weights) {
    Optional<Block> path =
        model.blocks().stream().filter(block -> block.kind() == Block.Kind.PATH).findFirst();
    return new RegimeLabels(
        count,
        joined(List.copyOf(families), stays.isEmpty() ? List.of() : List.of(stays)),
        transitions,
        path,
        List.of(),
        true,
        path.isPresent()
            ? weights
            : joined(weights, List.of(binding.parameters().latentBlock(chain))));
  }

  private boolean hasEvenLimits(RegimeLabels labels) {
    List<Block> all = labels.blocks();
    return Set.copyOf(all).size() == all.size()
        && model.constraints().stream().allMatch(each -> Collections.disjoint(each.blocks(), all))
        && labels.switching().stream()
            .allMatch(family -> family.stream().map(model::support).distinct().count() == 1)
        && labels.byRegime().stream()
            .filter(block -> block.isParameter() && block.size() == 1)
            .map(model::support)
            .allMatch(range -> Math.abs(range.lower() + range.upper() - 1) < TOLERANCE);
  }

  private boolean holds(RegimeLabels labels) {
    Model unconstrained = model.keeping(factor -> !(factor instanceof Constraint));
    State state = unconstrained.newState();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    int[] swap = IntStream.range(0, count).map(j -> j < 2 ? 1 - j : j).toArray();
    int[] rotation = IntStream.range(0, count).map(j -> (j + 1) % count).toArray();
    int agreed = 0;
    for (int attempt = 0; attempt < ATTEMPTS && agreed < POINTS; attempt++) {
      for (int f = 0; f < unconstrained.priors().size(); f++) {
        ((Prior) state.factor(f)).start(state, random);
      }
      double prior = state.logPrior();
      if (Double.isFinite(prior) && Double.isFinite(state.logLikelihood())) {
        double likelihood = state.logLikelihood();
        for (int[] order : List.of(swap, rotation)) {
          labels.permute(state, order);
          if (!agree(state.logPrior(), prior) || !agree(state.logLikelihood(), likelihood)) {
            return false;
          }
        }
        agreed++;
      }
    }
    return agreed == POINTS;
  }

  private static boolean agree(double a, double b) {
    return Math.abs(a - b) <= TOLERANCE * (1 + Math.abs(b));
  }
}
