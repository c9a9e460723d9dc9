package regimen.runs.compare;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.ThinnedDraws;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.FittedModel;
import regimen.runs.panel.PanelSeries;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.series.Filter;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;
import regimen.zoo.gaps.Gaps;

/** Predicts the rows of each of a panel's units that follow the fitted ones. */
final class PanelHoldout {
  private static final int MOST_DRAWS = 4000;
  private static final int MOST_TERMS = 8_000_000;

  private PanelHoldout() {}

  static PredictiveLikelihood score(FittedModel fitted, PanelSeries whole, int threads) {
    Panel panel = fitted.model().panel().orElseThrow();
    Map<String, Observations> data = new LinkedHashMap<>();
    for (String name : panel.names()) {
      double[] seen = panel.model(name).data().column(Observations.Y);
      if (!whole.units().containsKey(name)
          || !Arrays.equals(seen, Arrays.copyOf(whole.unit(name).values(), seen.length))) {
        throw new ModelException("The series must start with the fitted rows of " + name + ".");
      }
      data.put(name, Fit.observations(whole.unit(name)));
    }
    int rows = data.values().stream().mapToInt(Observations::size).sum() - fitted.series().size();
    if (rows == 0) {
      throw new ModelException("No fitted unit has a row among the held-out dates.");
    }
    ThinnedDraws draws =
        ThinnedDraws.whole(fitted.posterior(), Math.min(MOST_DRAWS, MOST_TERMS / rows));
    return PredictiveLikelihood.of(
        draws,
        draw -> {
          UniformRandomProvider random =
              RandomSource.XO_SHI_RO_256_PP.create(
                  fitted.seed() + Arrays.hashCode(draw.coordinates()));
          List<double[]> terms = new ArrayList<>();
          data.forEach((name, all) -> terms.add(terms(panel, name, draw, all, random)));
          return Doubles.concat(terms.toArray(double[][]::new));
        },
        threads);
  }

  private static double[] terms(
      Panel panel, String name, State draw, Observations all, UniformRandomProvider random) {
    SeriesModel model = panel.model(name);
    int seen = model.data().size();
    double[] terms = new double[all.size() - seen];
    if (terms.length > 0) {
      State own = model.graph().newState();
      panel.read(name, draw, own);
      Filter filter = model.dynamics().after(own, model.table(), all.size());
      Arrays.fill(terms, Double.NEGATIVE_INFINITY);
      for (int t = 0; t < terms.length && (t == 0 || Double.isFinite(terms[t - 1])); t++) {
        terms[t] = Gaps.Row.of(model, all, seen + t).observe(filter, random);
      }
    }
    return terms;
  }
}
