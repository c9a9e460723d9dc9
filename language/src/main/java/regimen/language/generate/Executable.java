package regimen.language.generate;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.List;
import regimen.language.lower.Primitive;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.lower.Workspace;

/** Steps as a loaded class. It holds no data, so equal steps share it, and its compiled code. */
public final class Executable {
  private static final int CLASSES_KEPT = 512;
  private static final Cache<ByteBuffer, Code> LOADED =
      CacheBuilder.newBuilder().maximumSize(CLASSES_KEPT).build();

  private final Code code;
  private final List<Slot> slots;
  private final List<Object> helpers;
  private final int longestMethod;

  private Executable(Generator generator) {
    byte[] bytes = generator.bytes();
    code = LOADED.asMap().computeIfAbsent(ByteBuffer.wrap(bytes), key -> load(bytes));
    slots = generator.slots();
    helpers = generator.helpers();
    longestMethod = generator.longestMethod();
  }

  public static Executable of(List<Step> steps) {
    return new Executable(new Generator(steps));
  }

  private static Code load(byte[] bytes) {
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return (Code) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The generated class cannot be loaded.", e);
    }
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
