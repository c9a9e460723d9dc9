package regimen.language.lower;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.interpret.Evaluator;
import regimen.language.tree.Affine;
import regimen.language.tree.Bounds;
import regimen.language.tree.Op;
import regimen.language.tree.Phase;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/**
 * Turns rules into steps. Terms of data alone become tables, terms that do not change in a loop are
 * computed before it, and large terms are cut up, so that no one step needs much code.
 */
public final class Lowering {
  private static final int MAX_NODES = 44;
  private static final int MAX_TABLE = 1 << 20;
  private static final int MAX_KEPT = 1 << 21;
  // Operations that cost more than a store, and whose derivatives need their values.
  private static final Set<Op> DEAR =
      Set.of(Op.EXP, Op.LOGISTIC, Op.TANH, Op.POWER, Op.MASS, Op.BESSEL);

  private final Analysis analysis;
  private final Memories memories;
  private final Map<Variable, Slot> slots = new HashMap<>();
  private final Map<Term, Slot> tables = new HashMap<>();
  private final Evaluator evaluator = new Evaluator();
  private final Node rows;
  // The steps so far of the current call, and the invariant terms that they have computed.
  private List<Step> steps = new ArrayList<>();
  private final Map<Term, Node> hoisted = new HashMap<>();
  // What the current stage computes, which therefore changes within its loops.
  private Set<Variable> changing = Set.of();
  private int keptCells;

  public Lowering(Analysis analysis, Memories memories) {
    this.analysis = analysis;
    this.memories = memories;
    rows = number(analysis.rows());
  }

  /** A number that is read, not written into the code, which then serves for other data too. */
  private static Node number(double value) {
    return new Node.Load(Cell.first(Slot.of(new double[] {value, Double.NaN})));
  }

  public Slot slot(Variable variable) {
    return slots.computeIfAbsent(
        variable, v -> v.isKnown() ? Slot.of(v.values()) : Slot.varying(v.size()));
  }

  /** The steps that compute some stages of definitions. */
  public List<Step> define(List<Stage> stages) {
    for (Stage stage : stages) {
      changing = stage.rules().stream().map(Rule::variable).collect(Collectors.toSet());
      Rule first = stage.rules().get(0);
      if (first.value() instanceof Term.Memory memory
          && (memory.variable().isKnown()
              || (stage.rules().size() == 1 && isIndicator(memory.variable())))
          && Terms.isInvariant(memory.order())) {
        Scope scope = new Scope(first, Map.of());
        Slot order = scope.temporary(scope.node(memory.order())).slot();
        Slot result = slot(first.variable());
        Primitive whole =
            memory.variable().isKnown()
                ? memories.whole(memory, order, result)
                : memories.ofSteps(memory, slot(memory.variable()), order, result);
        steps.add(scope.close(List.of(new Step.Run(whole, new Node.Constant(0), false))));
      } else if (first.isByRow()) {
        defineRows(stage);
      } else {
        steps.add(
            stage
                .order()
                .get()
                .map(order -> inOrder(stage, order))
                .orElseGet(() -> loops(first, this::definition)));
      }
    }
    changing = Set.of();
    return finish();
  }

  private boolean isIndicator(Variable series) {
    return analysis.fast().rulesOf(series).stream()
        .allMatch(rule -> rule.isDefinition() && rule.value().is(Op.EQUAL));
  }

  /** The steps that put the sum of some rules' log densities in the one cell of a slot. */
  public List<Step> total(List<Rule> draws, Slot total) {
    Cell result = Cell.first(total);
    steps.add(Step.Update.of(result, Step.Mode.SET, new Node.Constant(0)));
    for (Rule rule : draws) {
      List<Addend> addends = Addend.of(rule.logDensity());
      List<Cell> sums = addends.stream().map(addend -> Cell.first(Slot.varying(1))).toList();
      sums.forEach(sum -> steps.add(Step.Update.of(sum, Step.Mode.SET, new Node.Constant(0))));
      steps.add(loops(rule, scope -> scope.close(accumulate(scope, addends, sums))));
      Scope after = new Scope(rule, Map.of());
      List<Step.Write> writes = new ArrayList<>();
      for (int k = 0; k < sums.size(); k++) {
        Node product =
            Node.of(
                Op.MULTIPLY, after.node(addends.get(k).coefficient()), new Node.Load(sums.get(k)));
        writes.add(new Step.Write(result, Step.Mode.ADD, product));
      }
      steps.add(after.close(updates(writes)));
    }
    return finish();
  }

