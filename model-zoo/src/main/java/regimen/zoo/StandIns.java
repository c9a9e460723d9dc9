package regimen.zoo;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.language.BoundProgram;
import regimen.likelihood.Observations;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.prior.Variates;
import regimen.zoo.keyed.Structure;

/** Data with mean 0 and variance 1, for a model that is looked at without any. */
final class StandIns {
  private static final Map<String, IntToDoubleFunction> TRADING_DAYS =
      Map.of(
          "weekday", t -> 1 + t % 5,
          "month", t -> 1 + Math.floorDiv(t, 21) % 12,
          "gap", t -> t % 5 == 0 ? 3 : 1);

  private StandIns() {}

  static Observations of(Recipe recipe, int rows) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    Observations data = Observations.of(standardised(rows, random));
    for (String name :
        Stream.concat(recipe.columns().stream(), recipe.observed().stream()).toList()) {
      IntToDoubleFunction calendar = recipe.isWritten() ? TRADING_DAYS.get(name) : null;
      if (calendar != null) {
        data = data.with(name, IntStream.range(0, rows).mapToDouble(calendar).toArray());
      } else if (!data.names().contains(name)) {
        data = data.with(name, standardised(rows, random));
      }
    }
    return recipe.form() instanceof Structure ? data : withValidPresample(recipe.on(data), random);
  }

  /** A model of counts or of positive values cannot start from normal ones. */
  private static Observations withValidPresample(SeriesModel model, UniformRandomProvider random) {
    if (model.program().flatMap(BoundProgram::improperPrior).isPresent()) {
      return model.data();
    }
    State state = model.graph().newState();
    PriorDraws.weighted(state, random);
    Observations data = model.data();
    for (int k = 0; model.outline().presample() > 0 && k < model.outline().observed().size(); k++) {
      String name = model.outline().observed().get(k);
      double[] values = data.column(name);
      for (int t = 0; t < model.outline().presample(); t++) {
        values[t] = model.dynamics().presampleLaw(state, k).draw(random);
      }
      data = data.with(name, values);
    }
    return data;
  }

  private static double[] standardised(int rows, UniformRandomProvider random) {
    double[] x = new double[rows];
    // Values in pairs of opposite sign have a mean of exactly zero.
    for (int t = 0; t < rows / 2; t++) {
      x[t] = Variates.normal(random);
      x[rows - 1 - t] = -x[t];
    }
    double sd = Math.sqrt(Arrays.stream(x).map(v -> v * v).sum() / rows);
    return Arrays.stream(x).map(v -> v / sd).toArray();
  }
}
