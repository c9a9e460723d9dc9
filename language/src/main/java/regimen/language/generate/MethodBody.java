package regimen.language.generate;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.T_DOUBLE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import regimen.language.lower.Cell;
import regimen.language.lower.Node;
import regimen.language.lower.Primitive;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.NumericFunction;
import regimen.language.tree.Op;

/**
 * Writes one method. Around a loop it keeps in local variables the arrays, the cells that the loop
 * only reads, and the sums that it only adds to, since the JIT cannot tell that arrays are
 * distinct.
 */
final class MethodBody {
  private static final String ARITHMETIC = internal(Arithmetic.class);

  private final Generator generator;
  private final MethodVisitor code;
  private final List<Node.Counter> counters;
  private final Map<Node.Counter, Integer> counterLocals = new HashMap<>();
  private final Map<Slot, Integer> arrays = new HashMap<>();
  private final Map<Cell, Integer> constants = new HashMap<>();
  // A sum of logs has its running product in the next local.
  private final Map<Cell, Integer> sums = new HashMap<>();
  private final Map<Node, Integer> values = new HashMap<>();
  private final Set<Node> reused = new HashSet<>();
  private int locals = 2;

  MethodBody(Generator generator, MethodVisitor code, List<Node.Counter> outer) {
    this.generator = generator;
    this.code = code;
    counters = new ArrayList<>(outer);
    outer.forEach(counter -> counterLocals.put(counter, locals++));
  }

