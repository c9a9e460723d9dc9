package regimen.zoo;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.Regressor;
import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.MeanTerm;
import regimen.likelihood.part.NoiseModel;
import regimen.likelihood.part.RegimeModel;
import regimen.likelihood.part.Row;
import regimen.likelihood.part.VarianceModel;
import regimen.spec.Interval;
import regimen.spec.Named;
import regimen.spec.Plugin;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.PriorLaw;
import regimen.spec.prior.Variates;
import regimen.zoo.keyed.BuiltInVariance;

/** One part of each kind, registered for the tests as a user's jar would do it. */
public final class SamplePlugin implements Plugin {
  private record Mean(String word, Function<Declaration, MeanTerm.Step> body) implements MeanTerm {
    @Override
    public Step declare(Declaration part) {
      return body.apply(part);
    }
  }

  private record Variance(String word, Function<Declaration, VarianceModel.Step> body)
      implements VarianceModel {
    @Override
    public Step declare(Declaration part) {
      return body.apply(part);
    }
  }

  /** An exponential shock less its mean. */
  private record Skewed(String word) implements NoiseModel, Distribution {
    @Override
    public Step declare(Declaration part) {
      return row -> this;
    }

    @Override
    public double logDensity(double x) {
      return x < -1 ? Double.NEGATIVE_INFINITY : -1 - x;
    }

    @Override
    public double cdf(double x) {
      return Math.max(0, 1 - Math.exp(-1 - x));
    }

    @Override
    public Interval support() {
      return new Interval(-1, Double.POSITIVE_INFINITY);
    }

    @Override
    public double draw(UniformRandomProvider random) {
      return Variates.exponential(random) - 1;
    }
  }

  private record Above(String word) implements RegimeModel.Observed {
    @Override
    public Step declare(Declaration part) {
      Declaration.Input q = part.input(part.text(0, "The column"), 1);
      Declaration.Unknown cut = part.parameter("cut", Distributions.normal(0, 1));
      return (row, previous, count) -> row.get(q) >= row.get(cut) ? 1 : 0;
    }
  }

  private record Sticky(String word) implements RegimeModel.Latent {
    @Override
    public Step declare(Declaration part) {
      Declaration.Unknown p = part.parameter("p", Interval.UNIT, data -> Distributions.beta(9, 1));
      return (row, from, to, count) -> from == to ? row.get(p) : (1 - row.get(p)) / (count - 1);
    }
  }

  private record Spread(String word, List<String> arguments) implements PriorLaw {
    @Override
    public Distribution of(double... x) {
      return Distributions.uniform(-x[0], x[0]);
    }
  }

  @Override
  public String name() {
    return "sample";
  }

  @Override
  public List<Named> parts() {
    return List.of(
        new Mean("nothing", part -> row -> 0),
        new Mean("own_lag", SamplePlugin::ownLag),
        new Mean("last_shock", SamplePlugin::lastShock),
        new Mean("clash", part -> linear(part, "sigma2")),
        new Mean("weekly", part -> linear(part, "week")),
        new Variance("plain_gjr", BuiltInVariance.GJR::declare),
        new Skewed("skewed"),
        new Above("above"),
        new Sticky("sticky"),
        new Spread("spread", List.of("reach")),
        new Spread("laplace", List.of("reach")));
  }

  private static MeanTerm.Step linear(Declaration part, String name) {
    part.linear(name, new Regressor("y", 2, 5, 0));
    return MeanTerm.LINEAR;
  }

  private static MeanTerm.Step ownLag(Declaration part) {
    Declaration.Input y = part.input("y", part.whole(0, "The lag", 0, 9));
    Declaration.Unknown slope = part.parameter("slope", Distributions.normal(0, 1));
    return row -> row.get(slope) * row.get(y);
  }

  private static MeanTerm.Step lastShock(Declaration part) {
    Declaration.Unknown echo = part.parameter("echo", Distributions.uniform(-1, 1));
    Declaration.Slot last = part.slot(0);
    return new MeanTerm.Step() {
      @Override
      public double mean(Row row) {
        return row.get(echo) * row.get(last);
      }

      @Override
      public void advance(Row row, double v, double e) {
        row.set(last, e);
      }
    };
  }
}
