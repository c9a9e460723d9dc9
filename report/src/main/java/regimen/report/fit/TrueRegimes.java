package regimen.report.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.report.Rounding;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.runs.RunFolder;
import regimen.runs.SavedSummary;
import regimen.spec.ModelException;

/** The regimes that were simulated, against their posterior probabilities. */
public final class TrueRegimes {
  private TrueRegimes() {}

  /**
   * Draws a panel for each regime.
   *
   * @param truth each row's regime, from 1, under the labels of the run's rows
   */
  public static Figure of(RunFolder run, Series truth) {
    int regimes = run.model().outline().regimes().count();
    if (regimes == 1 || run.model().panel().isPresent()) {
      throw new ModelException(
          "True regimes can be drawn only for one series and a model with regimes.");
    }
    TimeAxis time = TimeAxis.of(run.series().labels());
    int first = run.model().outline().presample();
    double[] actual = matched(truth, time.labels().subList(first, time.size()));
    double[] x = time.from(first);
    double[] steps = Vectors.of(2 * x.length, i -> x[Math.min(x.length - 1, (i + 1) / 2)]);
    SavedSummary saved = SavedSummary.of(run);
    List<Panel> panels = new ArrayList<>();
    long right = 0;
    for (int j = 0; j < regimes; j++) {
      int regime = j + 1;
      double[] probability = saved.probabilityOf(j);
      right +=
          IntStream.range(0, x.length)
              .filter(t -> actual[t] == regime && probability[t] > 0.5)
              .count();
      panels.add(
          new Panel("regime " + regime)
              .over(time)
              .axes("", "probability")
              .between(0, 1)
              .height(100)
              .shade(
                  "true",
                  Panel.GREY,
                  steps,
                  new double[steps.length],
                  Vectors.of(steps.length, i -> actual[i / 2] == regime ? 1 : 0))
              .line("estimated", 0, x, probability));
    }
    String caption =
        "Each regime's probability given all the data, over the rows that it truly holds. The true"
            + " regime has over half the probability in "
            + Rounding.percent((double) right / x.length)
            + " of the rows.";
    return Figure.of("true-regimes", 1, panels, caption).titled("True and estimated regimes");
  }

  private static double[] matched(Series truth, List<String> labels) {
    Map<String, Double> byLabel = new HashMap<>();
    double[] values = truth.values();
    IntStream.range(0, values.length).forEach(t -> byLabel.put(truth.label(t), values[t]));
    return labels.stream()
        .mapToDouble(
            label -> {
              double regime = byLabel.getOrDefault(label, Double.NaN);
              if (!(regime >= 1 && regime == Math.rint(regime))) {
                throw new ModelException(
                    "The true regimes lack a whole number from 1 for the row " + label + ".");
              }
              return regime;
            })
        .toArray();
  }
}
