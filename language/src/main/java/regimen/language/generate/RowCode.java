package regimen.language.generate;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import regimen.language.interpret.Evaluator;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;

/**
 * The right sides of some rules at one row, as bytecode for a filter that keeps the latest rows of
 * each series in a ring. It gives the {@link Evaluator}'s values to the last bit.
 *
 * <p>What is the same in every row is computed once for each draw. Sums, calls, indices that vary
 * and very long terms are left to the evaluator.
 */
public final class RowCode {
  // Both keep every method under the 8,000 bytes beyond which the JIT leaves it alone.
  private static final int MOST_TERMS = 300;
  private static final int LONGEST_TERM = 400;

  private static final String NAME = "regimen/language/generate/Row";
  private static final String TERM = Type.getDescriptor(Term.class);
  private static final String ARGUMENTS =
      "[[DI[D" + Type.getDescriptor(Evaluator.class) + "[" + TERM;
  private static final int RINGS = 0;
  private static final int ROW = 1;
  private static final int INVARIANTS = 2;
  private static final int EVALUATOR = 3;
  private static final int INTERPRETED = 4;

  private final int[] places;
  // By a variable's id: its rule, and the number of that rule's first argument.
  private final Rule[] compiled;
  private final int[] firstTerm;
  private final List<Term> invariants = new ArrayList<>();
  private final List<Term> leftOver = new ArrayList<>();
  private final Term[] interpreted;
  private final Generated code;

  /** What the generated class implements. */
  interface Generated {
    double value(
        double[][] rings,
        int row,
        double[] invariants,
        Evaluator evaluator,
        Term[] interpreted,
        int term);
  }

  /**
   * Compiles the rules of one phase, which has one for each series. Others are interpreted.
   *
   * @param places by a variable's id, which ring is its own
   */
  public RowCode(List<Rule> rules, int[] places) {
    this.places = places.clone();
    List<Term> terms = new ArrayList<>();
    compiled = new Rule[places.length];
    firstTerm = new int[places.length];
    for (Rule rule : rules) {
      if (terms.size() + rule.arguments().size() <= MOST_TERMS) {
        compiled[rule.variable().id()] = rule;
        firstTerm[rule.variable().id()] = terms.size();
        terms.addAll(rule.arguments());
      }
    }
    code = HiddenClasses.instance(write(terms), Generated.class);
    interpreted = leftOver.toArray(Term[]::new);
  }

  /** The values that the rows of one draw share. */
  public double[] invariants(Evaluator parameters) {
    return parameters.values(invariants);
  }

  /**
   * One argument of a rule.
   *
   * @param evaluator one that stands at the wanted row, and reads the same rings
   */
  public double value(
      Rule rule, int argument, double[][] rings, double[] shared, Evaluator evaluator) {
    int id = rule.variable().id();
    return compiled[id] != rule
        ? evaluator.value(rule.arguments().get(argument))
        : code.value(
            rings, evaluator.row(), shared, evaluator, interpreted, firstTerm[id] + argument);
  }

  /** A series so many rows before a row that is counted from 1; NaN if its ring lacks that one. */
  public static double lagged(double[] ring, int row, int lag) {
    return lag >= 0 && lag < Math.min(row, ring.length)
        ? ring[(row - 1 - lag) & (ring.length - 1)]
        : Double.NaN;
  }

