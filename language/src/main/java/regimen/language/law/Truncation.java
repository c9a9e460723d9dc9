package regimen.language.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import regimen.language.tree.Law;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;

/** A law cut to an interval and renormalised. The interval's ends follow the law's arguments. */
public record Truncation(Law base) implements Law {
  /** The law under a truncation, if there is one. */
  public static Law baseOf(Law law) {
    return law instanceof Truncation cut ? cut.base : law;
  }

  @Override
  public String word() {
    return "truncated";
  }

  @Override
  public boolean isDiscrete() {
    return base.isDiscrete();
  }

  @Override
  public Distribution of(double... arguments) {
    int n = arguments.length - 2;
    return cut(base.of(Arrays.copyOf(arguments, n)), new Interval(arguments[n], arguments[n + 1]));
  }

  /** A distribution within bounds. */
  public static Distribution cut(Distribution law, Interval bounds) {
    if (!(bounds.lower() <= bounds.upper())) {
      throw new ModelException("The lower end of truncated must lie below its upper end.");
    }
    if (law instanceof Flat flat) {
      Interval kept = flat.support().intersect(bounds);
      return Double.isFinite(kept.width())
          ? Distributions.uniform(kept.lower(), kept.upper())
          : new Flat(kept);
    }
    return Distributions.truncated(law, bounds.lower(), bounds.upper());
  }

  @Override
  public Term logDensity(Term x, List<Term> arguments) {
    int n = arguments.size() - 2;
    Term lower = arguments.get(n);
    Term upper = arguments.get(n + 1);
    Term inside =
        Terms.plus(base.logDensity(x, arguments.subList(0, n)), Family.between(lower, x, upper));
    if (base == Family.FLAT) {
      Term width = Terms.minus(upper, lower);
      Term finite = Terms.less(width, Terms.number(Double.POSITIVE_INFINITY));
      return Terms.minus(inside, Terms.select(finite, Terms.log(width), Terms.ZERO));
    }
    UnaryOperator<Term> standard =
        end -> Terms.over(Terms.minus(end, arguments.get(0)), arguments.get(1));
    return Terms.minus(
        inside,
        base == Family.NORMAL
            ? Terms.apply(Op.MASS, standard.apply(lower), standard.apply(upper))
            : new Term.Call(this::logMass, arguments));
  }

  private double logMass(double[] arguments) {
    int n = arguments.length - 2;
    try {
      Distribution law = base.of(Arrays.copyOf(arguments, n));
      Interval kept = law.support().intersect(new Interval(arguments[n], arguments[n + 1]));
      double floor = isDiscrete() ? Math.ceil(kept.lower()) - 1 : kept.lower();
      return kept.width() >= 0 ? Math.log(law.mass(floor, kept.upper())) : Double.NaN;
    } catch (ModelException outsideDomain) {
      return Double.NaN;
    }
  }

  @Override
  public Interval support(List<Interval> arguments) {
    int n = arguments.size() - 2;
    return base.support(arguments.subList(0, n))
        .intersect(new Interval(arguments.get(n).lower(), arguments.get(n + 1).upper()));
  }
}
