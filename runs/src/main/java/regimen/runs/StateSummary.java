package regimen.runs;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import regimen.diagnostics.ThinnedDraws;
import regimen.sampler.Posterior;
import regimen.spec.Parallel;
import regimen.spec.State;
import regimen.spec.series.Filter;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;

/** The posterior of a latent or kept series: each statistic has a value for each modelled row. */
public record StateSummary(
    List<Double> mean, List<Double> sd, List<Double> q5, List<Double> median, List<Double> q95) {
  private static final int MOST_DRAWS = 2000;
  private static final int LEAST_DRAWS = 100;
  private static final int MOST_VALUES = 8_000_000;

  /** Each of a model's states by its name, from evenly spaced draws. */
  static Map<String, StateSummary> of(SeriesModel model, Posterior posterior, int threads) {
    List<String> names = model.outline().states();
    if (names.isEmpty()) {
      return Map.of();
    }
    int affordable = MOST_VALUES / model.rows() / names.size();
    ThinnedDraws draws =
        ThinnedDraws.whole(posterior, Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, affordable)));
    List<double[][]> values = Parallel.map(threads, draws.size(), draw -> at(model, draws, draw));
    Map<String, StateSummary> states = new LinkedHashMap<>();
    for (String name : names) {
      int index = states.size();
      states.put(name, of(values.stream().map(each -> each[index]).toList()));
    }
    return Collections.unmodifiableMap(states);
  }

  private static StateSummary of(List<double[]> draws) {
    double[][] statistics = new double[5][draws.get(0).length];
    Percentile quantiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (int t : IntStream.range(0, statistics[0].length).toArray()) {
      double[] x = draws.stream().mapToDouble(draw -> draw[t]).toArray();
      quantiles.setData(x);
      statistics[0][t] = StatUtils.mean(x);
      statistics[1][t] = Math.sqrt(StatUtils.variance(x, statistics[0][t]));
      statistics[2][t] = quantiles.evaluate(5);
      statistics[3][t] = quantiles.evaluate(50);
      statistics[4][t] = quantiles.evaluate(95);
    }
    IntFunction<List<Double>> list = k -> ImmutableDoubleArray.copyOf(statistics[k]).asList();
    return new StateSummary(
        list.apply(0), list.apply(1), list.apply(2), list.apply(3), list.apply(4));
  }

  /** The states at one draw, as [state][modelled row]. */
  private static double[][] at(SeriesModel model, ThinnedDraws draws, int draw) {
    State state = model.graph().newState();
    draws.load(draw, state);
    Rows table = model.table();
    int presample = model.outline().presample();
    Filter filter = model.dynamics().startGiven(state, table.size());
    double[][] values = new double[model.outline().states().size()][table.size() - presample];
    for (int t = 0; t < table.size(); t++) {
      filter.advance(table.row(t));
      for (int k = 0; t >= presample && k < values.length; k++) {
        values[k][t - presample] = filter.state(k);
      }
    }
    return values;
  }
}
