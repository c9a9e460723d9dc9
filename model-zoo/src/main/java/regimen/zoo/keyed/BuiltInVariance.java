package regimen.zoo.keyed;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import regimen.likelihood.VarianceLaw;
import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.Declaration.Unknown;
import regimen.likelihood.part.Row;
import regimen.likelihood.part.VarianceModel;
import regimen.spec.Interval;
import regimen.spec.prior.Distributions;

/** The built-in variance laws. The equation runs them itself; their steps serve plug-ins. */
public enum BuiltInVariance implements VarianceModel {
  CONSTANT,
  GARCH,
  GJR;

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Step declare(Declaration part) {
    if (this == CONSTANT) {
      return row -> 1;
    }
    boolean gjr = this == GJR;
    Unknown arch =
        part.parameter("arch", new Interval(0, gjr ? 2 : 1), data -> Distributions.beta(1, 4));
    Unknown garch = part.parameter("garch", Interval.UNIT, data -> Distributions.beta(2, 1));
    String stable = "give a positive, finite variance";
    if (!gjr) {
      part.require(stable, x -> x[0] + x[1] < 1, arch, garch);
      part.formula("h_t = 1 - {arch} - {garch} + {garch}*h_(t-1)");
      part.formula("      + {arch}*e_(t-1)^2/{sigma2 before}");
      return recursion(part, arch, garch, row -> 0);
    }
    Unknown leverage = part.parameter("leverage", Distributions.normal(0, 0.25));
    part.require(
        stable, x -> x[0] + x[2] >= 0 && x[0] + x[1] + x[2] / 2 < 1, arch, garch, leverage);
    part.formula("h_t = 1 - {arch} - {garch} - {leverage}/2 + {garch}*h_(t-1)");
    part.formula("      + ({arch} + {leverage}*[e_(t-1)<0])*e_(t-1)^2/{sigma2 before}");
    return recursion(part, arch, garch, row -> row.get(leverage));
  }

  private static Step recursion(
      Declaration part, Unknown arch, Unknown garch, ToDoubleFunction<Row> leverage) {
    Declaration.Slot square = part.slot(1);
    Declaration.Slot fall = part.slot(VarianceLaw.NEUTRAL_FALL);
    Declaration.Slot last = part.slot(1);
    return new Step() {
      @Override
      public double factor(Row row) {
        return VarianceLaw.of(row.get(arch), row.get(garch), leverage.applyAsDouble(row))
            .next(row.get(square), row.get(fall), row.get(last));
      }

      @Override
      public void advance(Row row, double shock, double h) {
        row.set(square, shock * shock);
        row.set(fall, shock < 0 ? shock * shock : 0);
        row.set(last, h);
      }
    };
  }
}
