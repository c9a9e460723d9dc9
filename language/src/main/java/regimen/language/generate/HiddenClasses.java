package regimen.language.generate;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;

/** Loads generated classes. Equal bytes share one, and so what the JIT has made of it. */
final class HiddenClasses {
  private static final int CLASSES_KEPT = 512;
  private static final Cache<ByteBuffer, Object> LOADED =
      CacheBuilder.newBuilder().maximumSize(CLASSES_KEPT).build();

  private HiddenClasses() {}

  /** The one instance of a class of this package that has no fields. */
  static <T> T instance(byte[] bytes, Class<T> type) {
    return type.cast(LOADED.asMap().computeIfAbsent(ByteBuffer.wrap(bytes), key -> load(bytes)));
  }

  private static Object load(byte[] bytes) {
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The generated class cannot be loaded.", e);
    }
  }
}
