package regimen.sampler.kernel.generic;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.MetropolisKernel;
import regimen.sampler.kernel.Target;

/** A Metropolis kernel that sees its blocks as one point in real space. */
abstract class PointKernel extends MetropolisKernel {
  final Coordinates coordinates;
  final double[] point;
  final double[] proposal;
  private double logJacobian;

  PointKernel(Target target, Coordinates coordinates) {
    super(target);
    this.coordinates = coordinates;
    point = new double[coordinates.dimension()];
    proposal = new double[point.length];
  }

  /** Reads {@link #point} from the state, before the first proposal of an update. */
  final void locate(UniformRandomProvider random) {
    logJacobian = coordinates.read(state, random, point);
  }

  /** Moves to {@link #proposal}, or stays. */
  final boolean offer(double logCorrection, UniformRandomProvider random) {
    double proposedJacobian = coordinates.write(proposal, state);
    boolean accepted = decide(logCorrection + proposedJacobian - logJacobian, random);
    if (accepted) {
      logJacobian = proposedJacobian;
      System.arraycopy(proposal, 0, point, 0, point.length);
    }
    return accepted;
  }
}
