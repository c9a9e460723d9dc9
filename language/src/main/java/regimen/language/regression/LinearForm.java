package regimen.language.regression;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.bind.Parameters;
import regimen.language.law.Family;
import regimen.language.law.Truncation;
import regimen.language.tree.Bounds;
import regimen.language.tree.Factors;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.spec.Block;

/**
 * What is linear in a product of normal laws. Each law's standard deviation is a scale, which is
 * the same in all its rows, times a weight.
 *
 * @param coefficients the blocks in which all residuals are jointly linear
 * @param design the other free blocks that the residuals or the weights depend on
 * @param order the one such block, if it only sets the order of memories of fixed series
 */
public record LinearForm(
    List<LinearForm.Group> groups,
    List<Block> coefficients,
    List<Block> design,
    Optional<Block> order) {
  private static final int MAX_COEFFICIENTS = 100;
  // Each costs a pass over the data whenever the design changes.
  private static final int MAX_REPEATED = 30;
  private static final double MAX_CELLS = 3e7;
  private static final int MAX_GROUPS = 200;
  private static final int MAX_OPENINGS = 4;

  /** One rule; its variance is a block to whose root its scale is proportional. */
  public record Group(
      Rule rule, Term residual, Term scale, Term weight, Optional<Block> variance) {}

  /** The form of some rules, if all are normal and some block is a coefficient or a variance. */
  public static Optional<LinearForm> of(Binding binding, List<Rule> rules) {
    if (rules.size() > MAX_GROUPS || rules.stream().anyMatch(rule -> rule.law() != Family.NORMAL)) {
      return Optional.empty();
    }
    LinearForm form = new Search(binding, rules).find();
    return form.coefficients.isEmpty() && form.variances().isEmpty()
        ? Optional.empty()
        : Optional.of(form);
  }

  public List<Block> variances() {
    return Parameters.sorted(groups.stream().flatMap(group -> group.variance().stream()).toList());
  }

  /** Whether the sums of squares take a time that does not grow with the data. */
  public boolean isConstantTime() {
    return design.isEmpty() || order.isPresent();
  }

  /** The residuals and the weights. */
  List<Term> terms() {
    return terms(groups);
  }

  private static List<Term> terms(List<Group> groups) {
    return groups.stream().flatMap(group -> Stream.of(group.residual(), group.weight())).toList();
  }

  static Degrees degrees(Binding binding, List<Stage> stages, Collection<Block> unknowns) {
    Set<Block> set = new HashSet<>(unknowns);
    return new Degrees(
        stages,
        binding.analysis().fast(),
        read ->
            Collections.disjoint(set, binding.parameters().of(read))
                ? Degrees.CONSTANT
                : Degrees.LINEAR);
  }

  private static final class Search {
    private final Binding binding;
    private final Parameters parameters;
    private final Flow flow;
    private final List<Group> groups = new ArrayList<>();
    private final List<Stage> stages;
    private final List<Block> inside;
    private final double cells;

    Search(Binding binding, List<Rule> rules) {
      this.binding = binding;
      parameters = binding.parameters();
      flow = binding.analysis().fast();
      for (Rule rule : rules) {
        Factors sd = split(rule.arguments().get(1), binding.analysis().bounds(rule));
        Term residual = Terms.minus(rule.target(), rule.arguments().get(0));
        groups.add(new Group(rule, residual, sd.invariant(), sd.varying(), Optional.empty()));
      }
      stages = binding.analysis().stagesFor(terms(groups), flow);
      inside = free(terms(groups));
      cells = rules.stream().mapToDouble(rule -> rule.variable().size()).sum();
    }

    /** A standard deviation as a scale times a weight, where the scale cannot be negative. */
    private static Factors split(Term sd, Bounds bounds) {
      if (Terms.isInvariant(sd)) {
        return new Factors(sd, Terms.ONE);
      }
      if (sd.is(Op.SQRT) || sd.is(Op.MULTIPLY) || sd.is(Op.DIVIDE)) {
        List<Factors> parts = sd.parts().stream().map(part -> split(part, bounds)).toList();
        if (parts.stream().allMatch(part -> bounds.of(part.invariant()).lower() >= 0)) {
          return new Factors(
              sd.with(parts.stream().map(Factors::invariant).toList()),
              sd.with(parts.stream().map(Factors::varying).toList()));
        }
      }
      return new Factors(Terms.ONE, sd);
    }

    private List<Block> free(List<Term> terms) {
      return binding.blocks(terms).stream().filter(block -> !parameters.isFixed(block)).toList();
    }

    LinearForm find() {
      List<Block> inSpread =
          free(groups.stream().flatMap(g -> Stream.of(g.scale(), g.weight())).toList());
      List<Block> candidates =
          inside.stream()
              .filter(block -> block.kind() == Block.Kind.REAL && !inSpread.contains(block))
              .toList();
      int most = (int) Math.min(MAX_COEFFICIENTS, MAX_CELLS / cells);
      List<Group> scaled = withVariances(inSpread);
      LinearForm all = form(scaled, linear(candidates, most));
      return all.isConstantTime()
          ? all
          : form(
              scaled,
              linear(
                  candidates.stream().filter(this::hasGaussianPrior).toList(),
                  Math.min(most, MAX_REPEATED)));
    }

    private boolean hasGaussianPrior(Block block) {
      return parameters.owners(block).stream()
          .map(rule -> Truncation.baseOf(rule.law()))
          .allMatch(law -> law == Family.NORMAL || law == Family.FLAT);
    }

    /** A large jointly linear set: the better of two greedy choices, from either end. */
    private List<Block> linear(List<Block> candidates, int most) {
      if (Block.coordinates(candidates).length > 2 * MAX_COEFFICIENTS) {
        return List.of();
      }
      List<Block> best = isLinear(candidates) ? candidates : List.of();
      for (List<Block> order : List.of(candidates, Lists.reverse(candidates))) {
        List<Block> chosen = new ArrayList<>();
        for (int i = 0; best.size() < candidates.size() && i < order.size(); i++) {
          chosen.add(order.get(i));
          if (!isLinear(chosen)) {
            chosen.remove(order.get(i));
          }
        }
        best = chosen.size() > best.size() ? chosen : best;
      }
      return Block.coordinates(best).length <= most ? Parameters.sorted(best) : List.of();
    }

    private boolean isLinear(List<Block> blocks) {
      return degrees(binding, stages, blocks).of(terms(groups)) <= Degrees.LINEAR;
    }

    private LinearForm form(List<Group> scaled, List<Block> coefficients) {
      List<Block> design = inside.stream().filter(block -> !coefficients.contains(block)).toList();
      boolean one = design.size() == 1 && design.get(0).size() == 1;
      return new LinearForm(
          scaled,
          coefficients,
          design,
          one ? Optional.of(design.get(0)).filter(this::isOnlyOrder) : Optional.empty());
    }

    /** Whether the residuals are linear in memories of order ±d, and have nothing else of d. */
    private boolean isOnlyOrder(Block d) {
      Degrees degrees =
          new Degrees(
              stages,
              flow,
              read -> {
                if (read instanceof Term.Memory memory && memory.variable().isKnown()) {
                  Term order =
                      memory.order().is(Op.NEGATE) ? memory.order().part(0) : memory.order();
                  return parameters.scalar(order).equals(Optional.of(d))
                      ? Degrees.LINEAR
                      : Degrees.CONSTANT;
                }
                return parameters.of(read).contains(d) ? Degrees.NONLINEAR : Degrees.CONSTANT;
              });
      return groups.stream()
          .allMatch(
              g ->
                  degrees.of(g.residual()) <= Degrees.LINEAR
                      && degrees.of(g.weight()) == Degrees.CONSTANT);
    }

    private List<Group> withVariances(List<Block> inSpread) {
      List<Group> result = new ArrayList<>(groups);
      List<List<Block>> reads = groups.stream().map(group -> free(List.of(group.scale()))).toList();
      for (Block block : inSpread) {
        int[] scaled =
            IntStream.range(0, groups.size()).filter(g -> reads.get(g).contains(block)).toArray();
        if (!inside.contains(block)
            && block.kind() == Block.Kind.REAL
            && Arrays.stream(scaled)
                .allMatch(
                    g ->
                        result.get(g).variance().isEmpty()
                            && power(groups.get(g).scale(), block, 0) == 0.5)
            && parameters.support(parameters.owners(block).get(0)).lower() >= 0) {
          for (int g : scaled) {
            Group old = groups.get(g);
            result.set(
                g,
                new Group(
                    old.rule(), old.residual(), old.scale(), old.weight(), Optional.of(block)));
          }
        }
      }
      return result;
    }

    /** The power of a block to which an invariant term is proportional; NaN if there is none. */
    private double power(Term term, Block block, int openings) {
      if (parameters.scalar(term).equals(Optional.of(block))) {
        return 1;
      }
      if (!binding.blocks(List.of(term)).contains(block)) {
        return 0;
      }
      if (!(term instanceof Term.Apply apply)) {
        return flow.open(term)
            .filter(opened -> openings < MAX_OPENINGS)
            .map(opened -> power(opened, block, openings + 1))
            .orElse(Double.NaN);
      }
      double first = power(term.part(0), block, openings);
      return switch (apply.op()) {
        case MULTIPLY -> first + power(term.part(1), block, openings);
        case DIVIDE -> first - power(term.part(1), block, openings);
        case SQRT -> first / 2;
        case SQUARE -> first * 2;
        default -> Double.NaN;
      };
    }
  }
}
