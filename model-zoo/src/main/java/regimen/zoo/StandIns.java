package regimen.zoo;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
  private static final LocalDate FIRST_DAY = LocalDate.of(2001, 1, 1);
  private static final Map<String, ToDoubleFunction<LocalDate>> CALENDAR =
      Map.of(
          "weekday",
          day -> day.getDayOfWeek().getValue(),
          "month",
          LocalDate::getMonthValue,
          "day_of_month",
          LocalDate::getDayOfMonth,
          "gap",
          day -> day.getDayOfWeek() == DayOfWeek.MONDAY ? 3 : 1);

  private StandIns() {}

  /** Whether a model reads this column from the calendar, for which Monday to Friday stand in. */
  static boolean isCalendar(Recipe recipe, String column) {
    return recipe.isWritten() && CALENDAR.containsKey(column);
  }

  private static LocalDate nextWeekday(LocalDate day) {
    return day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
  }

  static Observations of(Recipe recipe, int rows) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    Observations data = Observations.of(standardised(rows, random));
    for (String name :
        Stream.concat(recipe.columns().stream(), recipe.observed().stream()).toList()) {
      if (isCalendar(recipe, name)) {
        Stream<LocalDate> days = Stream.iterate(FIRST_DAY, StandIns::nextWeekday).limit(rows);
        data = data.with(name, days.mapToDouble(CALENDAR.get(name)).toArray());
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
