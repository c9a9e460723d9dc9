package regimen.report.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.stats.SecondMoments;
import regimen.diagnostics.ThinnedDraws;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.Vectors;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.spec.State;
import regimen.zoo.SeriesModel;
import regimen.zoo.Simulation;

/** The data's autocorrelations and periodogram, against those of the model's simulated series. */
final class PredictiveFigure {
  private static final int MOST_SERIES = 200;
  private static final int LEAST_SERIES = 40;
  private static final int MOST_VALUES = 1_000_000;
  private static final int MOST_LAGS = 100;
  private static final int FREQUENCY_GROUPS = 40;

  private PredictiveFigure() {}

  /** Empty if most of the simulated series explode. */
  static Optional<Figure> of(RunFolder run, FittedModel fit) {
    SeriesModel model = fit.model();
    int count = Math.max(LEAST_SERIES, Math.min(MOST_SERIES, MOST_VALUES / model.rows()));
    ThinnedDraws draws = ThinnedDraws.of(fit.posterior(), count);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(fit.seed());
    State state = model.graph().newState();
    List<Simulation> simulated = new ArrayList<>();
    int tried = Math.max(LEAST_SERIES, draws.size());
    for (int i = 0; i < tried; i++) {
      draws.load(i % draws.size(), state);
      Simulation.replicate(model, state, random)
          .filter(each -> isBounded(each, model))
          .ifPresent(simulated::add);
    }
    int exploded = tried - simulated.size();
    List<String> observed = model.outline().observed();
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < observed.size() && exploded <= simulated.size(); k++) {
      String name = observed.get(k);
      String of = observed.size() == 1 ? "" : " of " + FitPage.seriesName(run, k);
      List<double[]> series =
          simulated.stream().map(each -> modelled(each.data().column(name), model)).toList();
      panels.addAll(panels(of, modelled(model.data().column(name), model), series));
    }
    String caption =
        "The data against "
            + simulated.size()
            + " series simulated at posterior draws, with the regressors as observed. Logarithms"
            + " are to base 10, and averaged over neighbouring frequencies. The bands hold point by"
            + " point, so about one point in twenty strays by chance."
            + (exploded == 0 ? "" : " Another " + exploded + " series exploded and are left out.");
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(Figure.of("predictive", 2, panels, caption));
  }

  private static boolean isBounded(Simulation series, SeriesModel model) {
    return model.outline().observed().stream()
        .allMatch(name -> Double.isFinite(StatUtils.sumSq(series.data().column(name))));
  }

  private static double[] modelled(double[] column, SeriesModel model) {
    return Arrays.copyOfRange(column, model.outline().presample(), column.length);
  }

  private static List<Panel> panels(String of, double[] y, List<double[]> simulated) {
    int lags = Math.min(MOST_LAGS, y.length / 4);
    int[] groups = groups((y.length - 1) / 2);
    double[] frequencies = Vectors.of((y.length - 1) / 2, j -> Math.log10((j + 1.0) / y.length));
    Panel byLag = new Panel("autocorrelation" + of).axes("lag", "").level(0);
    Panel byFrequency =
        new Panel("log periodogram" + of).axes("log frequency, in cycles a row", "");
    UnaryOperator<double[]> correlations = each -> SecondMoments.autocorrelations(each, lags);
    UnaryOperator<double[]> spectrum =
        each ->
            Vectors.means(
                Arrays.stream(SecondMoments.periodogram(each)).map(Math::log10).toArray(), groups);
    return List.of(
        against(byLag, Vectors.of(lags + 1, k -> k), correlations, y, simulated),
        against(byFrequency, Vectors.means(frequencies, groups), spectrum, y, simulated));
  }

  /** Edges that are evenly spaced in the logarithm of the frequency. */
  private static int[] groups(int frequencies) {
    return IntStream.rangeClosed(0, FREQUENCY_GROUPS)
        .map(k -> (int) Math.round(Math.pow(frequencies + 1, (double) k / FREQUENCY_GROUPS)) - 1)
        .distinct()
        .toArray();
  }

  private static Panel against(
      Panel panel,
      double[] x,
      UnaryOperator<double[]> statistic,
      double[] y,
      List<double[]> simulated) {
    List<double[]> each = simulated.stream().map(statistic).toList();
    return panel
        .height(200)
        .fromTo(x[0], x[x.length - 1])
        .band("model, 95%", 0, 0.18, x, quantiles(each, 0.025), quantiles(each, 0.975))
        .band("model, 50%", 0, 0.35, x, quantiles(each, 0.25), quantiles(each, 0.75))
        .line("data", Panel.INK, x, statistic.apply(y));
  }

  /** Each column's quantile over some rows. A constant series has no statistic, and is left out. */
  private static double[] quantiles(List<double[]> rows, double probability) {
    return Vectors.of(
        rows.get(0).length,
        k -> Vectors.quantile(Vectors.of(rows.size(), i -> rows.get(i)[k]), probability));
  }
}
