package regimen.language.bind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.interpret.Evaluator;
import regimen.language.law.Family;
import regimen.language.tree.Equations;
import regimen.language.tree.Law;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelBuilder;
import regimen.spec.State;
import regimen.spec.capability.MissingValues;

/**
 * The blocks of a model's parameters. Each element has its own, so that it can have its own kernel;
 * but a Dirichlet vector is one block, and so is each row of a long array.
 */
public final class Parameters {
  private static final int LONG = 50;
  private static final int MAX_BLOCKS = 2_000;
  private static final int MAX_ELEMENTS = 100_000;

  /** A block holds successive cells of a variable. */
  public record Place(Block block, Variable variable, int cell) {}

  private final Analysis analysis;
  private final Map<Variable, NavigableMap<Integer, Place>> places = new HashMap<>();
  private final Map<Block, Place> placeOfBlock = new LinkedHashMap<>();
  private final Map<Rule, Set<Block>> targets = new HashMap<>();
  private final Map<Block, List<Rule>> owners = new HashMap<>();
  private final Map<Term.Read, List<Block>> reads = new HashMap<>();
  private final Map<Block, Double> fixed = new HashMap<>();
  private int coordinates;
  private int latentCoordinates;

  /** Adds the blocks to a graph, and fixes those that are fixed. */
  public Parameters(Analysis analysis, ModelBuilder graph) {
    this.analysis = analysis;
    Map<Rule, Equations.Simplex> simplexes = new HashMap<>();
    analysis
        .equations()
        .simplexes()
        .forEach(each -> each.rules().forEach(rule -> simplexes.put(rule, each)));
    analysis.equations().rulesOf(Variable.Role.PARAMETER).stream()
        .map(Rule::variable)
        .distinct()
        .forEach(variable -> declare(variable, simplexes, graph));
  }

  private void declare(
      Variable variable, Map<Rule, Equations.Simplex> simplexes, ModelBuilder graph) {
    List<Rule> rules = analysis.plain().rulesOf(variable);
    if (variable.isSeries()) {
      declareLatent(variable, rules, graph);
      return;
    }
    if (variable.name().equals(Variable.GAPS)) {
      declareGaps(variable, rules, graph);
      return;
    }
    Evaluator evaluator = new Evaluator();
    NavigableMap<Integer, Rule> cells = new TreeMap<>();
    for (Rule rule : rules) {
      int[] own = evaluator.cells(rule);
      if (coordinates + cells.size() + own.length > MAX_ELEMENTS) {
        throw rule.at()
            .error("A model has at most 100,000 parameters, and this line passes that limit.");
      }
      Arrays.stream(own).forEach(cell -> cells.put(cell, rule));
    }
    boolean byRow =
        variable.size() > LONG
            && cells.size() == variable.size()
            && rules.stream()
                .noneMatch(rule -> rule.law().isDiscrete() || rule.law() == Family.FIXED)
            && rules.stream().map(this::support).distinct().count() == 1;
    NavigableMap<Integer, Place> own = new TreeMap<>();
    places.put(variable, own);
    cells.forEach(
        (cell, rule) -> {
          boolean simplex = simplexes.containsKey(rule);
          if (!(simplex || byRow) || cell % variable.extent(variable.rank() - 1) == 0) {
            own.put(cell, place(variable, cell, rule, simplex, byRow, graph));
          }
          Block block = own.lastEntry().getValue().block();
          if (targets.computeIfAbsent(rule, key -> new LinkedHashSet<>()).add(block)) {
            owners.computeIfAbsent(block, key -> new ArrayList<>()).add(rule);
          }
        });
    rules.stream().filter(rule -> rule.law() == Family.FIXED).forEach(rule -> fix(rule, graph));
  }

  /** A latent series is one block, from its first row on. */
  private void declareLatent(Variable series, List<Rule> rules, ModelBuilder graph) {
    boolean whole = rules.get(0).law().isDiscrete();
    for (Rule rule : rules) {
      Law law = rule.law();
      if (law.isDiscrete() != whole || law == Family.FIXED || law == Family.REMAINDER) {
        throw rule.at()
            .error(
                ("The data have no %1$s, so it is latent, and its laws must be all continuous or"
                        + " all discrete. A known start is written as in %1$s[1] = 0.")
                    .formatted(series));
      }
    }
    int first = rules.stream().mapToInt(Rule::from).min().orElseThrow() - 1;
    if (first >= series.size()) {
      throw rules.get(0).at().error("This latent series begins after the last row of the data.");
    }
    int size = series.size() - first;
    Block block =
        whole ? graph.latentIntegers(series.name(), size) : graph.latent(series.name(), size);
    Place place = new Place(block, series, first);
    latentCoordinates += place.block().size();
    places.put(series, new TreeMap<>(Map.of(first, place)));
    placeOfBlock.put(place.block(), place);
    owners.put(place.block(), rules);
    rules.forEach(rule -> targets.put(rule, Set.of(place.block())));
  }

  /** Missing values are one latent block. */
  private void declareGaps(Variable gaps, List<Rule> rules, ModelBuilder graph) {
    Place place = new Place(graph.latent(MissingValues.BLOCK, gaps.size()), gaps, 0);
    latentCoordinates += gaps.size();
    places.put(gaps, new TreeMap<>(Map.of(0, place)));
    placeOfBlock.put(place.block(), place);
    owners.put(place.block(), rules);
    targets.put(rules.get(0), Set.of(place.block()));
  }

