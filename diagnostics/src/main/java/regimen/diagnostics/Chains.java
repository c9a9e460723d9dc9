package regimen.diagnostics;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/** Chains of equal length, laid end to end in one array. */
@SuppressWarnings("ArrayRecordComponent") // The draws are shared, and never compared.
record Chains(double[] pooled, int length) {

  static Chains of(double[][] chains) {
    if (chains.length == 0 || chains[0].length == 0) {
      throw new IllegalArgumentException("chains must hold at least one draw.");
    }
    int length = chains[0].length;

    for (int c = 0; c < chains.length; c++) {
      if (chains[c].length != length) {
        throw new IllegalArgumentException(
            "chains must be equally long, but chain 1 has %s draws and chain %s has %s."
                .formatted(length, c + 1, chains[c].length));
      }
    }
    return new Chains(Doubles.concat(chains), length);
  }

  int count() {
    return pooled.length / length;
  }

  /** The two halves of each chain, without the middle draw if the length is odd. */
  Chains split() {
    int half = length / 2;
    if (length % 2 == 0) {
      return new Chains(pooled, half);
    }
    double[] halves = new double[2 * half * count()];
    for (int c = 0; c < count(); c++) {
      System.arraycopy(pooled, c * length, halves, 2 * c * half, half);
      System.arraycopy(pooled, c * length + half + 1, halves, (2 * c + 1) * half, half);
    }
    return new Chains(halves, half);
  }

  /** Whether {@link #split} keeps the draw at this index of {@link #pooled}. */
  boolean survivesSplit(int index) {
    return length % 2 == 0 || index % length != length / 2;
  }

  /** One where the draw is at most the bound, and zero elsewhere. */
  Chains atMost(double bound) {
    double[] indicators = new double[pooled.length];
    Arrays.setAll(indicators, i -> pooled[i] <= bound ? 1 : 0);
    return new Chains(indicators, length);
  }

  Chains dividedBy(double unit) {
    double[] quotients = new double[pooled.length];
    Arrays.setAll(quotients, i -> pooled[i] / unit);
    return new Chains(quotients, length);
  }

  double[] chain(int index) {
    return Arrays.copyOfRange(pooled, index * length, (index + 1) * length);
  }

  boolean isFinite() {
    for (double draw : pooled) {
      if (!Double.isFinite(draw)) {
        return false;
      }
    }
    return true;
  }

  boolean hasConstantChain() {
    for (int start = 0; start < pooled.length; start += length) {
      int i = 1;
      while (i < length && pooled[start + i] == pooled[start]) {
        i++;
      }
      if (i == length) {
        return true;
      }
    }
    return false;
  }
}
