package regimen.language.generate;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import regimen.language.lower.Node;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.spec.ModelException;

/**
 * Writes the class for some steps. Each outermost loop has a method of its own, and so has each
 * stretch of steps that would take a method near the JIT's limit of 8,000 bytes.
 */
final class Generator {
  static final String NAME = "regimen/language/generate/Equations";
  private static final int BUDGET = 6_000;
  private static final int CALLS_PER_METHOD = 100;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Map<Slot, Integer> slots = new LinkedHashMap<>();
  private final IdentityHashMap<Object, Integer> helperNumbers = new IdentityHashMap<>();
  private final List<Object> helpers = new ArrayList<>();
  private final IdentityHashMap<Step, Integer> costs = new IdentityHashMap<>();
  private int methods;
  private int longestMethod;

  Generator(List<Step> steps) {
    String[] interfaces = {Code.class.getName().replace('.', '/')};
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        NAME,
        null,
        "java/lang/Object",
        interfaces);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(code);
    code = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", descriptor(0), null, null);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, NAME, method(steps, List.of()), descriptor(0), false);
    end(code);
  }

  static String descriptor(int counters) {
    return "([[D[Ljava/lang/Object;" + "I".repeat(counters) + ")V";
  }

  /** Writes a method that runs steps within some loops, and returns its name. */
  String method(List<Step> steps, List<Node.Counter> counters) {
    String name = "steps" + methods++;
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_STATIC, name, descriptor(counters.size()), null, null);
    new MethodBody(this, code, counters).block(steps);
    end(code);
    return name;
  }

  private void end(MethodVisitor code) {
    code.visitInsn(Opcodes.RETURN);
    Label last = new Label();
    code.visitLabel(last);
    longestMethod = Math.max(longestMethod, last.getOffset());
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  /** Cuts steps into the stretches that get a method each; one stretch stays where it is. */
  List<List<Step>> stretches(List<Step> steps, boolean outermost) {
    List<Step> flat = new ArrayList<>();
    steps.forEach(step -> flatten(step, flat));
    List<List<Step>> stretches = new ArrayList<>();
    int from = 0;
    long cost = 0;
    for (int i = 0; i < flat.size(); i++) {
      Step step = flat.get(i);
      if (i > from
          && (cost + cost(step) > BUDGET
              || (outermost
                  && (step instanceof Step.Loop || flat.get(i - 1) instanceof Step.Loop)))) {
        stretches.add(flat.subList(from, i));
        from = i;
        cost = 0;
      }
      cost += cost(step);
    }
    stretches.add(flat.subList(from, flat.size()));
    return stretches.size() <= CALLS_PER_METHOD
        ? stretches
        : Lists.partition(flat, flat.size() / CALLS_PER_METHOD + 1);
  }

  private static void flatten(Step step, List<Step> flat) {
    if (step instanceof Step.Scoped || step instanceof Step.Kept) {
      step.body().forEach(inner -> flatten(inner, flat));
    } else {
      flat.add(step);
    }
  }

  /** A bound on the bytes of a step's code. */
  private int cost(Step step) {
    Integer known = costs.get(step);
    if (known != null) {
      return known;
    }
    long cost = step instanceof Step.Scoped ? 0 : 40;
    for (Node node : MethodBody.nodes(step)) {
      cost +=
          node instanceof Node.Load
              ? 36
              : node instanceof Node.Call ? 20 + 10L * node.inputs().size() : 11;
    }
    if (step instanceof Step.Update update) {
      cost +=
          update.writes().stream()
              .mapToLong(write -> write.mode() == Step.Mode.ADD_LOG ? 130 : 50)
              .sum();
    }
    for (Step inner : step.body()) {
      cost += cost(inner);
    }
    costs.put(step, (int) Math.min(cost, BUDGET + 1));
    return cost(step);
  }

  int number(Slot slot) {
    return slots.computeIfAbsent(slot, key -> slots.size());
  }

  /** The place of a primitive or a function among the objects that the code is handed. */
  int helper(Object helper) {
    if (helperNumbers.putIfAbsent(helper, helpers.size()) == null) {
      helpers.add(helper);
    }
    return Objects.requireNonNull(helperNumbers.get(helper));
  }

  byte[] bytes() {
    try {
      return writer.toByteArray();
    } catch (ClassTooLargeException e) {
      throw new ModelException(
          "Written out in full, the model is too large to compile. Use loops and fewer series.", e);
    }
  }

  List<Slot> slots() {
    return List.copyOf(slots.keySet());
  }

  List<Object> helpers() {
    return List.copyOf(helpers);
  }

  int longestMethod() {
    return longestMethod;
  }
}
