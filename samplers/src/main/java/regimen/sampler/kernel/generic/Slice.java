package regimen.sampler.kernel.generic;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.prior.Variates;

/** Slice sampling of each coordinate in turn, by stepping out and shrinking (Neal 2003). */
public final class Slice implements Kernel {
  private static final int MAX_STEPS_OUT = 30;
  private static final int MAX_SHRINKS = 500;
  private static final double WIDTH_IN_JUMPS = 4;

  private final Target target;
  private final Coordinates coordinates;
  private final State.Snapshot snapshot;
  private final double[] point;
  private final double[] widths;

  public Slice(Target target, List<Block> blocks) {
    this.target = target;
    coordinates = Coordinates.unconstrained(target.state().model(), blocks);
    snapshot = target.state().newSnapshot();
    point = new double[coordinates.dimension()];
    widths = new double[point.length];
    Arrays.fill(widths, 1);
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    double density = target.begin(random) + coordinates.read(target.state(), random, point);
    for (int i = 0; i < point.length && Double.isFinite(density); i++) {
      double before = point[i];
      density = move(i, density, random);
      if (adapting && point[i] != before) {
        widths[i] = 0.85 * widths[i] + 0.15 * WIDTH_IN_JUMPS * Math.abs(point[i] - before);
      }
    }
    target.finish(random);
  }

  private double move(int i, double density, UniformRandomProvider random) {
    snapshot.save();
    double level = density - Variates.exponential(random);
    double origin = point[i];
    double left = origin - widths[i] * random.nextDouble();
    double right = left + widths[i];
    int stepsLeft = random.nextInt(MAX_STEPS_OUT);
    for (int s = 0; s < stepsLeft && at(i, left) > level; s++) {
      left -= widths[i];
    }
    for (int s = stepsLeft + 1; s < MAX_STEPS_OUT && at(i, right) > level; s++) {
      right += widths[i];
    }
    for (int s = 0; s < MAX_SHRINKS; s++) {
      double x = left + (right - left) * random.nextDouble();
      double found = at(i, x);
      if (found > level) {
        return found;
      }
      left = x < origin ? x : left;
      right = x < origin ? right : x;
    }
    point[i] = origin;
    snapshot.restore();
    return density;
  }

  private double at(int i, double x) {
    point[i] = x;
    return coordinates.write(point, target.state()) + target.logDensity();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    adaptation.keep(widths);
  }
}
