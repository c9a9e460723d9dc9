package regimen.spec;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An immutable graph of blocks and factors, shared by all chains. */
public final class Model {
  private final List<Block> blocks;
  private final List<Prior> priors;
  private final List<Constraint> constraints;
  private final List<Factor> factors;
  private final List<Derived> derived;
  private final Map<Block, double[]> fixed;
  private final Optional<RegimeLabels> labels;
  private final int[][] readers;

  Model(ModelBuilder graph) {
    blocks = List.copyOf(graph.blocks);
    fixed = new LinkedHashMap<>(graph.fixed);
    priors = List.copyOf(parentsFirst(blocks, graph.priors, fixed.keySet()));
    constraints = List.copyOf(graph.constraints);
    derived = List.copyOf(graph.derived);
    labels = graph.labels;
    List<Factor> all =
        Stream.of(priors, constraints, graph.likelihoods).<Factor>flatMap(List::stream).toList();
    factors = all;
    readers = new int[blocks.size()][];
    for (Block block : blocks) {
      readers[block.index()] =
          IntStream.range(0, all.size()).filter(f -> all.get(f).blocks().contains(block)).toArray();
    }
  }

  public List<Block> blocks() {
    return blocks;
  }

  /** The blocks that are sampled: all but the fixed ones. */
  public List<Block> freeBlocks() {
    return blocks.stream().filter(block -> !isFixed(block)).toList();
  }

  public boolean isFixed(Block block) {
    return fixed.containsKey(block);
  }

  /** The block of this name; an unknown name is an error that suggests the nearest. */
  public Block block(String name) {
    List<String> names = blocks.stream().map(Block::name).toList();
    if (!names.contains(name)) {
      throw new ModelException("There is no block " + name + ". " + Spelling.suggest(name, names));
    }
    return blocks.get(names.indexOf(name));
  }

  /** Priors with parents first, then constraints, then likelihoods. Positions identify factors. */
  public List<Factor> factors() {
    return factors;
  }

