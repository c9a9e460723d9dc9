package regimen.language.tree;

import java.util.ArrayList;
import java.util.List;

/** Lists end to end. */
public final class Sequences {
  private Sequences() {}

  public static <T> List<T> joined(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
