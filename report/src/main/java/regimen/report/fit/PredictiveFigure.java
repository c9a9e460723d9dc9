package regimen.report.fit;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final int MOST_PANELS = 8;
  private static final int MOST_RANKS = 1000;
  private static final int MOST_LAGS = 100;
  private static final int FREQUENCY_GROUPS = 40;

  private PredictiveFigure() {}

  /** Empty if most of the simulated series explode. */
  static Optional<Figure> of(RunFolder run, FittedModel fit) {
    SeriesModel model = fit.model();
    List<Optional<double[][]>> tried = replicates(fit);
    List<double[][]> simulated = tried.stream().flatMap(Optional::stream).toList();
    int exploded = tried.size() - simulated.size();
    List<String> observed = model.outline().observed();
    List<Panel> panels = new ArrayList<>();
    for (int k = 0;
        k < Math.min(MOST_PANELS, observed.size()) && exploded <= simulated.size();
        k++) {
      int place = k;
      String of = observed.size() == 1 ? "" : " of " + FitPage.seriesName(run, k);
      List<double[]> series = simulated.stream().map(each -> modelled(each[place], model)).toList();
      // One draw fills any gaps.
      State draw = model.graph().newState();
      fit.posterior().chains().get(0).load(0, draw);
      panels.addAll(
          panels(
              of,
              modelled(FitPage.column(model, observed.get(k), model.table(draw)), model),
              series));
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
        : Optional.of(
            Figure.of("predictive", 2, panels, caption).titled("Posterior predictive checks"));
  }

  /** For a model without t: each observed array, sorted, against its simulations, sorted. */
  static Optional<Figure> ofObservations(FittedModel fit) {
    List<double[][]> simulated = replicates(fit).stream().flatMap(Optional::stream).toList();
    List<String> elements = fit.model().outline().observed();
    if (simulated.isEmpty() || elements.isEmpty()) {
      return Optional.empty();
    }
    double[] data = fit.model().table().row(0);
    List<Integer> places = IntStream.range(0, elements.size()).boxed().toList();
    List<Panel> panels = new ArrayList<>();
    Multimaps.index(places, k -> FitTables.array(elements.get(k)))
        .asMap()
        .forEach(
            (name, own) -> {
              int[] ranks = Vectors.spaced(own.size(), MOST_RANKS);
              UnaryOperator<double[]> sorted =
                  row ->
                      Vectors.at(own.stream().mapToDouble(k -> row[k]).sorted().toArray(), ranks);
              if (own.size() > 1 && panels.size() < MOST_PANELS) {
                List<double[]> rows =
                    Lists.transform(simulated, each -> Vectors.of(each.length, k -> each[k][0]));
                panels.add(
                    against(
                        new Panel(name).axes("rank", ""),
                        Vectors.of(ranks.length, i -> ranks[i] + 1),
                        sorted,
                        data,
                        rows));
              }
            });
    String caption =
        "The observations in rising order, against "
            + simulated.size()
            + " data sets simulated at posterior draws and sorted alike. The bands hold point by"
            + " point.";
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Figure.of("predictive", 2, panels, caption).titled("Posterior predictive checks"));
  }

  /** The observed series, simulated at each of some posterior draws; empty where they explode. */
  private static List<Optional<double[][]>> replicates(FittedModel fit) {
    SeriesModel model = fit.model();
    int count =
        Math.max(LEAST_SERIES, Math.min(MOST_SERIES, MOST_VALUES / Math.max(1, model.rows())));
    ThinnedDraws draws = ThinnedDraws.of(fit.posterior(), count);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(fit.seed());
    State state = model.graph().newState();
    List<Optional<double[][]>> replicates = new ArrayList<>();
    for (int i = 0; i < Math.max(LEAST_SERIES, draws.size()); i++) {
      draws.load(i % draws.size(), state);
      replicates.add(
          Simulation.replicateSeries(model, state, random)
              .filter(all -> Stream.of(all).map(StatUtils::sumSq).allMatch(Double::isFinite)));
    }
    return replicates;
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
