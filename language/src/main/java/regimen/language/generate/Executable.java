package regimen.language.generate;

import java.util.List;
import regimen.language.lower.Primitive;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.lower.Workspace;

/** Steps as a loaded class. It holds no data, so equal steps share it, and its compiled code. */
public final class Executable {
  private final Code code;
  private final List<Slot> slots;
  private final List<Object> helpers;
  private final int longestMethod;

  private Executable(Generator generator) {
    code = HiddenClasses.instance(generator.bytes(), Code.class);
    slots = generator.slots();
    helpers = generator.helpers();
    longestMethod = generator.longestMethod();
  }

  public static Executable of(List<Step> steps) {
    return new Executable(new Generator(steps));
  }

  /** The bytes of its longest method. The JIT leaves one of 8,000 or more uncompiled. */
  public int longestMethod() {
    return longestMethod;
  }

  /** Whether it runs the very same class as another. */
  public boolean sharesCodeWith(Executable other) {
    return code.getClass() == other.code.getClass();
  }

  /** The steps on one thread's arrays. */
  public Runnable in(Workspace workspace) {
    double[][] arrays = slots.stream().map(workspace::array).toArray(double[][]::new);
    Object[] objects =
        helpers.stream()
            .map(
                helper ->
                    helper instanceof Primitive primitive ? workspace.instance(primitive) : helper)
            .toArray();
    return () -> code.run(arrays, objects);
  }
}