  private static String internal(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  /** The nodes that a step computes itself, apart from those of its body. */
  static List<Node> nodes(Step step) {
    if (step instanceof Step.Loop loop) {
      return Node.inOrder(List.of(loop.from(), loop.to()));
    }
    if (step instanceof Step.When when) {
      return Node.inOrder(List.of(when.condition()));
    }
    return step instanceof Step.Update update ? update.nodes() : List.of();
  }

  void block(List<Step> steps) {
    List<List<Step>> stretches = generator.stretches(steps, counters.isEmpty());
    if (stretches.size() == 1) {
      stretches.get(0).forEach(this::step);
      return;
    }
    for (List<Step> stretch : stretches) {
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(ALOAD, 1);
      counters.forEach(this::counter);
      String name = generator.method(stretch, counters);
      code.visitMethodInsn(
          INVOKESTATIC, Generator.NAME, name, Generator.descriptor(counters.size()), false);
    }
  }

  private void step(Step step) {
    int before = locals;
    values.clear();
    reused.clear();
    if (step instanceof Step.Update update) {
      update(update);
    } else if (step instanceof Step.Loop loop) {
      loop(loop);
    } else if (step instanceof Step.When when) {
      Label skip = new Label();
      noteReuse(List.of(when.condition()));
      push(when.condition());
      code.visitInsn(DCONST_0);
      code.visitInsn(DCMPL);
      code.visitJumpInsn(IFEQ, skip);
      block(when.body());
      code.visitLabel(skip);
    } else {
      Step.Run run = (Step.Run) step;
      helper(run.primitive(), Primitive.Instance.class);
      pushWhole(run.row());
      code.visitMethodInsn(
          INVOKEINTERFACE,
          internal(Primitive.Instance.class),
          run.reverse() ? "reverse" : "forward",
          "(I)V",
          true);
    }
    locals = before;
  }

  private void loop(Step.Loop loop) {
    int first = locals;
    int counter = locals++;
    int end = locals++;
    noteReuse(List.of(loop.from(), loop.to()));
    pushWhole(loop.backwards() ? loop.to() : loop.from());
    code.visitVarInsn(ISTORE, counter);
    pushWhole(loop.backwards() ? loop.from() : loop.to());
    code.visitVarInsn(ISTORE, end);
    counters.add(loop.counter());
    counterLocals.put(loop.counter(), counter);
    Map<Cell, Boolean> kept =
        generator.stretches(loop.body(), false).size() == 1 ? keep(loop) : Map.of();
    Label test = new Label();
    Label done = new Label();
    code.visitLabel(test);
    code.visitVarInsn(ILOAD, counter);
    code.visitVarInsn(ILOAD, end);
    code.visitJumpInsn(loop.backwards() ? IF_ICMPLT : IF_ICMPGT, done);
    block(loop.body());
    code.visitIincInsn(counter, loop.backwards() ? -1 : 1);
    code.visitJumpInsn(GOTO, test);
    code.visitLabel(done);
    kept.forEach(this::flush);
    counters.remove(counters.size() - 1);
    Stream.of(arrays, constants, sums)
        .forEach(held -> held.values().removeIf(local -> local >= first));
  }

  /** Moves what it can to locals, and returns the sums among them, and whether each is of logs. */
  private Map<Cell, Boolean> keep(Step.Loop loop) {
    List<Cell> loads = new ArrayList<>();
    List<Step.Write> writes = new ArrayList<>();
    List<Step> own = generator.stretches(loop.body(), false).get(0);
    own.forEach(step -> survey(step, loads, writes, true));
    Set<Slot> read = loads.stream().map(Cell::slot).collect(Collectors.toSet());
    Set<Slot> written = new HashSet<>();
    for (Step.Write write : writes) {
      written.add(write.cell().slot());
      if (write.mode() == Step.Mode.SET) {
        read.add(write.cell().slot());
      }
    }
    loads.clear();
    writes.clear();
    own.forEach(step -> survey(step, loads, writes, false));
    for (Cell cell : loads) {
      if (!cell.isFixed() || written.contains(cell.slot())) {
        keepArray(cell.slot());
      } else if (!constants.containsKey(cell)) {
        address(cell);
        code.visitInsn(DALOAD);
        constants.put(cell, store());
      }
    }
    Map<Cell, Boolean> kept = new LinkedHashMap<>();
    for (Step.Write write : writes) {
      Cell cell = write.cell();
      if (!cell.isFixed() || read.contains(cell.slot())) {
        keepArray(cell.slot());
      } else if (!sums.containsKey(cell)) {
        kept.put(cell, write.mode() == Step.Mode.ADD_LOG);
        code.visitInsn(DCONST_0);
        sums.put(cell, store());
        if (write.mode() == Step.Mode.ADD_LOG) {
          code.visitInsn(DCONST_1);
          store();
        }
      }
    }
    return kept;
  }

  /** Lists the cells that a step reads and writes: all of them, or those in this method only. */
  private void survey(Step step, List<Cell> loads, List<Step.Write> writes, boolean all) {
    for (Node node : nodes(step)) {
      if (node instanceof Node.Load load) {
        loads.add(load.cell());
      }
    }
    if (step instanceof Step.Update update) {
      writes.addAll(update.writes());
    }
    if (all || generator.stretches(step.body(), false).size() == 1) {
      step.body().forEach(inner -> survey(inner, loads, writes, all));
    }
  }

  private void keepArray(Slot slot) {
    if (!arrays.containsKey(slot)) {
      array(slot);
      code.visitVarInsn(ASTORE, locals);
      arrays.put(slot, locals++);
    }
  }

  private void flush(Cell cell, boolean isLog) {
    int sum = Objects.requireNonNull(sums.get(cell));
    address(cell);
    code.visitInsn(DUP2);
    code.visitInsn(DALOAD);
    code.visitVarInsn(DLOAD, sum);
    code.visitInsn(DADD);
    if (isLog) {
      addLog(sum + 2);
    }
    code.visitInsn(DASTORE);
  }

  private void addLog(int local) {
    code.visitVarInsn(DLOAD, local);
    call("log", "(D)D");
    code.visitInsn(DADD);
  }

  private void update(Step.Update update) {
    List<Node> roots = new ArrayList<>();
    for (Step.Write write : update.writes()) {
      roots.add(write.value());
      Stream.ofNullable(write.cell().computed()).forEach(roots::add);
    }
    noteReuse(roots);
    for (Node root : roots) {
      if (!values.containsKey(root)) {
        reused.remove(root);
        push(root);
        values.put(root, store());
      }
    }
    for (Step.Write write : update.writes()) {
      write(write.cell(), write.mode(), Objects.requireNonNull(values.get(write.value())));
    }
  }

  private void write(Cell cell, Step.Mode mode, int value) {
    Integer sum = sums.get(cell);
    if (sum != null && mode == Step.Mode.ADD_LOG) {
      multiply(sum, value);
      return;
    }
    if (sum != null) {
      code.visitVarInsn(DLOAD, sum);
    } else {
      address(cell);
      if (mode != Step.Mode.SET) {
        code.visitInsn(DUP2);
        code.visitInsn(DALOAD);
      }
    }
    if (mode == Step.Mode.ADD_LOG) {
      addLog(value);
    } else {
      code.visitVarInsn(DLOAD, value);
      if (mode == Step.Mode.ADD) {
        code.visitInsn(DADD);
      }
    }
    if (sum != null) {
      code.visitVarInsn(DSTORE, sum);
    } else {
      code.visitInsn(DASTORE);
    }
  }

  /** Takes a factor into a running product or, if that is not safe, both into the sum of logs. */
  private void multiply(int sum, int factor) {
    Label safe = new Label();
    code.visitVarInsn(DLOAD, sum + 2);
    code.visitVarInsn(DLOAD, factor);
    code.visitInsn(DMUL);
    int product = store();
    code.visitVarInsn(DLOAD, factor);
    code.visitVarInsn(DLOAD, product);
    call("isSafe", "(DD)Z");
    code.visitJumpInsn(IFNE, safe);
    code.visitVarInsn(DLOAD, sum);
    addLog(sum + 2);
    addLog(factor);
    code.visitVarInsn(DSTORE, sum);
    code.visitInsn(DCONST_1);
    code.visitVarInsn(DSTORE, product);
    code.visitLabel(safe);
    code.visitVarInsn(DLOAD, product);
    code.visitVarInsn(DSTORE, sum + 2);
  }

  private void noteReuse(List<Node> roots) {
    Set<Node> seen = new HashSet<>();
    Stream.concat(
            roots.stream(), Node.inOrder(roots).stream().flatMap(node -> node.inputs().stream()))
        .filter(node -> !seen.add(node) && !(node instanceof Node.Constant))
        .forEach(reused::add);
  }

  private void push(Node node) {
    Integer local =
        values.getOrDefault(
            node, node instanceof Node.Load load ? constants.get(load.cell()) : null);
    if (local != null) {
      code.visitVarInsn(DLOAD, local);
      return;
    }
    if (node instanceof Node.Constant constant) {
      code.visitLdcInsn(constant.value());
    } else if (node instanceof Node.Counter counter) {
      counter(counter);
      code.visitInsn(I2D);
    } else if (node instanceof Node.Load load) {
      address(load.cell());
      code.visitInsn(DALOAD);
    } else if (node instanceof Node.Operation operation) {
      node.inputs().forEach(this::push);
      operate(code, operation.op(), node.inputs().size());
    } else {
      invoke((Node.Call) node);
    }
    if (reused.contains(node)) {
      code.visitInsn(DUP2);
      values.put(node, store());
    }
  }

  /** Applies an operation to so many values on the stack. */
  static void operate(MethodVisitor code, Op op, int inputs) {
    switch (op) {
      case NEGATE -> code.visitInsn(DNEG);
      case ADD -> code.visitInsn(DADD);
      case SUBTRACT -> code.visitInsn(DSUB);
      case MULTIPLY -> code.visitInsn(DMUL);
      case DIVIDE -> code.visitInsn(DDIV);
      default ->
          code.visitMethodInsn(
              INVOKESTATIC, ARITHMETIC, op.method(), "(" + "D".repeat(inputs) + ")D", false);
    }
  }

  private void invoke(Node.Call call) {
    helper(call.function(), NumericFunction.class);
    whole(call.inputs().size());
    code.visitIntInsn(NEWARRAY, T_DOUBLE);
    for (int i = 0; i < call.inputs().size(); i++) {
      code.visitInsn(DUP);
      whole(i);
      push(call.inputs().get(i));
      code.visitInsn(DASTORE);
    }
    code.visitMethodInsn(INVOKEINTERFACE, internal(NumericFunction.class), "value", "([D)D", true);
  }

  /** Pushes a cell's array and its index. */
  private void address(Cell cell) {
    array(cell.slot());
    Node computed = cell.computed();
    if (computed != null) {
      push(computed);
      array(cell.slot());
      call("cell", "(D[D)I");
      return;
    }
    whole(cell.offset());
    cell.strides()
        .forEach(
            (counter, stride) -> {
              counter(counter);
              if (stride != 1) {
                whole(stride);
                code.visitInsn(IMUL);
              }
              code.visitInsn(IADD);
            });
  }

  private void array(Slot slot) {
    Integer local = arrays.get(slot);
    code.visitVarInsn(ALOAD, local == null ? 0 : local);
    if (local == null) {
      whole(generator.number(slot));
      code.visitInsn(AALOAD);
    }
  }

  private void helper(Object helper, Class<?> type) {
    code.visitVarInsn(ALOAD, 1);
    whole(generator.helper(helper));
    code.visitInsn(AALOAD);
    code.visitTypeInsn(CHECKCAST, internal(type));
  }

  private void pushWhole(Node node) {
    if (node instanceof Node.Counter counter) {
      counter(counter);
    } else {
      push(node);
      code.visitInsn(D2I);
    }
  }

  private void counter(Node.Counter counter) {
    code.visitVarInsn(ILOAD, Objects.requireNonNull(counterLocals.get(counter)));
  }

  private void whole(int value) {
    if (value == (short) value) {
      code.visitIntInsn(SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  private void call(String method, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, ARITHMETIC, method, descriptor, false);
  }

  /** Pops a number into a new local. */
  private int store() {
    code.visitVarInsn(DSTORE, locals);
    locals += 2;
    return locals - 2;
  }
}