  private byte[] write(List<Term> terms) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String[] interfaces = {Type.getInternalName(Generated.class)};
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
    MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor, RETURN);
    String descriptor = "(" + ARGUMENTS + ")D";
    MethodVisitor choice =
        writer.visitMethod(ACC_PUBLIC, "value", "(" + ARGUMENTS + "I)D", null, null);
    Label[] cases = new Label[terms.size()];
    Arrays.setAll(cases, i -> new Label());
    Label none = new Label();
    if (!terms.isEmpty()) {
      choice.visitVarInsn(ILOAD, INTERPRETED + 2);
      choice.visitTableSwitchInsn(0, cases.length - 1, none, cases);
    }
    for (int i = 0; i < cases.length; i++) {
      choice.visitLabel(cases[i]);
      for (int local = RINGS; local <= INTERPRETED; local++) {
        choice.visitVarInsn(local == ROW ? ILOAD : ALOAD, local + 1);
      }
      choice.visitMethodInsn(INVOKESTATIC, NAME, "term" + i, descriptor, false);
      choice.visitInsn(DRETURN);
      MethodVisitor method = writer.visitMethod(ACC_STATIC, "term" + i, descriptor, null, null);
      if (terms.get(i).size() > LONGEST_TERM) {
        interpret(terms.get(i), method);
      } else {
        push(terms.get(i), method);
      }
      end(method, DRETURN);
    }
    choice.visitLabel(none);
    choice.visitLdcInsn(Double.NaN);
    end(choice, DRETURN);
    return writer.toByteArray();
  }

  private static void end(MethodVisitor method, int instruction) {
    method.visitInsn(instruction);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  private void push(Term term, MethodVisitor method) {
    if (term instanceof Term.Constant constant) {
      method.visitLdcInsn(constant.value());
    } else if (isShared(term)) {
      method.visitVarInsn(ALOAD, INVARIANTS);
      method.visitLdcInsn(invariants.size());
      method.visitInsn(DALOAD);
      invariants.add(term);
    } else if (term == Term.ROW) {
      method.visitVarInsn(ILOAD, ROW);
      method.visitInsn(I2D);
    } else if (term instanceof Term.Lagged read
        && read.lag() instanceof Term.Constant lag
        && lag.value() == (int) lag.value()) {
      method.visitVarInsn(ALOAD, RINGS);
      method.visitLdcInsn(places[read.variable().id()]);
      method.visitInsn(AALOAD);
      method.visitVarInsn(ILOAD, ROW);
      method.visitLdcInsn((int) lag.value());
      method.visitMethodInsn(
          INVOKESTATIC, Type.getInternalName(RowCode.class), "lagged", "([DII)D", false);
    } else if (term.is(Op.SELECT)) {
      select(term, method);
    } else if (term instanceof Term.Apply apply) {
      apply.parts().forEach(part -> push(part, method));
      MethodBody.operate(method, apply.op(), apply.parts().size());
    } else {
      interpret(term, method);
    }
  }

  /** A latent series is loaded later than the parameters, and a plug-in may refuse a value. */
  private static boolean isShared(Term term) {
    return Terms.isInvariant(term)
        && !term.has(
            part ->
                part instanceof Term.Call
                    || (part instanceof Term.Read read && read.variable().isSeries()));
  }

  /** Runs only the branch that is taken. A condition that is NaN is the result. */
  private void select(Term term, MethodVisitor method) {
    Label otherwise = new Label();
    Label done = new Label();
    push(term.part(0), method);
    method.visitInsn(DUP2);
    method.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "isNaN", "(D)Z", false);
    method.visitJumpInsn(IFNE, done);
    method.visitInsn(DCONST_0);
    method.visitInsn(DCMPL);
    method.visitJumpInsn(IFEQ, otherwise);
    push(term.part(1), method);
    method.visitJumpInsn(GOTO, done);
    method.visitLabel(otherwise);
    push(term.part(2), method);
    method.visitLabel(done);
  }

  private void interpret(Term term, MethodVisitor method) {
    method.visitVarInsn(ALOAD, EVALUATOR);
    method.visitVarInsn(ALOAD, INTERPRETED);
    method.visitLdcInsn(leftOver.size());
    method.visitInsn(AALOAD);
    method.visitMethodInsn(
        INVOKEVIRTUAL, Type.getInternalName(Evaluator.class), "value", "(" + TERM + ")D", false);
    leftOver.add(term);
  }
}
