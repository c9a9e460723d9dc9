package regimen.spec.prior;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;
import regimen.spec.ModelException;

/** Equal probabilities on some whole numbers. */
final class Choice implements Distribution {
  private final double[] values;

  Choice(int... values) {
    this.values = Arrays.stream(values).distinct().sorted().asDoubleStream().toArray();
    if (values.length == 0 || this.values.length < values.length) {
      throw new ModelException("A choice needs distinct values, not " + Arrays.toString(values));
    }
  }

  @Override
  public double logDensity(double x) {
    boolean listed = Arrays.binarySearch(values, x) >= 0;
    return listed ? -Math.log(values.length) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cdf(double x) {
    int at = Arrays.binarySearch(values, x);
    return (at >= 0 ? at + 1.0 : -at - 1.0) / values.length;
  }

  @Override
  public Interval support() {
    return new Interval(values[0], values[values.length - 1]);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return values[random.nextInt(values.length)];
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public String toString() {
    return LawArguments.call("choice", values);
  }
}
