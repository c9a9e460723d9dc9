package regimen.spec.prior;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.LocationScale;

/**
 * A prior whose law is computed from other blocks. Where they give no valid law, such as a negative
 * scale, the joint prior has no mass.
 *
 * @param bounds limits on the block that hold whatever the parents are
 */
public record DependentPrior(
    Block block, List<Block> parents, Interval bounds, Function<State, Distribution> law)
    implements Prior, Gradient, LocationScale {
  public DependentPrior {
    parents = List.copyOf(parents);
    if (parents.contains(block)) {
      throw new ModelException("The priors form a cycle: " + block + " depends on itself.");
    }
    if (block.kind() != Block.Kind.REAL && block.kind() != Block.Kind.INTEGER) {
      throw new ModelException("A dependent prior is for real or integer blocks, not " + block);
    }
  }

  @Override
  public String name() {
    return block + " given " + Block.names(parents);
  }

  @Override
  public List<Block> blocks() {
    return Stream.concat(Stream.of(block), parents.stream()).toList();
  }

  @Override
  public List<Block> targets() {
    return List.of(block);
  }

  @Override
  public Interval support(Block target) {
    return bounds;
  }

  @Override
  public double logDensity(State state) {
    Distribution given = given(state);
    double sum = 0;
    for (int i = 0; i < block.size(); i++) {
      if (given == null || !bounds.contains(state.get(block, i))) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += given.logDensity(state.get(block, i));
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    Distribution given = given(state);
    for (int i = 0; given != null && i < block.size(); i++) {
      state.set(block.coordinate(i), given.draw(random));
    }
    return logDensity(state) > Double.NEGATIVE_INFINITY;
  }

  @Override
  public List<Block> differentiable() {
    return blocks().stream().filter(Block::isContinuous).toList();
  }

  /** The parents, which are usually few, are differenced. */
  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    Distribution given = given(state);
    for (int i = 0; given != null && block.isContinuous() && i < block.size(); i++) {
      gradient[block.coordinate(i)] += weight * given.logDensitySlope(state.get(block, i));
    }
    for (int c : Block.coordinates(parents.stream().filter(Block::isContinuous).toList())) {
      double value = state.get(c);
      double step = 1e-6 * (value == 0 ? 1 : Math.abs(value));
      state.set(c, value + step);
      double rise = logDensity(state);
      state.set(c, value - step);
      rise -= logDensity(state);
      state.set(c, value);
      gradient[c] += Double.isFinite(rise) ? weight * rise / (2 * step) : 0;
    }
    return logDensity(state);
  }

  @Override
  public List<Block> standardisable() {
    boolean usual = List.of(Interval.REAL, Interval.POSITIVE, Interval.UNIT).contains(bounds);
    return block.isContinuous() && usual ? targets() : List.of();
  }

  /** By the law's moments, or from its own arguments if those may not exist. */
  @Override
  public void locationsAndScales(State state, double[] locations, double[] scales) {
    Distribution given = given(state);
    double location = given == null ? Double.NaN : given.mean();
    double scale = given == null ? Double.NaN : Math.sqrt(given.variance());
    if (given instanceof Cauchy cauchy) {
      location = cauchy.location();
      scale = cauchy.scale();
    } else if (given instanceof StudentT student) {
      location = student.location();
      scale = student.scale();
    }
    if (bounds.equals(Interval.POSITIVE)) {
      // Those of the log-normal law with these moments.
      scale = Math.sqrt(Math.log1p(scale * scale / (location * location)));
      location = Math.log(location) - scale * scale / 2;
    } else if (bounds.equals(Interval.UNIT)) {
      scale /= location * (1 - location);
      location = Math.log(location / (1 - location));
    }
    Arrays.fill(locations, location);
    Arrays.fill(scales, scale);
  }

  private @Nullable Distribution given(State state) {
    Distribution given;
    try {
      given = law.apply(state);
    } catch (ModelException invalidArguments) {
      return null;
    }
    if (given.isDiscrete() == block.isContinuous()) {
      throw new ModelException(given + " gives the wrong kind of number for " + block + ".");
    }
    return given;
  }
}
