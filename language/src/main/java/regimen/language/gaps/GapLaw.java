package regimen.language.gaps;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.tree.Law;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.spec.Interval;
import regimen.spec.prior.Distribution;

/**
 * The law of an observation, whose density is taken at another value or is left out. That value,
 * and whether to leave it out, follow the law's own arguments.
 */
record GapLaw(Law base) implements Law {
  @Override
  public String word() {
    return base.word();
  }

  @Override
  public boolean isDiscrete() {
    return base.isDiscrete();
  }

  @Override
  public Distribution of(double... arguments) {
    int n = arguments.length - 2;
    return new Scored(
        arguments[n + 1] != 0 ? 0 : base.of(Arrays.copyOf(arguments, n)).logDensity(arguments[n]));
  }

  @Override
  public Term logDensity(Term x, List<Term> arguments) {
    int n = arguments.size() - 2;
    return Terms.select(
        arguments.get(n + 1),
        Terms.ZERO,
        base.logDensity(arguments.get(n), arguments.subList(0, n)));
  }

  @Override
  public Interval support(List<Interval> arguments) {
    return base.support(arguments.subList(0, arguments.size() - 2));
  }

  /** One term of a likelihood. Nothing is simulated from equations with gaps. */
  private record Scored(double term) implements Distribution {
    @Override
    public double logDensity(double x) {
      return term;
    }

    @Override
    public double cdf(double x) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Interval support() {
      return Interval.REAL;
    }

    @Override
    public double draw(UniformRandomProvider random) {
      throw new UnsupportedOperationException();
    }

    @Override
    public String toString() {
      return "the law";
    }
  }
}
