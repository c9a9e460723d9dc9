package regimen.spec;

import java.util.Arrays;

/** Finds the unbroken runs of a path, many rows at a time. */
@Internal
public final class Runs {
  private Runs() {}

  /** One past the last row of the run that holds a row. */
  public static int end(byte[] path, int row) {
    int same = Arrays.mismatch(path, row, path.length - 1, path, row + 1, path.length);
    return same < 0 ? path.length : row + same + 1;
  }
}
