package regimen.forecast.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.forecast.Ensemble;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.MixtureLaw;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;
import regimen.zoo.gaps.Gaps;

/**
 * All that is known at the last observed row: a filter for each draw of the parameters, and its
 * importance weight for the rows that came after the fit. Not thread-safe.
 */
public final class FilteredDraws {
  private static final int LEAST_FOR_GAPS = 64;
  private static final double GOLDEN_RATIO = 0.6180339887498949;
  private static final double ROUNDING = 1e-6;

  private final Ensemble ensemble;
  private final Dynamics dynamics;
  private final List<Filter> filters = new ArrayList<>();
  private double[] logWeights;

  /** The end of the fitted rows, with room for so many more, observed or simulated. */
  public FilteredDraws(Ensemble ensemble, int room, UniformRandomProvider random) {
    this.ensemble = ensemble;
    dynamics = ensemble.dynamics(room, random);
    Rows fitted = model().table();
    State state = model().graph().newState();
    for (Consumer<State> draw : ensemble.draws()) {
      draw.accept(state);
      filters.add(
          ensemble.withPaths()
              ? dynamics.after(state, fitted, fitted.size() + room)
              : dynamics.filter(state, fitted, fitted.size() + room, random));
    }
    logWeights = new double[filters.size()];
  }

  public SeriesModel model() {
    return ensemble.model();
  }

  public Ensemble ensemble() {
    return ensemble;
  }

  public int draws() {
    return filters.size();
  }

