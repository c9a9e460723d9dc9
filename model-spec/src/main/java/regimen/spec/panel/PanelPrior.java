package regimen.spec.panel;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/** The priors and constraints of some parts of a panel: of every unit, or of what they share. */
final class PanelPrior implements Prior {
  /** Weighted draws to average in a part with constraints, lest one miss zero the whole product. */
  private static final int TRIES = 16;

  /** Values of the shared blocks to try, before a unit that cannot start is taken at its word. */
  private static final int FAILED_STARTS = 10;

  private final List<Part> parts;
  private final List<Block> targets;
  private final List<Block> blocks;
  private final List<Supplier<State>> states;
  private int failedStarts;

  /** A unit with a graph of priors and constraints alone, whose free blocks are the targets. */
  record Part(Unit unit, Model prior) {}

  private PanelPrior(List<Part> parts, List<Block> targets, List<Block> blocks, boolean forChain) {
    this.parts = parts;
    this.targets = targets;
    this.blocks = blocks;
    Function<Part, Supplier<State>> state =
        part -> forChain ? Suppliers.memoize(part.prior::newState) : part.prior::newState;
    states = parts.stream().map(state).toList();
  }

  static PanelPrior of(List<Part> parts) {
    List<Block> targets = new ArrayList<>();
    Set<Block> read = new LinkedHashSet<>();
    for (Part part : parts) {
      part.prior.freeBlocks().forEach(block -> targets.add(part.unit.inPanel(block)));
      part.prior
          .factors()
          .forEach(f -> f.blocks().forEach(block -> read.add(part.unit.inPanel(block))));
    }
    return new PanelPrior(parts, List.copyOf(targets), List.copyOf(read), false);
  }

  @Override
  public String name() {
    return targets.stream()
        .map(Block::family)
        .distinct()
        .collect(Collectors.joining(", ", "the prior of ", ""));
  }

  @Override
  public List<Block> targets() {
    return targets;
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public Factor forChain() {
    return new PanelPrior(parts, targets, blocks, true);
  }

  @Override
  public Interval support(Block target) {
    for (Part part : parts) {
      for (Block block : part.prior.freeBlocks()) {
        if (part.unit.inPanel(block) == target) {
          return part.prior.support(block);
        }
      }
    }
    throw new IllegalArgumentException(target + " is no target of this prior.");
  }

  @Override
  public double logDensity(State state) {
    double sum = 0;
    for (int p = 0; p < parts.size() && sum > Double.NEGATIVE_INFINITY; p++) {
      sum += stateOf(p, state).logPrior();
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    for (int p = 0; p < parts.size(); p++) {
      State own = stateOf(p, state);
      if (!PriorDraws.attempt(own, random)) {
        return false;
      }
      parts.get(p).unit.write(own, state);
    }
    return true;
  }

  /** Each part keeps one of its tries in proportion to its weight, and has their mean weight. */
  @Override
  public double drawWeighted(State state, UniformRandomProvider random) {
    double product = 1;
    for (int p = 0; p < parts.size() && product > 0; p++) {
      State own = stateOf(p, state);
      int tries = own.model().constraints().isEmpty() ? 1 : TRIES;
      double sum = 0;
      for (int k = 0; k < tries; k++) {
        double weight = PriorDraws.weighted(own, random);
        sum += weight;
        if (random.nextDouble() * sum < weight) {
          parts.get(p).unit.write(own, state);
        }
      }
      product *= sum / tries;
    }
    return product;
  }

  /** Each unit finds its own start, since all would seldom meet their constraints at once. */
  @Override
  public boolean start(State state, UniformRandomProvider random) {
    for (Part part : parts) {
      State own = part.unit.read(state, part.unit.conditional().newState());
      try {
        PriorDraws.start(own, random);
      } catch (ModelException e) {
        if (++failedStarts < FAILED_STARTS) {
          return false;
        }
        throw new ModelException(part.unit.name() + ": " + e.getMessage(), e);
      }
      part.unit.write(own, state);
    }
    return true;
  }

  private State stateOf(int part, State panel) {
    return parts.get(part).unit.read(panel, states.get(part).get());
  }
}
