package regimen.sampler.kernel;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import regimen.spec.Internal;

/**
 * What kernels learnt in warm-up, on its way into a checkpoint or out of one. A kernel passes each
 * tuned field through it, so that one method both saves and restores:
 *
 * <pre>{@code
 * public void checkpoint(Adaptation adaptation) {
 *   scale = adaptation.keep(scale);
 *   adaptation.keep(widths);
 * }
 * }</pre>
 *
 * <p>While saving, {@code keep} records a value and returns it. While restoring, it returns the one
 * that was recorded at the same place.
 */
public final class Adaptation {
  private final ByteArrayDataOutput out = ByteStreams.newDataOutput();
  private final @Nullable ByteBuffer in;
  private boolean complete = true;

  private Adaptation(@Nullable ByteBuffer in) {
    this.in = in;
  }

  /** Records whatever some kernels keep. */
  @Internal
  public static byte[] save(Consumer<Adaptation> kernels) {
    Adaptation adaptation = new Adaptation(null);
    kernels.accept(adaptation);
    return adaptation.out.toByteArray();
  }

  /**
   * Gives kernels what was saved, and returns whether that is all that they had learnt.
   *
   * @throws IllegalArgumentException if other kernels saved it
   */
  @Internal
  public static boolean restore(byte[] saved, Consumer<Adaptation> kernels) {
    ByteBuffer in = ByteBuffer.wrap(saved);
    Adaptation adaptation = new Adaptation(in);
    kernels.accept(adaptation);
    require(!in.hasRemaining());
    return adaptation.complete;
  }

  public double keep(double value) {
    return Double.longBitsToDouble(keep('d', Double.doubleToRawLongBits(value)));
  }

  public long keep(long value) {
    return keep('l', value);
  }

  public int keep(int value) {
    return (int) keep('i', value);
  }

  public boolean keep(boolean value) {
    return keep('b', value ? 1 : 0) == 1;
  }

  /** Saves the elements of an array, or restores them in place. */
  public void keep(double[] values) {
    double[] kept = keepAnyLength(values);
    require(kept.length == values.length);
    System.arraycopy(kept, 0, values, 0, kept.length);
  }

  /** Each value is marked with its type, so that another version's layout is soon noticed. */
  private long keep(char type, long bits) {
    if (in == null) {
      out.writeByte(type);
      out.writeLong(bits);
      return bits;
    }
    require(in.remaining() > Long.BYTES && in.get() == type);
    return in.getLong();
  }

  /** For an array whose length warm-up decides. A restored one is new. */
  public double[] keepAnyLength(double[] values) {
    long length = keep('a', values.length);
    if (in == null) {
      for (double value : values) {
        out.writeLong(Double.doubleToRawLongBits(value));
      }
      return values;
    }
    require(length >= 0 && length <= in.remaining() / Double.BYTES);
    double[] restored = new double[(int) length];
    for (int i = 0; i < restored.length; i++) {
      restored[i] = in.getDouble();
    }
    return restored;
  }

  /** Says that something learnt is not kept, so that a resumed run must replay its warm-up. */
  public void markIncomplete() {
    complete = false;
  }

  private static void require(boolean matches) {
    if (!matches) {
      throw new IllegalArgumentException("The saved adaptation is not of these kernels.");
    }
  }
}
