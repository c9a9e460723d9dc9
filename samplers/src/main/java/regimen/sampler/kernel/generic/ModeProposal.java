package regimen.sampler.kernel.generic;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Target;

/**
 * An independence proposal: a Student law at the mode of the conditional density, with its
 * curvature there (Chib and Greenberg 1994). Newton's method finds the mode at every update, from a
 * start that warm-up fixed, so the proposal never depends on the current value. A random-walk step
 * comes first, because an independence sampler alone sticks wherever the density has heavier tails
 * than its proposal.
 */
public final class ModeProposal extends PointKernel {
  private static final double DEGREES = 6;
  private static final int NEWTON_STEPS = 2;
  private static final int HALVINGS = 4;
  // Finite differences span this many standard deviations.
  private static final double SPAN = 0.3;

  private final RandomWalk walk;
  private final double[] mode;

  private @Nullable Ellipsoid reference;

  public ModeProposal(Target target, Coordinates coordinates) {
    super(target, coordinates);
    walk = new RandomWalk(target, coordinates, point.length);
    mode = new double[point.length];
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    walk.update(random, adapting);
    if (!adapting && reference != null) {
      super.update(random, false);
    }
  }

  @Override
  public void learn(Experience warmup) {
    walk.learn(warmup);
    if (!warmup.isExploratory()) {
      reference = Ellipsoid.of(warmup.own(coordinates)).orElse(reference);
    }
  }

  /** Works in the reference's standardised coordinates, where one step size suits all. */
  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    Ellipsoid frame = Objects.requireNonNull(reference);
    locate(random);
    Arrays.fill(mode, 0);
    Ellipsoid laplace = newtonStep(frame);
    for (int i = 1; i < NEWTON_STEPS; i++) {
      laplace = newtonStep(frame);
    }
    restore();
    double[] here = new double[mode.length];
    frame.distance(point, here);
    double[] there = new double[mode.length];
    laplace.drawStudent(DEGREES, random, there);
    System.arraycopy(frame.place(there), 0, proposal, 0, there.length);
    double ratio =
        (DEGREES + laplace.distance(there, there)) / (DEGREES + laplace.distance(here, here));
    offer(0.5 * (DEGREES + mode.length) * Math.log(ratio), random);
  }

  /** Moves the mode uphill. Returns the normal approximation or, failing that, a standard one. */
  private Ellipsoid newtonStep(Ellipsoid frame) {
    int size = mode.length;
    double centre = at(frame, mode);
    DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
    DMatrixRMaj curvature = new DMatrixRMaj(size, size);
    double[] up = new double[size];
    for (int i = 0; i < size; i++) {
      up[i] = near(frame, i, SPAN, i, 0);
      double down = near(frame, i, -SPAN, i, 0);
      gradient.set(i, (up[i] - down) / (2 * SPAN));
      curvature.set(i, i, (2 * centre - up[i] - down) / (SPAN * SPAN));
      for (int j = 0; j < i; j++) {
        curvature.set(
            i, j, (up[i] + up[j] - centre - near(frame, i, SPAN, j, SPAN)) / (SPAN * SPAN));
        curvature.set(j, i, curvature.get(i, j));
      }
    }
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    boolean concave = CommonOps_DDRM.invertSPD(curvature, covariance);
    double[] step = CommonOps_DDRM.mult(covariance, gradient, null).data;
    for (int halving = 0; concave && halving < HALVINGS; halving++) {
      double length = Math.scalb(1.0, -halving);
      Arrays.setAll(up, i -> mode[i] + length * step[i]);
      if (at(frame, up) > centre) {
        System.arraycopy(up, 0, mode, 0, size);
        break;
      }
    }
    return Ellipsoid.of(mode, covariance)
        .or(() -> Ellipsoid.of(mode, CommonOps_DDRM.identity(size)))
        .orElseThrow();
  }

  private double near(Ellipsoid frame, int i, double alongI, int j, double alongJ) {
    double[] z = mode.clone();
    z[i] += alongI;
    z[j] += alongJ;
    return at(frame, z);
  }

  private double at(Ellipsoid frame, double[] z) {
    return coordinates.write(frame.place(z), state) + target.logDensity();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    walk.checkpoint(adaptation);
    reference = Ellipsoid.keep(reference, adaptation);
  }
}
