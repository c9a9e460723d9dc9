package regimen.language.regime;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import regimen.language.bind.Binding;
import regimen.language.bind.Outputs;
import regimen.language.bind.Routine;
import regimen.language.differentiate.Adjoints;
import regimen.language.generate.Executable;
import regimen.language.lower.Lowering;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Block;

/**
 * Terms whose values generated code puts in arrays: one for each row, or just one. The thread that
 * binds the model adds them all before any frame is made.
 */
final class Tables {
  private final Binding binding;
  private final Rule anchor;
  private final Map<Key, Integer> numbers = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Supplier<Compiled> compiled = Suppliers.memoize(this::compile);
  private final Set<Variable> exposed = new LinkedHashSet<>();
  private final List<Rule> summed = new ArrayList<>();
  private long size;

  private record Key(Term term, boolean byRow) {}

  private record Entry(Key key, int from, int to) {}

  private record Compiled(
      Routine routine,
      List<Slot> slots,
      Map<Variable, Slot> exposed,
      Slot total,
      Executable forward,
      Supplier<Executable> reverse) {}

  /** Tables with the rows of the series that a rule is about. */
  Tables(Binding binding, Rule anchor) {
    this.binding = binding;
    this.anchor = anchor;
  }

  /** The number of a table of a term in some rows, from 1. Equal terms share it. */
  int byRow(Term term, int from, int to) {
    return add(new Key(term, true), from, to);
  }

  /** The same, but a term that is the same in every row has one cell. */
  int of(Term term, int from, int to) {
    return add(new Key(term, Terms.readsRow(term)), from, to);
  }

  /** Adds a table, from a row on, that is shared with no equal term. */
  void separate(Term term, int from) {
    entries.add(new Entry(new Key(term, true), from, Rule.OPEN));
  }

  private int add(Key key, int from, int to) {
    int number = numbers.computeIfAbsent(key, any -> entries.size());
    if (number == entries.size()) {
      entries.add(new Entry(key, from, to));
      size += key.term().size();
    }
    Entry old = entries.get(number);
    entries.set(number, new Entry(key, Math.min(from, old.from()), Math.max(to, old.to())));
    return number;
  }

  /** Lets frames reach the cells of a series, to give a latent one its values. */
  void expose(List<Variable> series) {
    exposed.addAll(series);
  }

  /** Makes frames add up the log densities of some laws too. */
  void sum(List<Rule> laws) {
    summed.addAll(laws);
  }

  /** What to AND with a row, counted from zero, for its cell in a table. */
  int mask(int table) {
    return entries.get(table).key().byRow() ? -1 : 0;
  }

  /** The number of tables that have a cell for each row. */
  long columns() {
    return entries.stream().filter(entry -> entry.key().byRow()).count();
  }

  /** The number of operations in all terms. */
  long size() {
    return size;
  }

  List<Block> blocks() {
    return binding.blocks(terms());
  }

  private List<Term> terms() {
    List<Term> terms = new ArrayList<>(Binding.terms(summed));
    entries.forEach(entry -> terms.add(entry.key().term()));
    exposed.forEach(variable -> terms.add(Outputs.whole(variable, anchor.at())));
    return terms;
  }

  private Compiled compile() {
    Routine routine = new Routine(binding, terms());
    Lowering lowering = routine.lowering();
    List<Step> steps = routine.definitions();
    List<Slot> slots = new ArrayList<>();
    for (Entry entry : entries) {
      Term term = entry.key().term();
      Rule rule = anchor.withValue(term).over(entry.from(), entry.to());
      Slot slot = Slot.varying(entry.key().byRow() ? binding.analysis().rows() : 1);
      slots.add(slot);
      steps.addAll(
          entry.key().byRow()
              ? lowering.store(rule, term, slot)
              : lowering.store(rule, term, slot, 0));
    }
    Slot total = Slot.varying(1);
    steps.addAll(lowering.total(summed, total));
    return new Compiled(
        routine,
        slots,
        Maps.toMap(exposed, lowering::slot),
        total,
        Executable.of(steps),
        Suppliers.memoize(() -> Executable.of(Adjoints.of(steps))));
  }

  Frame newFrame() {
    return new Frame();
  }

  /** One thread's arrays. Each has a spare cell at its end. */
  final class Frame {
    private final Compiled code = compiled.get();
    private final Routine.Frame frame = code.routine().newFrame();

    /** Fills the tables in, given the parameters by their coordinates. */
    void run(IntToDoubleFunction coordinates) {
      frame.load(coordinates);
      frame.run(code.forward());
    }

    double[] values(int table) {
      return frame.array(code.slots().get(table));
    }

    double[][] values() {
      return code.slots().stream().map(frame::array).toArray(double[][]::new);
    }

    double[] exposed(Variable variable) {
      return frame.array(Objects.requireNonNull(code.exposed().get(variable)));
    }

    double total() {
      return frame.array(code.total())[0];
    }

    /** The derivatives of some function in a table's cells, to be added to before a reversal. */
    double[] adjoints(int table) {
      return frame.array(code.slots().get(table).adjoint());
    }

    /** Adds the gradient of that function, and of a multiple of the total. */
    void reverse(double weightOfTotal, double[] gradient) {
      frame.array(code.total().adjoint())[0] = weightOfTotal;
      frame.run(code.reverse().get());
      frame.addAdjoints(gradient);
    }
  }
}
