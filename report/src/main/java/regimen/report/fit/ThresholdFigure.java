package regimen.report.fit;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.LeastSquares;
import regimen.diagnostics.ThinnedDraws;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.Vectors;
import regimen.runs.FittedModel;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/** The likelihood ratio along each free threshold. */
final class ThresholdFigure {
  private static final int MOST_VALUES = 400;
  private static final int DRAWS = 200;

  /** The 95% point of Hansen's (2000) law. */
  private static final double CRITICAL = -2 * Math.log(1 - Math.sqrt(0.95));

  private ThresholdFigure() {}

  static Optional<Figure> of(FittedModel fit) {
    SeriesModel model = fit.model();
    List<Block> cuts =
        model.outline().blocks(Outline.Kind.THRESHOLD).stream()
            .filter(cut -> cut.size() == 1 && !model.graph().isFixed(cut))
            .toList();
    if (cuts.isEmpty() || model.panel().isPresent()) {
      return Optional.empty();
    }
    List<Panel> panels = new ArrayList<>();
    String caption;
    try {
      LeastSquares.of(model)
          .likelihoodRatios()
          .forEach(
              (name, curve) ->
                  panels.add(
                      panel(
                              name,
                              curve.keySet().stream().mapToDouble(x -> x).toArray(),
                              curve.values().stream().mapToDouble(y -> y).toArray())
                          .level(CRITICAL)));
      caption =
          "Hansen's (2000) statistic, by least squares at each value. Those under the dashed line"
              + " form the 95% confidence set.";
    } catch (ModelException noRegression) {
      cuts.forEach(cut -> conditional(fit, cut).ifPresent(panels::add));
      caption =
          "Twice the log-likelihood's fall from its highest, with the other parameters held at the"
              + " likeliest of some draws. Fitting them anew would flatten the curve, so it gives"
              + " no confidence set.";
    }
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Figure.of("threshold", 2, panels, caption)
                .titled("The likelihood ratio of the threshold"));
  }

  private static Optional<Panel> conditional(FittedModel fit, Block cut) {
    SeriesModel model = fit.model();
    State state = model.graph().newState();
    ThinnedDraws draws = ThinnedDraws.whole(fit.posterior(), DRAWS);
    double[] heights = Vectors.pooled(draws.byChain(state, State::logLikelihood));
    draws.load(Doubles.indexOf(heights, StatUtils.max(heights)), state);
    double best = state.get(cut);
    double[] seen =
        model
            .outline()
            .regimes()
            .variable()
            .filter(model.outline().columns()::contains)
            .map(name -> FitPage.column(model, name))
            .orElseGet(
                () ->
                    Vectors.pooled(draws.byChain(model.graph().newState(), each -> each.get(cut))));
    double[] sorted = Arrays.stream(seen).filter(Double::isFinite).sorted().toArray();
    double[] x =
        DoubleStream.concat(
                Arrays.stream(Vectors.at(sorted, Vectors.spaced(sorted.length, MOST_VALUES))),
                DoubleStream.of(best))
            .sorted()
            .toArray();
    double[] y =
        Vectors.of(
            x.length,
            i -> {
              state.set(cut.coordinate(0), x[i]);
              return Double.isFinite(state.logPrior()) ? state.logLikelihood() : Double.NaN;
            });
    int[] allowed = IntStream.range(0, x.length).filter(i -> Double.isFinite(y[i])).toArray();
    double top = StatUtils.max(Vectors.at(y, allowed));
    return allowed.length < 2
        ? Optional.empty()
        : Optional.of(
            panel(
                cut.name(),
                Vectors.at(x, allowed),
                Vectors.of(allowed.length, i -> 2 * (top - y[allowed[i]]))));
  }

  private static Panel panel(String name, double[] x, double[] ratio) {
    return new Panel("")
        .axes(name, "likelihood ratio")
        .height(170)
        .between(0, Double.NaN)
        .line("", 0, x, ratio);
  }
}
