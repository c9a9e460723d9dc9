package regimen.report.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.stats.SecondMoments;
import regimen.diagnostics.ThinnedDraws;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.runs.inference.ResidualChecks;
import regimen.spec.State;

/** One-step residuals as normal scores, which are independent N(0, 1) if the model is right. */
final class ResidualFigures {
  private static final int MOST_LAGS = 40;
  private static final int TAIL_POINTS = 100;
  private static final int MIDDLE_POINTS = 200;
  private static final double Z_95 = 1.96;

  private final List<double[]> series;
  private final double[] scores;

  /** The residuals at the last draw that was kept with its path. */
  ResidualFigures(FittedModel fit) {
    ThinnedDraws draws = ThinnedDraws.whole(fit.posterior(), Integer.MAX_VALUE);
    State state = fit.model().graph().newState();
    draws.load(draws.size() - 1, state);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(fit.seed());
    series =
        Stream.of(ResidualChecks.transforms(fit.model(), state, random))
            .map(each -> Vectors.of(each.length, t -> normal(each[t])))
            .toList();
    scores = series.get(fit.model().outline().primary());
  }

  Figure overTime(RunFolder run, TimeAxis time) {
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      Panel panel =
          new Panel(series.size() == 1 ? "residual" : "residual of " + FitPage.seriesName(run, k));
      panel.over(time).height(140).level(-Z_95).level(Z_95);
      panels.add(panel.line("", Panel.INK, time.from(time.size() - scores.length), series.get(k)));
    }
    String caption =
        "One-step residuals at one posterior draw, with its regimes, as normal scores. If the model"
            + " is right they are independent and standard normal, with 95% between the dashed"
            + " lines.";
    return Figure.of("residuals", 1, panels, caption);
  }

  Figure laws(ResidualChecks checks) {
    List<Double> shares = checks.pitHistogram();
    int bins = shares.size();
    double error = Z_95 * Math.sqrt((bins - 1.0) / scores.length);
    double[] edges = Vectors.of(bins + 1, k -> (double) k / bins);
    Panel pit = new Panel("PIT density").axes("predictive probability", "").fromTo(0, 1);
    pit.bars("", 0, edges, Vectors.of(bins, k -> shares.get(k) * bins));
    pit.level(1 - error).level(1 + error);
    List<Panel> panels =
        List.of(
            pit,
            quantiles(),
            correlations("autocorrelation", scores),
            correlations("of the squares", Arrays.stream(scores).map(z -> z * z).toArray()));
    panels.forEach(panel -> panel.height(140));
    String which = series.size() == 1 ? "" : ", of the modelled column";
    String caption =
        "The probability integral transforms (PIT), averaged over "
            + checks.draws()
            + " draws, should be uniform. The other panels show the residuals above"
            + which
            + ". Dashed lines are pointwise 95% limits.";
    return Figure.of("pit", 4, panels, caption).titled("The law of the residuals");
  }

  private Panel quantiles() {
    double[] sorted = Arrays.stream(scores).sorted().toArray();
    int n = sorted.length;
    IntStream tails = IntStream.range(0, n).filter(i -> Math.min(i, n - 1 - i) < TAIL_POINTS);
    IntStream middle = Arrays.stream(Vectors.spaced(n, MIDDLE_POINTS));
    int[] kept = IntStream.concat(tails, middle).sorted().distinct().toArray();
    double[] expected = Vectors.of(kept.length, i -> normal((kept[i] + 0.5) / n));
    double[] ends = {expected[0], expected[kept.length - 1]};
    return new Panel("quantiles")
        .axes("standard normal", "")
        .line("", Panel.GREY, ends, ends)
        .points("", 0, expected, Vectors.at(sorted, kept));
  }

  private static Panel correlations(String title, double[] values) {
    int lags = Math.min(MOST_LAGS, values.length / 4);
    double limit = Z_95 / Math.sqrt(values.length);
    double[] rho = Arrays.copyOfRange(SecondMoments.autocorrelations(values, lags), 1, lags + 1);
    Panel panel = new Panel(title).axes("lag", "").fromTo(0, lags + 0.5);
    return panel.bars("", 0, Vectors.of(lags + 1, k -> k + 0.5), rho).level(-limit).level(limit);
  }

  private static double normal(double probability) {
    return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
  }
}