  private static List<Step> accumulate(Scope scope, List<Addend> addends, List<Cell> sums) {
    List<Step.Write> writes = new ArrayList<>();
    for (int k = 0; k < sums.size(); k++) {
      Addend addend = addends.get(k);
      writes.add(
          new Step.Write(
              sums.get(k),
              addend.isLog() ? Step.Mode.ADD_LOG : Step.Mode.ADD,
              scope.node(addend.term())));
    }
    return updates(writes);
  }

  /**
   * The steps that put a term's value, for each element of a rule, in a slot shaped like its
   * target.
   */
  public List<Step> store(Rule rule, Term value, Slot out) {
    steps.add(loops(rule, scope -> scope.set(scope.cell(out, rule.target()), scope.node(value))));
    return finish();
  }

  /** The steps that put an invariant term of a rule in one cell of a slot. */
  public List<Step> store(Rule rule, Term value, Slot out, int cell) {
    Scope scope = new Scope(rule, Map.of());
    steps.add(scope.set(new Cell(out, cell, Map.of(), null), scope.node(value)));
    return finish();
  }

  private List<Step> finish() {
    List<Step> done = steps;
    steps = new ArrayList<>();
    hoisted.clear();
    return done;
  }

  /** Writes that read nothing of one another, in as few updates as their size allows. */
  private static List<Step> updates(List<Step.Write> writes) {
    List<Step> updates = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= writes.size(); to++) {
      if (to == writes.size()
          || new Step.Update(writes.subList(from, to + 1)).nodes().size() > MAX_NODES) {
        updates.add(new Step.Update(List.copyOf(writes.subList(from, to))));
        from = to;
      }
    }
    return updates;
  }

  private void defineRows(Stage stage) {
    Node.Counter row = new Node.Counter();
    Map<Rule, Step> bodies = new HashMap<>();
    for (Phase phase : stage.phases()) {
      List<Step> body = new ArrayList<>();
      for (Rule rule : phase.rules()) {
        body.add(
            bodies.computeIfAbsent(
                rule, key -> definition(new Scope(rule, Map.of(Term.ROW, row)))));
      }
      steps.add(overRows(row, phase.from(), phase.to(), body));
    }
  }

  private Step overRows(Node.Counter row, int from, int to, List<Step> body) {
    return new Step.Loop(
        row,
        new Node.Constant(from),
        to >= analysis.rows() ? rows : new Node.Constant(to),
        false,
        body);
  }

  private Step definition(Scope scope) {
    Rule rule = scope.rule;
    Slot result = slot(rule.variable());
    if (!(rule.value() instanceof Term.Memory memory)) {
      return scope.set(scope.cell(result, rule.target()), scope.node(rule.value()));
    }
    Node order = scope.node(memory.order());
    Node row = scope.node(Term.ROW);
    if (memory.variable().isKnown()) {
      return scope.set(
          scope.cell(result, rule.target()),
          new Node.Call(memories.byRow(memory), List.of(order, row)));
    }
    Primitive running =
        memories.running(
            memory, rule.from(), slot(memory.variable()), scope.temporary(order).slot(), result);
    return scope.close(List.of(new Step.Run(running, row, false)));
  }

  /** A body inside a rule's own loops. */
  private Step loops(Rule rule, Function<Scope, Step> body) {
    if (!rule.isByRow()) {
      return new Scope(rule, Map.of()).nest(rule.counters(), body);
    }
    Node.Counter row = new Node.Counter();
    return overRows(
        row, rule.from(), rule.to(), List.of(body.apply(new Scope(rule, Map.of(Term.ROW, row)))));
  }

  /** One loop over a table that says, for each turn, which rule to run and at which counters. */
  private Step inOrder(Stage stage, Stage.Order order) {
    Node.Counter turn = new Node.Counter();
    Function<IntUnaryOperator, Node> column =
        entry -> {
          double[] table = new double[order.turns() + 1];
          Arrays.setAll(table, i -> i < order.turns() ? entry.applyAsInt(i) : Double.NaN);
          return new Node.Load(new Cell(Slot.of(table), -1, Map.of(turn, 1), null));
        };
    Node which = column.apply(order::rule);
    Map<Integer, Node> places = new HashMap<>();
    List<Step> body = new ArrayList<>();
    for (Rule rule : stage.rules()) {
      Map<Term, Node> counters = new HashMap<>();
      for (int k = 0; k < rule.counters().size(); k++) {
        counters.put(
            rule.counters().get(k),
            places.computeIfAbsent(k, place -> column.apply(i -> order.counter(place, i))));
      }
      Node chosen = Node.of(Op.EQUAL, which, new Node.Constant(body.size()));
      body.add(new Step.When(chosen, List.of(definition(new Scope(rule, counters)))));
    }
    return new Step.Loop(turn, new Node.Constant(1), number(order.turns()), false, body);
  }

  /** One turn of the loops around some terms, which share their nodes and their temporaries. */
  private final class Scope {
    private final Rule rule;
    private final Bounds bounds;
    private final Map<Term, Node> counters;
    private final Map<Term, Node> nodes = new HashMap<>();
    private final List<Step> temporaries = new ArrayList<>();

    Scope(Rule rule, Map<Term, Node> counters) {
      this.rule = rule;
      this.counters = counters;
      bounds = analysis.bounds(rule);
    }

    Step close(List<Step> main) {
      return new Step.Scoped(temporaries, main);
    }

    Step set(Cell cell, Node value) {
      return close(List.of(Step.Update.of(cell, Step.Mode.SET, value)));
    }

    Cell temporary(Node value) {
      Cell cell = Cell.first(Slot.varying(1));
      temporaries.add(Step.Update.of(cell, Step.Mode.SET, value));
      return cell;
    }

    Step nest(List<Term.Counter> loops, Function<Scope, Step> body) {
      return loops.isEmpty()
          ? body.apply(this)
          : close(
              List.of(
                  loop(loops.get(0), inner -> inner.nest(loops.subList(1, loops.size()), body))));
    }

    private Step loop(Term.Counter counter, Function<Scope, Step> body) {
      Node.Counter turn = new Node.Counter();
      Map<Term, Node> inner = new HashMap<>(counters);
      inner.put(counter, turn);
      return new Step.Loop(
          turn,
          node(counter.from()),
          node(counter.to()),
          false,
          List.of(body.apply(new Scope(rule, inner))));
    }

    Node node(Term term) {
      Node node = counters.getOrDefault(term, nodes.get(term));
      if (node == null) {
        node = lower(term);
        nodes.put(term, node);
      }
      return node;
    }

    private Node lower(Term term) {
      if (term instanceof Term.Constant constant) {
        return new Node.Constant(constant.value());
      }
      if (term instanceof Term.Rows) {
        return rows;
      }
      if (term instanceof Term.Read read) {
        return new Node.Load(cell(slot(read.variable()), read));
      }
      Node table = Terms.isKnown(term) ? table(term) : null;
      if (table != null) {
        return table;
      }
      if (!counters.isEmpty()
          && Terms.isInvariant(term)
          && !term.has(
              part -> part instanceof Term.Read read && changing.contains(read.variable()))) {
        return hoist(term);
      }
      if (term instanceof Term.Sum sum) {
        Cell total = Cell.first(Slot.varying(1));
        Step loop =
            loop(
                sum.counter(),
                inner ->
                    inner.close(
                        List.of(Step.Update.of(total, Step.Mode.ADD, inner.node(sum.body())))));
        return keep(
            List.of(Step.Update.of(total, Step.Mode.SET, new Node.Constant(0)), loop),
            new Node.Load(total));
      }
      List<Node> inputs = new ArrayList<>();
      for (Term part : term.parts()) {
        inputs.add(node(part));
      }
      shorten(inputs);
      return term instanceof Term.Call call
          ? new Node.Call(call.function(), inputs)
          : operation(((Term.Apply) term).op(), inputs, term);
    }

    private Node operation(Op op, List<Node> inputs, Term term) {
      Node node = new Node.Operation(op, inputs);
      // The value of a whole definition is kept anyway.
      return DEAR.contains(op) && !(rule.isDefinition() && rule.value().equals(term))
          ? keep(List.of(), node)
          : node;
    }

    /** A value after some steps. If there is room, each turn keeps its own for the gradient. */
    private Node keep(List<Step> before, Node value) {

      List<Term> own = rule.isByRow() ? List.of(Term.ROW) : List.copyOf(rule.counters());
      if (own.isEmpty()
          || counters.size() != own.size()
          || !counters.keySet().containsAll(own)
          || keptCells + rule.variable().size() > MAX_KEPT) {
        temporaries.addAll(before);
        return value;
      }
      keptCells += rule.variable().size();
      Cell cell = cell(Slot.varying(rule.variable().size()), rule.target());
      temporaries.add(
          new Step.Kept(joined(before, List.of(Step.Update.of(cell, Step.Mode.SET, value)))));
      return new Node.Load(cell);
    }

    /** Moves the largest of some nodes to temporaries, until they are small together. */
    private void shorten(List<Node> inputs) {
      while (Node.inOrder(inputs).size() >= MAX_NODES) {
        Node largest =
            Collections.max(
                inputs, Comparator.comparing(input -> Node.inOrder(List.of(input)).size()));
        if (largest.inputs().isEmpty()) {
          return;
        }
        Collections.replaceAll(inputs, largest, new Node.Load(temporary(largest)));
      }
    }

    private Node hoist(Term term) {
      Node load = hoisted.get(term);
      if (load == null) {
        Scope outside = new Scope(rule, Map.of());
        Cell cell = Cell.first(Slot.varying(1));
        steps.add(outside.set(cell, outside.node(term)));
        load = new Node.Load(cell);
        hoisted.put(term, load);
      }
      return load;
    }

    /** A read from a table of a term's values; null if that would be too large. */
    private @Nullable Node table(Term term) {
      List<Term.Counter> axes = List.copyOf(Terms.freeCounters(term));
      if (Terms.readsRow(term)) {
        int size = analysis.rows();
        return axes.isEmpty()
            ? tabulated(term, List.of(Term.ROW), List.of(new Interval(1, size)))
            : null;
      }
      List<Interval> ranges = axes.stream().map(bounds::of).toList();
      boolean small = bounds.turns(axes) <= Math.max(MAX_TABLE, analysis.rows());
      return small
              && ranges.stream().allMatch(range -> range.width() >= 0 && range.lower() % 1 == 0)
          ? tabulated(term, List.copyOf(axes), ranges)
          : null;
    }

    private Node tabulated(Term term, List<Term> axes, List<Interval> ranges) {
      int[] extents = ranges.stream().mapToInt(range -> (int) range.width() + 1).toArray();
      Slot slot = tables.get(term);
      if (slot == null) {
        double[] values = new double[Arrays.stream(extents).reduce(1, (a, b) -> a * b) + 1];
        for (int cell = 0; cell < values.length - 1; cell++) {
          for (int k = extents.length - 1, rest = cell; k >= 0; rest /= extents[k--]) {
            int value = (int) ranges.get(k).lower() + rest % extents[k];
            if (axes.get(k) instanceof Term.Counter counter) {
              evaluator.set(counter, value);
            } else {
              evaluator.setRow(value);
            }
          }
          values[cell] = evaluator.value(term);
        }
        values[values.length - 1] = Double.NaN;
        slot = Slot.of(values);
        tables.put(term, slot);
      }
      List<Term> indices =
          IntStream.range(0, extents.length)
              .mapToObj(k -> Terms.plus(axes.get(k), 1 - ranges.get(k).lower()))
              .toList();
      return new Node.Load(cell(slot, indices, extents, true));
    }

    Cell cell(Slot slot, Term.Read read) {
      List<Term> indices =
          read instanceof Term.Lagged lagged ? List.of(Affine.fromRow(lagged.lag())) : read.parts();
      return cell(slot, indices, read.variable().shape(), false);
    }

    /** The cell at some indices from 1. Those that are not sure to be in range are checked. */
    private Cell cell(Slot slot, List<Term> indices, int[] extents, boolean ofTable) {
      Map<Node.Counter, Integer> strides = new LinkedHashMap<>();
      int offset = 0;
      for (int k = 0; k < extents.length; k++) {
        Affine index = Affine.of(indices.get(k));
        if (!isInRange(index, extents[k])) {
          return new Cell(slot, 0, Map.of(), checked(indices, extents, ofTable));
        }
        int extent = extents[k];
        offset = offset * extent + (int) index.constant() - 1;
        strides.replaceAll((counter, stride) -> stride * extent);
        index
            .slopes()
            .forEach(
                (counter, slope) ->
                    strides.merge((Node.Counter) node(counter), slope, Integer::sum));
      }
      return new Cell(slot, offset, strides, null);
    }

    private boolean isInRange(Affine index, int extent) {
      for (Term position : index.slopes().keySet()) {
        if (!(counters.get(position) instanceof Node.Counter)
            || (position instanceof Term.Counter c
                && !(Terms.isKnown(c.from()) && Terms.isKnown(c.to())))) {
          return false;
        }
      }
      return Terms.is(index.rest(), 0)
          && index.constant() % 1 == 0
          && new Interval(1, extent).contains(bounds.of(index.term()));
    }

    private Node checked(List<Term> indices, int[] extents, boolean ofTable) {
      List<Node> parts = new ArrayList<>();
      for (Term index : indices) {
        // An index into a table is a counter plus a number, and must not become a table itself.
        parts.add(
            ofTable && index.is(Op.ADD)
                ? Node.of(Op.ADD, node(index.part(0)), node(index.part(1)))
                : node(index));
      }
      shorten(parts);
      Node offset = new Node.Constant(0);
      for (int k = 0; k < extents.length; k++) {
        Node extent = extents[k] == analysis.rows() ? rows : new Node.Constant(extents[k]);
        Node within = Node.of(Op.WITHIN, parts.get(k), extent);
        offset = k == 0 ? within : Node.of(Op.ADD, Node.of(Op.MULTIPLY, offset, extent), within);
      }
      return Node.inOrder(List.of(offset)).size() > MAX_NODES / 2
          ? new Node.Load(temporary(offset))
          : offset;
    }
  }
}
