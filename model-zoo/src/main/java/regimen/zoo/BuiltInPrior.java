package regimen.zoo;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.PriorLaw;

/** The built-in priors. Those whose arguments are not a few numbers are read by PriorText. */
enum BuiltInPrior implements PriorLaw {
  NORMAL("mean", "sd"),
  STUDENT_T("nu", "location", "scale"),
  UNIFORM("lower", "upper"),
  BETA("a", "b"),
  GAMMA("shape", "rate"),
  INV_GAMMA("shape", "scale"),
  EXPONENTIAL("rate"),
  LOG_NORMAL("mean", "sd"),
  LOGNORMAL("mean", "sd"),
  POISSON("mean"),
  TRUNCATED("law", "lower", "upper"),
  FIXED("value"),
  CENTRED("law"),
  DIRICHLET,
  CHOICE,
  // Those from here on give way to a plug-in's law of the same name.
  HALF_NORMAL("sd"),
  CAUCHY("location", "scale"),
  LAPLACE("location", "scale"),
  BERNOULLI("p"),
  BINOMIAL("n", "p"),
  NEGATIVE_BINOMIAL("mean", "size"),
  SKEW_T("mean", "sd", "nu", "lambda"),
  GED("mean", "sd", "shape"),
  NIG("mean", "sd", "shape", "skew");

  private final ImmutableList<String> arguments;

  BuiltInPrior(String... arguments) {
    this.arguments = ImmutableList.copyOf(arguments);
  }

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean givesWay() {
    return compareTo(HALF_NORMAL) >= 0;
  }

  @Override
  public List<String> arguments() {
    return arguments;
  }

  @Override
  public Distribution of(double... x) {
    return switch (this) {
      case NORMAL -> Distributions.normal(x[0], x[1]);
      case STUDENT_T -> Distributions.studentT(x[0], x[1], x[2]);
      case UNIFORM -> Distributions.uniform(x[0], x[1]);
      case BETA -> Distributions.beta(x[0], x[1]);
      case GAMMA -> Distributions.gamma(x[0], x[1]);
      case INV_GAMMA -> Distributions.inverseGamma(x[0], x[1]);
      case EXPONENTIAL -> Distributions.exponential(x[0]);
      case LOG_NORMAL, LOGNORMAL -> Distributions.logNormal(x[0], x[1]);
      case POISSON -> Distributions.poisson(x[0]);
      case HALF_NORMAL -> Distributions.halfNormal(x[0]);
      case CAUCHY -> Distributions.cauchy(x[0], x[1]);
      case LAPLACE -> Distributions.laplace(x[0], x[1]);
      case BERNOULLI -> Distributions.bernoulli(x[0]);
      case BINOMIAL -> Distributions.binomial(x[0], x[1]);
      case NEGATIVE_BINOMIAL -> Distributions.negativeBinomial(x[0], x[1]);
      case SKEW_T -> Distributions.skewT(x[0], x[1], x[2], x[3]);
      case GED -> Distributions.ged(x[0], x[1], x[2]);
      case NIG -> Distributions.nig(x[0], x[1], x[2], x[3]);
      case FIXED -> Distributions.fixed(x[0]);
      case CHOICE -> Distributions.choice(Arrays.stream(x).mapToInt(PriorText::whole).toArray());
      case TRUNCATED -> throw new ModelException("truncated(...) needs a law to cut.");
      case CENTRED -> throw new ModelException("centred(...) is only for the drift's constant c.");
      case DIRICHLET ->
          throw new ModelException("dirichlet(...) is only for the rows P[i] of Markov regimes.");
    };
  }
}