  /** Moves on by one observed row: that of this index in some data. */
  public void absorb(Observations data, int index, UniformRandomProvider random) {
    // Each filter draws one value for a gap, so a few of them would understate its spread.
    if (filters.size() < LEAST_FOR_GAPS
        && model().outline().observed().stream().anyMatch(name -> Gaps.isGap(data, name, index))) {
      int size = filters.size();
      int all = size * (1 + (LEAST_FOR_GAPS - 1) / size);
      IntStream.range(size, all).forEach(i -> filters.add(filters.get(i % size).copy()));
      double[] weights = logWeights;
      logWeights = IntStream.range(0, all).mapToDouble(i -> weights[i % size]).toArray();
    }
    Gaps.Row row = Gaps.Row.of(model(), data, index);
    for (int i = 0; i < logWeights.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        logWeights[i] += row.observe(filters.get(i), random);
      }
    }
  }

  /** The effective share of the draws under their exact weights: 1 if the weights are equal. */
  public double effectiveShare() {
    return ImportanceWeights.effectiveShare(logWeights, 1);
  }

  /** Whether any draw gives a density to all the rows since the fit. */
  public boolean isAlive() {
    return Arrays.stream(logWeights).anyMatch(Double::isFinite);
  }

  /**
   * The next row's law of y with its Markov regimes summed out, where paths only count them. Empty
   * for other models, and if y depends on something else in that row which is drawn.
   */
  public Optional<Distribution> overRegimes(Map<String, ColumnPaths> inputs, int pairs) {
    Outline outline = model().outline();
    if (outline.regimes().process() != Outline.Mechanism.MARKOV || outline.primary() > 0) {
      return Optional.empty();
    }
    double[] row = new double[outline.columns().size()];
    for (Map.Entry<String, ColumnPaths> input : inputs.entrySet()) {
      if (FutureInputs.shortestLag(model(), input.getKey()) == 0) {
        double value = input.getValue().value(0, 0, 0);
        if (IntStream.range(1, 2 * pairs).anyMatch(p -> input.getValue().value(p, 0, 0) != value)) {
          return Optional.empty();
        }
        row[outline.columns().indexOf(input.getKey())] = value;
      }
    }
    double[] weights = ImportanceWeights.usable(logWeights);
    List<Distribution> laws =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > 0)
            .mapToObj(i -> filters.get(i).copy().next(row).of(0, row))
            .toList();
    return Optional.of(new MixtureLaw(laws, Arrays.stream(weights).filter(w -> w > 0).toArray()));
  }

  /**
   * Simulates the future in antithetic pairs, which systematic resampling shares out among the
   * filters and their components.
   *
   * @param inputs the future of each other column that the horizon needs
   */
  public SimulatedPaths simulate(
      int horizon, int pairs, Map<String, ColumnPaths> inputs, UniformRandomProvider random) {
    double[] weights = ImportanceWeights.usable(logWeights);
    SimulatedPaths paths = new SimulatedPaths(dynamics.outline(), horizon, 2 * pairs);
    PathSimulator writer = new PathSimulator(paths, inputs, random);
    double offset = random.nextDouble();
    double reached = 0;
    for (int i = 0; i < weights.length; i++) {
      double share = pairs * weights[i];
      if (share > 0) {
        reached += share;
        int first = writer.written() / 2;
        int own = Math.min(pairs, (int) (reached + offset)) - first;
        // With one offset for all, filters with equal shares would all pass over the same
        // components.
        double turned = (offset + i * GOLDEN_RATIO) % 1 + ROUNDING;
        double[] within = {0};
        filters
            .get(i)
            .components(
                (filter, weight) -> {
                  within[0] += own * weight;
                  writer.write(filter, first + Math.min(own, (int) (within[0] + turned)));
                });
      }
    }
    if (writer.written() < paths.size()) {
      throw new ModelException("The model gives the data no probability, so it cannot forecast.");
    }
    paths.requireMostWhole();
    return paths;
  }

  /**
   * Fills in simulated paths. Where a law is symmetric, the second path of a pair takes the first
   * one's shock with its sign turned, which makes the mean of a linear model exact.
   */
  private static final class PathSimulator {
    private final SimulatedPaths paths;
    private final UniformRandomProvider random;
    private final ColumnPaths[] inputs;
    private final int[] places;
    private final int primary;
    private final double[] row;
    // The last path's shocks and their laws, as [series][step].
    private final double[][] shocks;
    private final @Nullable Distribution[][] shapes;
    private int written;

    PathSimulator(
        SimulatedPaths paths, Map<String, ColumnPaths> inputs, UniformRandomProvider random) {
      this.paths = paths;
      this.random = random;
      this.inputs = inputs.values().toArray(ColumnPaths[]::new);
      List<String> columns = paths.outline().columns();
      places = inputs.keySet().stream().mapToInt(columns::indexOf).toArray();
      primary = paths.outline().primary();
      row = new double[columns.size()];
      shocks = new double[paths.values().length][paths.horizon()];
      shapes = new Distribution[shocks.length][paths.horizon()];
    }

    /** Simulates from one filter until so many pairs have been written in all. */
    void write(Filter filter, int pairs) {
      if (written < 2 * pairs) {
        double[] skeleton = run(filter.copy(), false);
        for (; written < 2 * pairs; written++) {
          run(filter.copy(), true);
          paths.skeletons()[written] = skeleton;
        }
      }
    }

    int written() {
      return written;
    }

    private double[] run(Filter filter, boolean shocked) {
      double[] y = new double[paths.horizon()];
      for (int step = 0; step < y.length; step++) {
        try {
          y[step] = advance(filter, step, shocked);
        } catch (ModelException exploded) {
          if (step == 0) {
            throw exploded;
          }
          Arrays.fill(y, step, y.length, Double.NaN);
          if (shocked) {
            paths.explode(written, step, exploded);
          }
          break;
        }
      }
      return y;
    }

    /** Simulates one row, and returns its y. */
    private double advance(Filter filter, int step, boolean shocked) {
      setInputs(false, step);
      RowLaw law = filter.drawStates(row, random);
      for (int k = 0; k < shocks.length; k++) {
        row[k] = shocked ? draw(law.of(k, row), k, step) : centre(law.of(k, row));
        if (!Double.isFinite(row[k])) {
          throw new ModelException("A simulated value is not finite.");
        }
      }
      setInputs(true, step);
      filter.advance(row);
      paths.regimes()[step][filter.regime()] += shocked ? 1 : 0;
      return row[primary];
    }

    private double draw(Distribution law, int series, int step) {
      Distribution shape = law.symmetricShape().orElse(null);
      double value;
      if (shape == null) {
        value = law.draw(random);
      } else {
        boolean mirrored = written % 2 == 1 && shape.equals(shapes[series][step]);
        shocks[series][step] = mirrored ? -shocks[series][step] : shape.draw(random);
        value = law.mean() + Math.sqrt(law.variance()) * shocks[series][step];
      }
      shapes[series][step] = shape;
      paths.laws()[series][step][written] = law;
      paths.values()[series][step][written] = value;
      return value;
    }

    /** The value without a shock: the mean, as nearly as the law allows. */
    private double centre(Distribution law) {
      double mean = law.mean();
      return Double.isNaN(mean) ? law.draw(random) : law.isDiscrete() ? Math.rint(mean) : mean;
    }

    private void setInputs(boolean afterY, int step) {
      for (int i = 0; i < inputs.length; i++) {
        if (inputs[i].followsY() == afterY) {
          row[places[i]] = inputs[i].value(written, step, row[primary]);
        }
      }
    }
  }
}
