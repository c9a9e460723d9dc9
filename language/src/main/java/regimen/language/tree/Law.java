package regimen.language.tree;

import java.util.List;
import regimen.spec.Interval;
import regimen.spec.prior.Distribution;

/** A family of laws of one number. Laws of vectors become successive conditionals of these. */
public interface Law {
  String word();

  boolean isDiscrete();

  /**
   * The law at given arguments.
   *
   * @throws regimen.spec.ModelException if they lie outside its domain
   */
  Distribution of(double... arguments);

  /** The log density as a term, which is not finite outside the domain or the support. */
  Term logDensity(Term x, List<Term> arguments);

  /** Bounds on the value, given bounds on the arguments. */
  Interval support(List<Interval> arguments);
}
