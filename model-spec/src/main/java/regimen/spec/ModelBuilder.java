package regimen.spec;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import regimen.spec.capability.BreakLaw;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Fixed;
import regimen.spec.prior.IndependentPrior;

/**
 * Declares a model: first blocks, then a prior for each, then constraints and likelihoods.
 *
 * <pre>{@code
 * ModelBuilder graph = new ModelBuilder();
 * Block rate = graph.scalar("rate");
 * graph.prior(rate, Distributions.gamma(2, 1));
 * graph.observe(Factor.of("counts", List.of(rate), s -> 7 * Math.log(s.get(rate)) - s.get(rate)));
 * Model model = graph.build();
 * }</pre>
 */
public final class ModelBuilder {
  final List<Block> blocks = new ArrayList<>();
  final List<Prior> priors = new ArrayList<>();
  final List<Constraint> constraints = new ArrayList<>();
  final List<Factor> likelihoods = new ArrayList<>();
  final List<Derived> derived = new ArrayList<>();
  final Map<Block, double[]> fixed = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  Optional<RegimeLabels> labels = Optional.empty();
  int coordinates;

  public Block scalar(String name) {
    return add(name, Block.Kind.REAL, 1, true);
  }

  public Block vector(String name, int size) {
    return add(name, Block.Kind.REAL, size, false);
  }

  /** A vector whose elements increase. */
  public Block ordered(String name, int size) {
    return add(name, Block.Kind.ORDERED, size, false);
  }

  public Block simplex(String name, int size) {
    return add(name, Block.Kind.SIMPLEX, size, false);
  }

  public Block integer(String name) {
    return add(name, Block.Kind.INTEGER, 1, true);
  }

  /** A latent regime, numbered from zero, for each of {@code rows} rows. */
  public Block path(String name, int rows) {
    return add(name, Block.Kind.PATH, rows, false);
  }

  /** A real {@linkplain Block#isLatent latent series}. */
  public Block latent(String name, int rows) {
    return add(name, Block.Kind.REAL, rows, false, true);
  }

  /** A {@linkplain Block#isLatent latent series} of whole numbers. */
  @Internal
  public Block latentIntegers(String name, int rows) {
    return add(name, Block.Kind.INTEGER, rows, false, true);
  }

  /** A block like another model's, for one unit of a panel or, if the unit is empty, for all. */
  @Internal
  public Block copy(Block original, String unit) {
    Block block = original.copy(unit, blocks.size(), coordinates);
    claim(block.name());
    blocks.add(block);
    coordinates += block.kind() == Block.Kind.PATH ? 0 : block.size();
    return block;
  }

  /** Gives each element of a block the same law, independently but for an ordered block's order. */
  public ModelBuilder prior(Block block, Distribution law) {
    if (law instanceof Fixed point) {
      double[] values = new double[block.size()];
      Arrays.fill(values, point.value());
      return fix(block, values);
    }
    return prior(new IndependentPrior(block, law));
  }

  public ModelBuilder prior(Prior prior) {
    priors.add(prior);
    return this;
  }

  /** Holds a block at the given values: it is then no parameter. */
  public ModelBuilder fix(Block block, double... values) {
    if (block.kind() == Block.Kind.PATH || values.length != block.size()) {
      throw new ModelException(
          block + " cannot be fixed at " + values.length + " values; its size is " + block.size());
    }
    boolean finite = Arrays.stream(values).allMatch(Double::isFinite);
    boolean fits =
        switch (block.kind()) {
          case INTEGER -> values[0] == Math.rint(values[0]);
          case SIMPLEX ->
              Arrays.stream(values).allMatch(p -> p >= 0)
                  && Math.abs(Arrays.stream(values).sum() - 1) < 1e-6;
          case ORDERED ->
              IntStream.range(1, values.length).allMatch(i -> values[i - 1] < values[i]);
          default -> true;
        };
    if (!finite || !fits) {
      String kind = block.kind().name().toLowerCase(Locale.ROOT);
      throw new ModelException(
          "%s cannot be fixed at %s: that is no finite %s value."
              .formatted(block, Arrays.toString(values), kind));
    }
    if (fixed.put(block, values.clone()) != null) {
      throw new ModelException(block + " has two priors. Give it one.");
    }
    return this;
  }

  public ModelBuilder constrain(Constraint constraint) {
    constraints.add(constraint);
    return this;
  }

  /** Adds the density of some data. Tempering flattens these factors and no others. */
  public ModelBuilder observe(Factor likelihood) {
    likelihoods.add(likelihood);
    return this;
  }

  public ModelBuilder derive(String name, ToDoubleFunction<State> value) {
    return derive(new Derived(name, value, Optional.empty()));
  }

  public ModelBuilder derive(Derived quantity) {
    claim(quantity.name());
    derived.add(quantity);
    return this;
  }

  public ModelBuilder regimes(RegimeLabels regimeLabels) {
    labels = Optional.of(regimeLabels);
    return this;
  }

  /**
   * Checks and freezes the graph.
   *
   * @throws ModelException if a block has no prior or two, or priors form a cycle
   */
  public Model build() {
    for (Factor factor : Iterables.<Factor>concat(priors, constraints, likelihoods)) {
      for (Block block : factor.blocks()) {
        if (!blocks.contains(block)) {
          throw new ModelException(
              "'" + factor.name() + "' reads " + block + ", which belongs to another model.");
        }
      }
    }
    Model model = new Model(this);
    BreakLaw.withSampledCount(model)
        .ifPresent(law -> labels.ifPresent(own -> own.requireSeparate(model)));
    return model;
  }

  private Block add(String name, Block.Kind kind, int size, boolean scalar) {
    return add(name, kind, size, scalar, false);
  }

  private Block add(String name, Block.Kind kind, int size, boolean scalar, boolean latent) {
    if (size < 1) {
      throw new ModelException("The size of " + name + " must be at least 1, not " + size + ".");
    }
    claim(name);
    Block block = new Block(name, kind, size, scalar, latent, blocks.size(), coordinates);
    blocks.add(block);
    coordinates += kind == Block.Kind.PATH ? 0 : size;
    return block;
  }

  private void claim(String name) {
    if (!names.add(name)) {
      throw new ModelException("The name " + name + " is used twice.");
    }
  }
}