  public List<Prior> priors() {
    return priors;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public boolean isLikelihood(int factor) {
    return factor >= priors.size() + constraints.size();
  }

  /** The positions, in order, of the factors that read any of these blocks. */
  public int[] factorsOf(Collection<Block> some) {
    if (some.size() == 1) {
      return readersOf(some.iterator().next()).clone();
    }
    return some.stream()
        .flatMapToInt(block -> Arrays.stream(readers[block.index()]))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The prior of a free block. */
  public Prior priorOf(Block block) {
    return priors.stream()
        .filter(prior -> prior.targets().contains(block))
        .findFirst()
        .orElseThrow(() -> new ModelException(block + " is fixed, so it has no prior."));
  }

  /** Bounds on each element of a free block. */
  public Interval support(Block block) {
    return priorOf(block).support(block);
  }

  /** Whether a block is a path that no likelihood reads, since they have summed it out. */
  @Internal
  public boolean isSummedOut(Block block) {
    return block.kind() == Block.Kind.PATH
        && Arrays.stream(readersOf(block)).noneMatch(this::isLikelihood);
  }

  public List<Derived> derived() {
    return derived;
  }

  /** The quantity that people are shown in place of a block, if there is one. */
  @Internal
  public Optional<Derived> shownFor(Block block) {
    return derived.stream().filter(d -> d.standsFor().equals(Optional.of(block))).findFirst();
  }

  public Optional<RegimeLabels> labels() {
    return labels;
  }

  /**
   * The same blocks with only some of the factors. The blocks whose priors are left out count as
   * fixed, at whatever values a state is then given.
   */
  @Internal
  public Model keeping(Predicate<Factor> kept) {
    ModelBuilder part = new ModelBuilder();
    part.blocks.addAll(blocks);
    part.fixed.putAll(fixed);
    part.labels = labels;
    for (Prior prior : priors) {
      if (kept.test(prior)) {
        part.priors.add(prior);
      } else {
        prior
            .targets()
            .forEach(
                block ->
                    part.fixed.put(
                        block, new double[block.kind() == Block.Kind.PATH ? 0 : block.size()]));
      }
    }
    constraints.stream().filter(kept).forEach(part.constraints::add);
    factors.stream()
        .skip((long) priors.size() + constraints.size())
        .filter(kept)
        .forEach(part.likelihoods::add);
    return new Model(part);
  }

  /** A state with the fixed blocks at their values and all others at zero. */
  public State newState() {
    State state = new State(this);
    fixed.forEach(
        (block, values) -> {
          if (values.length > 0) {
            state.set(block, values);
          }
        });
    return state;
  }

  /**
   * A builder with this model's blocks and priors, to which others and new likelihoods can be
   * added.
   */
  @Internal
  public ModelBuilder withoutLikelihoods() {
    ModelBuilder graph = new ModelBuilder();
    graph.blocks.addAll(blocks);
    graph.coordinates = Block.coordinates(blocks).length;
    graph.fixed.putAll(fixed);
    graph.priors.addAll(priors);
    graph.constraints.addAll(constraints);
    graph.derived.addAll(derived);
    graph.labels = labels;
    return graph;
  }

  /**
   * The same model, with its exchangeable regimes numbered by one rising parameter; or, if that has
   * no blocks, told apart by something outside it.
   */
  @Internal
  public Model orderedBy(List<Block> family) {
    RegimeLabels all = labels.orElseThrow();
    ModelBuilder graph = withoutLikelihoods().regimes(all.orderedBy(family));
    return withLikelihoods(
        family.isEmpty() ? graph : graph.constrain(Constraint.increasing(family)));
  }

  private Model withLikelihoods(ModelBuilder graph) {
    graph.likelihoods.addAll(factors.subList(priors.size() + constraints.size(), factors.size()));
    return new Model(graph);
  }

  /** The same model with another prior in the place of one. */
  @Internal
  public Model replacing(Prior old, Prior other) {
    ModelBuilder graph = withoutLikelihoods();
    graph.priors.set(graph.priors.indexOf(old), other);
    return withLikelihoods(graph);
  }

  int[] readersOf(Block block) {
    return readers[block.index()];
  }

  /** Sorts priors so that each comes after the priors of the blocks that it depends on. */
  private static List<Prior> parentsFirst(
      List<Block> blocks, List<Prior> priors, Set<Block> fixed) {
    Map<Block, Integer> owners = owners(blocks, priors, fixed);
    MutableGraph<Integer> graph = GraphBuilder.directed().build();
    for (int i = 0; i < priors.size(); i++) {
      graph.addNode(i);
      for (Block block : priors.get(i).blocks()) {
        Integer parent = owners.get(block);
        if (parent != null && parent != i) {
          graph.putEdge(parent, i);
        }
      }
    }
    List<Prior> sorted = new ArrayList<>();
    while (!graph.nodes().isEmpty()) {
      Stream<Integer> ready = graph.nodes().stream().filter(node -> graph.inDegree(node) == 0);
      int next = ready.findFirst().orElseThrow(() -> cycle(graph, priors));
      sorted.add(priors.get(next));
      graph.removeNode(next);
    }
    return sorted;
  }

  private static Map<Block, Integer> owners(
      List<Block> blocks, List<Prior> priors, Set<Block> fixed) {
    Map<Block, Integer> owners = new HashMap<>();
    for (int i = 0; i < priors.size(); i++) {
      for (Block target : priors.get(i).targets()) {
        if (owners.put(target, i) != null || fixed.contains(target)) {
          throw new ModelException(target + " has two priors. Give it one.");
        }
      }
    }
    for (Block block : blocks) {
      if (!owners.containsKey(block) && !fixed.contains(block)) {
        throw new ModelException(block + " has no prior. Give it one, or fix it.");
      }
    }
    return owners;
  }

  private static ModelException cycle(MutableGraph<Integer> graph, List<Prior> priors) {
    List<Integer> walk = new ArrayList<>();
    Integer node = graph.nodes().iterator().next();
    while (!walk.contains(node)) {
      walk.add(node);
      node = Collections.min(graph.predecessors(node));
    }
    walk.add(node);
    return new ModelException(
        walk.subList(walk.indexOf(node), walk.size()).stream()
            .map(i -> Block.names(priors.get(i).targets()))
            .collect(Collectors.joining(" depends on ", "The priors form a cycle: ", ".")));
  }
}
