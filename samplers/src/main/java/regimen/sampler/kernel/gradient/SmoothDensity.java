package regimen.sampler.kernel.gradient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.hierarchy.Reparameterisation;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.State;
import regimen.spec.capability.Gradient;

/**
 * The tempered full conditional of some blocks on the unconstrained scale, with its gradient. A
 * factor that offers no {@link Gradient} is differenced. An error in the gradient costs acceptance,
 * never exactness, since it depends on the point alone.
 */
final class SmoothDensity {
  // Finite differences span this many posterior standard deviations.
  private static final double SPAN = 1e-4;

  /** A block, and the factors that read it but offer no gradient. */
  private static final class Differenced {
    final Block block;
    final int[] factors;

    Differenced(Block block, int[] factors) {
      this.block = block;
      this.factors = factors;
    }
  }

  final Reparameterisation map;
  private final State state;
  private final int[] factors;
  private final @Nullable Gradient[] gradients;
  private final List<Differenced> differenced = new ArrayList<>();
  private final double[] byCoordinate;
  private final double[] steps;
  private final double[] stepsByCoordinate;
  private boolean walled;

  SmoothDensity(State state, List<Block> blocks) {
    this.state = state;
    map = new Reparameterisation(state, blocks);
    factors = state.model().factorsOf(blocks);
    gradients = new Gradient[state.model().factors().size()];
    for (int f : factors) {
      gradients[f] = state.factor(f).capability(Gradient.class).orElse(null);
    }
    for (Block block : blocks) {
      int[] plain =
          Arrays.stream(state.model().factorsOf(List.of(block)))
              .filter(f -> gradients[f] == null)
              .toArray();
      // Constraints are kept among them, so that no likelihood is evaluated beyond one.
      if (Arrays.stream(plain).anyMatch(f -> !(state.factor(f) instanceof Constraint))) {
        differenced.add(new Differenced(block, plain));
      }
    }
    byCoordinate = state.coordinates();
    stepsByCoordinate = new double[byCoordinate.length];
    steps = new double[map.dimension()];
    Arrays.fill(steps, SPAN);
  }

  /** Suits the finite differences to the posterior's scales. */
  void setScales(double[] scales) {
    Arrays.setAll(steps, k -> SPAN * scales[k]);
  }

  /** Puts the state's position in {@code point}. Otherwise as {@link #at}. */
  double here(double[] point, double[] gradient) {
    return evaluate(map.read(point), gradient);
  }

  /** Moves the state to a point, fills in the gradient, and returns the log density. */
  double at(double[] point, double[] gradient) {
    return evaluate(map.write(point), gradient);
  }

  /** Whether it was a constraint that ruled the last point out. */
  boolean isWalled() {
    return walled;
  }

  private double evaluate(double logJacobian, double[] gradient) {
    Arrays.fill(byCoordinate, 0);
    walled = false;
    double sum = logJacobian;
    for (int i = 0; i < factors.length && Double.isFinite(sum); i++) {
      int f = factors[i];
      Gradient offered = gradients[f];
      double weight = state.weight(f);
      sum +=
          weight
              * (offered == null
                  ? state.logDensity(f)
                  : offered.addGradient(state, weight, byCoordinate));
      walled = !Double.isFinite(sum) && state.factor(f) instanceof Constraint;
    }
    if (!Double.isFinite(sum)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (map.isHierarchical() || !differenced.isEmpty()) {
      map.stepsAt(steps, stepsByCoordinate);
      differenced.forEach(this::difference);
    }
    map.pullBack(byCoordinate, stepsByCoordinate, gradient);
    for (int k = 0; k < gradient.length; k++) {
      gradient[k] = Double.isFinite(gradient[k]) ? gradient[k] : 0;
    }
    return sum;
  }

  /** On a simplex the largest element makes room, which shifts all derivatives by a constant. */
  private void difference(Differenced part) {
    Block block = part.block;
    int spare = -1;
    for (int i = 0; block.kind() == Block.Kind.SIMPLEX && i < block.size(); i++) {
      spare = spare < 0 || state.get(block, i) > state.get(spare) ? block.coordinate(i) : spare;
    }
    for (int i = 0; i < block.size(); i++) {
      int c = block.coordinate(i);
      if (c != spare) {
        double step = stepsByCoordinate[c];
        double rise =
            shifted(part.factors, c, spare, step) - shifted(part.factors, c, spare, -step);
        byCoordinate[c] += Double.isFinite(rise) ? rise / (2 * step) : 0;
      }
    }
  }

  private double shifted(int[] some, int coordinate, int spare, double step) {
    double value = state.get(coordinate);
    double spareValue = spare < 0 ? 0 : state.get(spare);
    state.set(coordinate, value + step);
    if (spare >= 0) {
      state.set(spare, spareValue - step);
    }
    double density = state.logDensity(some);
    state.set(coordinate, value);
    if (spare >= 0) {
      state.set(spare, spareValue);
    }
    return density;
  }
}
