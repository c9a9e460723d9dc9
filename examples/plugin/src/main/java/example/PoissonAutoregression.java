package example;

import static regimen.spec.prior.Distributions.gamma;
import static regimen.spec.prior.Distributions.poisson;
import static regimen.spec.prior.Distributions.uniform;

import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.DynamicsModel;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;

/**
 * Counts whose rate follows the last count and the last rate (Ferland, Latour and Oraichi 2006).
 */
public final class PoissonAutoregression implements DynamicsModel {
  @Override
  public String word() {
    return "poisson-ar";
  }

  @Override
  public Binding declare(Declaration model) {
    var level = model.parameter("level", gamma(1, 0.05));
    var a = model.parameter("a", uniform(0, 1));
    var b = model.parameter("b", uniform(0, 1));
    model.require("give a finite mean", x -> x[0] + x[1] < 1, a, b);
    model.formula("y_t ~ poisson(rate_t), with rate_1 = level");
    model.formula("rate_t = (1 - a - b)*level + a*y_(t-1) + b*rate_(t-1)");
    return blocks -> new Counts(blocks.apply(level), blocks.apply(a), blocks.apply(b));
  }

  private record Counts(Block level, Block a, Block b) implements Dynamics {
    @Override
    public Outline outline() {
      return Outline.of("y");
    }

    @Override
    public Filter start(State state, int length) {
      return new Rate(state.get(level), state.get(a), state.get(b), state.get(level));
    }
  }

  private static final class Rate implements Filter {
    private final double level;
    private final double a;
    private final double b;
    private double rate;

    Rate(double level, double a, double b, double rate) {
      this.level = level;
      this.a = a;
      this.b = b;
      this.rate = rate;
    }

    @Override
    public RowLaw next(double[] row) {
      return RowLaw.independent(poisson(rate));
    }

    @Override
    public void advance(double[] row) {
      rate = (1 - a - b) * level + a * row[0] + b * rate;
    }

    @Override
    public Filter copy() {
      return new Rate(level, a, b, rate);
    }
  }
}
