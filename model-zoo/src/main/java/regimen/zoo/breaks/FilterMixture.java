package regimen.zoo.breaks;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.spec.series.MixtureLaw;
import regimen.spec.series.RowLaw;

/** Filters of which one is true. Each observed row updates their probabilities. */
final class FilterMixture implements Filter {
  private final List<Filter> filters;
  private double[] weights;
  private final IntUnaryOperator reported;

  /** The weights sum to one; the function gives the regime to report for a filter's own. */
  FilterMixture(List<Filter> filters, double[] weights, IntUnaryOperator reported) {
    this.filters = new ArrayList<>(filters);
    this.weights = weights.clone();
    this.reported = reported;
  }

  @Override
  public RowLaw next(double[] row) {
    List<RowLaw> laws = filters.stream().map(filter -> filter.next(row)).toList();
    return laws.size() == 1 ? laws.get(0) : new Mixed(laws, weights.clone());
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mixed(List<RowLaw> laws, double[] weights) implements RowLaw {
    @Override
    public int size() {
      return laws.get(0).size();
    }

    @Override
    public Distribution of(int series, double[] row) {
      double[] given = Arrays.stream(weights).map(Math::log).toArray();
      for (int i = 0; i < given.length; i++) {
        for (int k = 0; k < series; k++) {
          given[i] += laws.get(i).of(k, row).logDensity(row[k]);
        }
      }
      Variates.normalise(given, given.length);
      return new MixtureLaw(laws.stream().map(law -> law.of(series, row)).toList(), given);
    }
  }

  @Override
  public double observe(double[] row, UniformRandomProvider random) {
    double[] logs = new double[weights.length];
    for (int i = 0; i < logs.length; i++) {
      double density = filters.get(i).observe(row, random);
      logs[i] = Double.isNaN(density) ? Double.NEGATIVE_INFINITY : Math.log(weights[i]) + density;
    }
    if (Doubles.max(logs) == Double.NEGATIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double total = Variates.normalise(logs, logs.length);
    // A filter that gave the row no density is of no further use.
    for (int i = logs.length - 1; i >= 0; i--) {
      if (logs[i] == 0) {
        filters.remove(i);
      }
    }
    weights = Arrays.stream(logs).filter(weight -> weight != 0).toArray();
    return total;
  }

  @Override
  public RowLaw drawStates(double[] row, UniformRandomProvider random) {
    if (weights.length > 1) {
      Filter drawn = filters.get(Variates.categorical(weights, weights.length, random));
      filters.clear();
      filters.add(drawn);
      weights = new double[] {1};
    }
    return filters.get(0).drawStates(row, random);
  }

  @Override
  public void advance(double[] row) {
    filters.forEach(filter -> filter.advance(row));
  }

  @Override
  public Filter copy() {
    return new FilterMixture(filters.stream().map(Filter::copy).toList(), weights, reported);
  }

  @Override
  public void components(ObjDoubleConsumer<Filter> each) {
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      filters
          .get(i)
          .components(
              (part, share) ->
                  each.accept(
                      new FilterMixture(List.of(part), new double[] {1}, reported),
                      weight * share));
    }
  }

  @Override
  public int regime() {
    return reported.applyAsInt(filters.get(0).regime());
  }

  @Override
  public double state(int index) {
    return filters.get(0).state(index);
  }
}