  private Place place(
      Variable variable, int cell, Rule rule, boolean simplex, boolean byRow, ModelBuilder graph) {
    if (placeOfBlock.size() == MAX_BLOCKS) {
      throw rule.at()
          .error(
              "A model has at most 2,000 parameters outside its long arrays of one continuous"
                  + " law.");
    }
    Block block;
    if (simplex || byRow) {
      int last = variable.rank() - 1;
      String name = Variable.indexed(variable.name(), Arrays.copyOf(variable.indices(cell), last));
      block =
          simplex
              ? graph.simplex(name, variable.extent(last))
              : graph.vector(name, variable.extent(last));
    } else {
      String name = variable.elementName(cell);
      block = rule.law().isDiscrete() ? graph.integer(name) : graph.scalar(name);
    }
    coordinates += block.size();
    Place place = new Place(block, variable, cell);
    placeOfBlock.put(block, place);
    return place;
  }

  private void fix(Rule rule, ModelBuilder graph) {
    Evaluator evaluator = new Evaluator();
    evaluator.forEach(
        rule,
        () -> {
          double value = evaluator.value(rule.value());
          if (!Terms.isKnown(rule.value()) || !Double.isFinite(value)) {
            throw rule.at()
                .error(
                    "A parameter is fixed at a finite number. To tie it to others, define it with"
                        + " =.");
          }
          Block block = at(rule.variable(), evaluator.cell(rule.target())).block();
          fixed.put(block, value);
          graph.fix(block, value);
        });
  }

  /** Bounds on the target of a prior that hold whatever its arguments are. */
  public Interval support(Rule rule) {
    return analysis.bounds(rule).of(rule);
  }

  public List<Block> blocks() {
    return List.copyOf(placeOfBlock.keySet());
  }

  public boolean isFixed(Block block) {
    return fixed.containsKey(block);
  }

  public Place place(Block block) {
    return Objects.requireNonNull(placeOfBlock.get(block));
  }

  /** The place of the block that holds a cell. */
  public Place at(Variable variable, int cell) {
    return Objects.requireNonNull(places.get(variable)).floorEntry(cell).getValue();
  }

  /** Whether a block holds cells of a variable. */
  public boolean isOf(Block block, Variable variable) {
    return placeOfBlock.containsKey(block) && place(block).variable().equals(variable);
  }

  public Block latentBlock(Variable series) {
    return at(series, series.size() - 1).block();
  }

  /** Gives a state one row, counted from zero, of a latent series. */
  public void setLatent(State state, Variable series, int row, double value) {
    Place place = at(series, row);
    state.set(place.block().coordinate(row - place.cell()), value);
  }

  /** The blocks that a prior's rule is about. */
  public Set<Block> targets(Rule rule) {
    return targets.getOrDefault(rule, Set.of());
  }

  /** The rules that give a block's elements their laws. */
  public List<Rule> owners(Block block) {
    return owners.getOrDefault(block, List.of());
  }

  /** The free scalar block that a term is, if it is one. */
  public Optional<Block> scalar(Term term) {
    if (term instanceof Term.Element element
        && element.parts().stream().allMatch(Term.Constant.class::isInstance)) {
      return of(element).stream()
          .filter(block -> block.size() == 1 && !block.isLatent() && !isFixed(block))
          .findFirst();
    }
    return Optional.empty();
  }

  /** The blocks that one read may touch; none unless it reads a parameter. */
  public synchronized List<Block> of(Term.Read read) {
    NavigableMap<Integer, Place> all = places.get(read.variable());
    return all == null
        ? List.of()
        : reads.computeIfAbsent(
            read,
            key -> {
              List<Interval> box = analysis.plain().box(read);
              return all.values().stream()
                  .filter(place -> touches(box, place))
                  .map(Place::block)
                  .toList();
            });
  }

  private static boolean touches(List<Interval> box, Place place) {
    int[] indices = place.variable().indices(place.cell());
    int compared =
        place.block().size() == 1 && !place.block().isLatent()
            ? indices.length
            : indices.length - 1;
    return IntStream.range(0, compared).allMatch(k -> box.get(k).contains(indices[k]));
  }

  /** The blocks that some terms depend on, in the order of the graph. */
  public List<Block> readBy(List<Term> terms, Flow flow) {
    Set<Block> blocks = new HashSet<>();
    flow.reads(terms, Variable.Role.PARAMETER).forEach(read -> blocks.addAll(of(read)));
    return sorted(blocks);
  }

  public static List<Block> sorted(Collection<Block> blocks) {
    return blocks.stream()
        .distinct()
        .sorted(Comparator.comparing(block -> block.coordinate(0)))
        .toList();
  }

  /** Gives an evaluator the values of some blocks. */
  public void load(List<Block> blocks, State state, Evaluator evaluator) {
    for (Block block : blocks) {
      Place place = place(block);
      double[] cells = evaluator.edit(place.variable());
      for (int i = 0; i < block.size(); i++) {
        cells[place.cell() + i] = state.get(block, i);
      }
    }
  }

  /** Coordinates that lie within each block's bounds, with the fixed ones at their values. */
  public double[] reference() {
    double[] point = new double[coordinates + latentCoordinates];
    for (Block block : blocks()) {
      Interval support = support(owners(block).get(0));
      double inside =
          block.kind() == Block.Kind.SIMPLEX
              ? 1.0 / block.size()
              : inside(support, !block.isContinuous());
      Arrays.fill(
          point,
          block.coordinate(0),
          block.coordinate(block.size()),
          fixed.getOrDefault(block, inside));
    }
    return point;
  }

  /** A plain value within some bounds. */
  public static double inside(Interval bounds, boolean whole) {
    double value =
        Double.isFinite(bounds.width())
            ? bounds.lower() + bounds.width() / 2
            : Math.min(Math.max(0, bounds.lower() + 1), bounds.upper() - 1);
    return whole ? Math.rint(value) : value;
  }
}
