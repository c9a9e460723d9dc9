package regimen.cli;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.bind.Binding;
import regimen.language.lower.Step;
import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.DynamicsModel;
import regimen.likelihood.part.NoiseModel;
import regimen.likelihood.part.RegimeModel;
import regimen.likelihood.part.Row;
import regimen.likelihood.part.VarianceModel;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Kernels;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.Named;
import regimen.spec.Plugin;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Variates;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;

/** A plug-in that only a jar made by the tests registers. */
public final class TestPlugin implements Plugin {
  /** A Gumbel shock with mean 0 and variance 1. */
  private record Gumbel(String word) implements NoiseModel, Distribution {
    private static final double SCALE = Math.sqrt(6) / Math.PI;

    @Override
    public Step declare(Declaration part) {
      return row -> this;
    }

    @Override
    public double logDensity(double x) {
      double z = x / SCALE + Gamma.GAMMA;
      return -z - Math.exp(-z) - Math.log(SCALE);
    }

    @Override
    public double cdf(double x) {
      return Math.exp(-Math.exp(-x / SCALE - Gamma.GAMMA));
    }

    @Override
    public Interval support() {
      return Interval.REAL;
    }

    @Override
    public double draw(UniformRandomProvider random) {
      return SCALE * (-Math.log(Variates.exponential(random)) - Gamma.GAMMA);
    }
  }

  /** The variance is higher after a fall. */
  private record AfterFall(String word) implements VarianceModel {
    @Override
    public Step declare(Declaration part) {
      Declaration.Unknown rise = part.parameter("rise", Distributions.gamma(4, 2));
      Declaration.Slot next = part.slot(1);
      return new Step() {
        @Override
        public double factor(Row row) {
          return row.get(next);
        }

        @Override
        public void advance(Row row, double shock, double h) {
          row.set(next, shock < 0 ? 1 + row.get(rise) : 1);
        }
      };
    }
  }

  /** The regime changes only when y leaves a band. */
  private record Hysteresis(String word) implements RegimeModel.Observed {
    @Override
    public Step declare(Declaration part) {
      Declaration.Input y = part.input("y", 1);
      Declaration.Unknown band = part.parameter("band", Distributions.uniform(0, 2));
      return (row, previous, count) ->
          Math.abs(row.get(y)) < row.get(band) ? Math.max(previous, 0) : row.get(y) > 0 ? 1 : 0;
    }
  }

  private record Sticky(String word) implements RegimeModel.Latent {
    @Override
    public Step declare(Declaration part) {
      Declaration.Unknown p = part.parameter("p", Interval.UNIT, data -> Distributions.beta(4, 1));
      return (row, from, to, count) -> from == to ? row.get(p) : (1 - row.get(p)) / (count - 1);
    }
  }

  private record Renamed(String word) implements KernelType {
    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return Kernels.SLICE.create(target, blocks);
    }
  }

  /** A count whose rate follows the last y, and a y whose mean follows the count of its own row. */
  private record Pair(String word) implements DynamicsModel {
    @Override
    public Binding declare(Declaration model) {
      Declaration.Unknown rate = model.parameter("rate", Distributions.gamma(3, 1));
      model.formula("trades_t ~ poisson(rate*exp(tanh(y_(t-1))))");
      model.formula("y_t ~ normal(trades_t/10, 1)");
      return blocks ->
          new Dynamics() {
            @Override
            public Outline outline() {
              return Outline.of("trades", "y").withPresample(1);
            }

            @Override
            public Filter start(State state, int length) {
              return new PairFilter(state.get(blocks.apply(rate)), new double[1]);
            }
          };
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record PairFilter(double rate, double[] last) implements Filter, RowLaw {
    @Override
    public RowLaw next(double[] row) {
      return this;
    }

    @Override
    public void advance(double[] row) {
      last[0] = row[1];
    }

    @Override
    public Filter copy() {
      return new PairFilter(rate, last.clone());
    }

    @Override
    public int size() {
      return 2;
    }

    @Override
    public Distribution of(int series, double[] row) {
      return series == 0
          ? Distributions.poisson(rate * Math.exp(Math.tanh(last[0])))
          : Distributions.normal(row[0] / 10, 1);
    }
  }

  /** Takes a built-in name. */
  public static final class Clashing implements Plugin {
    @Override
    public String name() {
      return "clashing";
    }

    @Override
    public List<Named> parts() {
      return List.of(new Gumbel("normal"));
    }
  }

  @Override
  public String name() {
    return "tested";
  }

  @Override
  public List<Named> parts() {
    return List.of(
        new Gumbel("gumbel"),
        new AfterFall("after-fall"),
        new Hysteresis("hysteresis"),
        new Sticky("sticky"),
        new Pair("pair"),
        new Renamed("renamed"));
  }
}
