package regimen.language.law;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.syntax.Printer;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;

/** Equal probabilities on the whole numbers from one end to the other. */
record WholeRange(double lower, double upper) implements Distribution {
  WholeRange {
    if (whole(lower) > whole(upper)) {
      throw new ModelException("A uniform law's lower end must not lie above its upper end.");
    }
  }

  static int whole(double value) {
    if (value != (int) value) {
      throw new ModelException("A law on whole numbers cannot take " + Printer.text(value) + ".");
    }
    return (int) value;
  }

  private double count() {
    return upper - lower + 1;
  }

  @Override
  public double logDensity(double x) {
    return support().contains(x) && x % 1 == 0 ? -Math.log(count()) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cdf(double x) {
    return Math.min(1, Math.max(0, (Math.floor(x) - lower + 1) / count()));
  }

  @Override
  public Interval support() {
    return new Interval(lower, upper);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return lower + random.nextLong((long) count());
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double mean() {
    return (lower + upper) / 2;
  }

  @Override
  public double variance() {
    return (count() * count() - 1) / 12;
  }

  @Override
  public String toString() {
    return "discrete_uniform(%s, %s)".formatted(Printer.text(lower), Printer.text(upper));
  }
}
