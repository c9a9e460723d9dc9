package regimen.diagnostics.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Gradient;

/**
 * Compares a factor's gradient with central differences of its density, at ever shorter steps. A
 * derivative is wrong if no step gives it and two successive steps agree on another value. So a
 * kink nearby, or a recursion too wild to difference, raises no alarm.
 *
 * @param donor another draw from the prior, whose distance gives each coordinate a scale
 * @param moved a state to work in
 */
record GradientAudit(State state, State donor, State moved, int f) {
  private static final int MOST_COORDINATES = 24;
  // Beyond 2^±150, as vague priors draw, the powers in a right gradient may overflow.
  private static final int WIDEST_EXPONENT = 150;
  private static final double WEIGHT = 0.5;
  private static final double TOLERANCE = 1e-4;
  // Relative to the density.
  private static final double ROUNDING = 1e-13;

  Optional<String> violation(Gradient claim) {
    double[] gradient = new double[state.coordinates().length];
    double value = claim.addGradient(state, WEIGHT, gradient);
    Optional<String> violation =
        Agreement.violation("the density that comes with the gradient", value, state.logDensity(f));
    if (Arrays.stream(state.coordinates())
        .anyMatch(x -> x != 0 && Math.abs(Math.getExponent(x)) > WIDEST_EXPONENT)) {
      return violation;
    }
    List<Block> free =
        claim.differentiable().stream().filter(block -> !state.model().isFixed(block)).toList();
    // Of many coordinates, each audit takes an evenly spaced subset, from a place that the point
    // decides.
    int stride = 1 + Block.coordinates(free).length / (MOST_COORDINATES + 1);
    int k = Math.floorMod(Double.hashCode(value), stride);

    for (Block block : free) {
      for (int i = 0; i < block.size() && violation.isEmpty(); i++) {
        violation = k++ % stride == 0 ? derivative(block, i, gradient) : violation;
      }
    }
    return violation;
  }

  private Optional<String> derivative(Block block, int i, double[] gradient) {
    // A simplex keeps its sum, by a step of the next element the other way.
    int next = block.kind() == Block.Kind.SIMPLEX ? block.coordinate((i + 1) % block.size()) : -1;
    int own = block.coordinate(i);
    double claimed = (gradient[own] - (next < 0 ? 0 : gradient[next])) / WEIGHT;
    // Overflow at a wild point is no false claim, and costs a kernel only acceptance.
    if (!Double.isFinite(claimed)) {
      return Optional.empty();
    }
    double scale = Math.abs(donor.get(own) - state.get(own)) + 1e-3 * Math.abs(state.get(own));
    double last = Double.NaN;
    double settled = Double.NaN;
    for (int digits = 4; digits <= 8; digits++) {
      double step = scale * Math.pow(10, -digits);
      double up = beside(own, next, step);
      double down = beside(own, next, -step);
      double slope = (up - down) / (2 * step);
      double allowed =
          TOLERANCE * Math.abs(slope) + ROUNDING * (1 + Math.abs(up) + Math.abs(down)) / step;
      if (Double.isFinite(slope) && Math.abs(slope - claimed) <= allowed) {
        return Optional.empty();
      }
      settled = Math.abs(slope - last) <= 0.1 * TOLERANCE * Math.abs(last) ? slope : settled;
      last = slope;
    }
    return Double.isFinite(settled)
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "the derivative in %s is %.9g, but differences of the density give %.9g",
                block.elementName(i),
                claimed,
                settled))
        : Optional.empty();
  }

  private double beside(int own, int next, double step) {
    moved.copyFrom(state);
    moved.set(own, state.get(own) + step);
    if (next >= 0) {
      moved.set(next, state.get(next) - step);
    }
    return moved.logPrior() > Double.NEGATIVE_INFINITY ? moved.logDensity(f) : Double.NaN;
  }
}
