package regimen.sampler.modes;

import com.google.common.collect.Collections2;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.Unconstrained;

/**
 * The renumberings of exchangeable regimes, as maps of the unconstrained scale. They are linear
 * there, and keep both volume and density. Without such regimes there is only the identity, which
 * always comes first. Immutable.
 */
final class Renumberings {
  // For each renumbering and its inverse, the images of the unit vectors.
  private final List<double[][]> forward = new ArrayList<>();
  private final List<double[][]> backward = new ArrayList<>();

  Renumberings(SearchSpace space) {
    RegimeLabels labels = space.model().labels().filter(RegimeLabels::exchangeable).orElse(null);
    if (labels == null) {
      return;
    }
    State state = space.model().newState();
    List<Integer> regimes = IntStream.range(0, labels.count()).boxed().toList();
    for (List<Integer> order : Collections2.orderedPermutations(regimes)) {
      forward.add(images(space.map(), state, labels, Ints.toArray(order)));
      int[] inverse = regimes.stream().mapToInt(order::indexOf).toArray();
      backward.add(images(space.map(), state, labels, inverse));
    }
  }

  private static double[][] images(Unconstrained map, State state, RegimeLabels all, int[] order) {
    double[][] images = new double[map.dimension()][map.dimension()];
    for (int i = 0; i < images.length; i++) {
      images[i][i] = 1;
      map.write(images[i], state);
      all.permute(state, order);
      map.read(state, images[i]);
      for (int j = 0; j < images.length; j++) {
        images[i][j] = Math.rint(images[i][j]);
      }
    }
    return images;
  }

  int count() {
    return Math.max(1, forward.size());
  }

  /** A point under the renumbering of some index. The identity returns the same array. */
  double[] apply(int index, double[] point) {
    return index == 0 ? point : product(forward.get(index), point);
  }

  double[] undo(int index, double[] point) {
    return index == 0 ? point : product(backward.get(index), point);
  }

  private static double[] product(double[][] images, double[] point) {
    double[] sum = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < point.length; j++) {
        sum[j] += point[i] * images[i][j];
      }
    }
    return sum;
  }
}
