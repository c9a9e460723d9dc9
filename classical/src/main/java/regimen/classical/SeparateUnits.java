package regimen.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.ml.ReadBlocks;
import regimen.classical.regression.CompleteRows;
import regimen.classical.regression.SwitchingRegression;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;

/** Estimates each unit alone, in a panel whose units share at most the parameters of priors. */
final class SeparateUnits {
  private final SeriesModel model;
  private final Panel panel;

  private SeparateUnits(SeriesModel model, Panel panel) {
    this.model = model;
    this.panel = panel;
  }

  /** Empty unless the model is such a panel. */
  static Optional<SeparateUnits> of(SeriesModel model) {
    return model
        .panel()
        .filter(any -> ReadBlocks.of(model).stream().noneMatch(block -> block.unit().isEmpty()))
        .map(panel -> new SeparateUnits(model, panel));
  }

  LikelihoodFit byLikelihood(Function<SeriesModel, LikelihoodFit> estimator) {
    List<LikelihoodFit> fits = each(estimator);
    return new LikelihoodFit(
        joined(fits.stream().map(LikelihoodFit::estimates).toList()),
        sum(fits, LikelihoodFit::logLikelihood),
        (int) sum(fits, LikelihoodFit::freeParameters),
        fits.stream().allMatch(LikelihoodFit::converged),
        fits.get(0).startUp());
  }

  /** The tests of regimes are each unit's own, so there are none. */
  LeastSquaresFit byLeastSquares(Function<SeriesModel, LeastSquaresFit> estimator) {
    List<LeastSquaresFit> fits = each(estimator);
    Map<String, List<Interval>> sets = new LinkedHashMap<>();
    for (int u = 0; u < fits.size(); u++) {
      String unit = panel.names().get(u);
      fits.get(u).confidenceSets().forEach((cut, set) -> sets.put(Block.inUnit(cut, unit), set));
    }
    double[] y =
        each(unit -> CompleteRows.pick(SwitchingRegression.modelled(unit), CompleteRows.of(unit)))
            .stream()
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double squares = sum(fits, LeastSquaresFit::sumOfSquares);
    return new LeastSquaresFit(
        joined(fits.stream().map(LeastSquaresFit::estimates).toList()),
        squares,
        1 - squares / (y.length * StatUtils.populationVariance(y)),
        fits.get(0).neweyWestLags(),
        Optional.empty(),
        Optional.empty(),
        Collections.unmodifiableMap(sets));
  }

  /** The estimate from all rows is the mean of the units', which are taken as independent. */
  MemoryFit byPeriodogram(Function<SeriesModel, MemoryFit> estimator) {
    List<MemoryFit> fits = each(estimator);
    List<PointEstimate> parameters = new ArrayList<>();
    for (int u = 0; u < fits.size(); u++) {
      parameters.addAll(inUnit(fits.get(u).parameters(), u));
    }
    int count = fits.size();
    Gph mean =
        new Gph(
            sum(fits, fit -> fit.whole().d()) / count,
            Math.sqrt(sum(fits, fit -> Math.pow(fit.whole().se(), 2))) / count,
            Math.sqrt(sum(fits, fit -> Math.pow(fit.whole().asymptoticSe(), 2))) / count,
            (int) sum(fits, fit -> fit.whole().frequencies()));
    List<Double> correlations =
        FiSetar.mixtureAutocorrelations(
            new double[] {mean.d()}, new double[] {1}, Description.LAGS);
    return new MemoryFit(
        List.copyOf(parameters), mean, List.of(), List.of(), Double.NaN, correlations);
  }

  private <T> List<T> each(Function<SeriesModel, T> estimator) {
    List<T> fits = new ArrayList<>();
    for (String name : panel.names()) {
      try {
        fits.add(estimator.apply(panel.model(name)));
      } catch (ModelException e) {
        throw new ModelException(panel.by() + "=" + name + ": " + e.getMessage(), e);
      }
    }
    return fits;
  }

  private Estimates joined(List<Estimates> all) {
    State state = model.graph().newState();
    List<PointEstimate> parameters = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int u = 0; u < all.size(); u++) {
      String name = panel.names().get(u);
      panel.write(name, all.get(u).state(), state);
      parameters.addAll(inUnit(all.get(u).parameters(), u));
      all.get(u).warnings().forEach(warning -> warnings.add(name + ": " + warning));
    }
    return new Estimates(model, state, parameters, warnings);
  }

  private List<PointEstimate> inUnit(List<PointEstimate> parameters, int unit) {
    String name = panel.names().get(unit);
    return parameters.stream()
        .map(own -> new PointEstimate(Block.inUnit(own.name(), name), own.estimate(), own.se()))
        .toList();
  }

  private static <T> double sum(List<T> fits, ToDoubleFunction<T> figure) {
    return fits.stream().mapToDouble(figure).sum();
  }
}
