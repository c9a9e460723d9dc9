package regimen.runs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.diagnostics.Convergence;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.summary.Estimand;
import regimen.runs.summary.Estimate;
import regimen.sampler.SampledCount;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.series.Outline;

/**
 * What a fit with a sampled count says about one number of regimes.
 *
 * <pre>{@code
 * for (CountSummary each : CountSummary.of(FittedModel.of(result))) {
 *   System.out.println(each.count() + ": " + each.probability());
 * }
 * }</pre>
 *
 * @param mcse the Monte Carlo error of the probability; NaN if no draw, or every draw, has this
 *     count
 * @param parameters the posterior given this count, as a model with so many regimes would have it;
 *     empty if the count's probability is below 1%
 * @param breaks likewise, for the dates
 */
public record CountSummary(
    int count,
    double probability,
    double mcse,
    Map<String, ParameterSummary> parameters,
    List<BreakDate> breaks) {
  private static final double LEAST_SUMMARISED = 0.01;

  /** One for each count from 1 up to the most that the model has; none if the count is fixed. */
  public static List<CountSummary> of(FittedModel fit) {
    return SampledCount.of(fit.posterior()).stream()
        .flatMap(
            sampled ->
                IntStream.rangeClosed(1, sampled.probability().size())
                    .mapToObj(count -> of(fit, sampled, count)))
        .toList();
  }

  private static CountSummary of(FittedModel fit, SampledCount sampled, int count) {
    double probability = sampled.probability().get(count - 1);
    double[][] indicators =
        Arrays.stream(fit.posterior().column(sampled.name()))
            .map(chain -> Arrays.stream(chain).map(k -> k == count ? 1 : 0).toArray())
            .toArray(double[][]::new);
    double mcse = Convergence.of(indicators).mcseMean();
    if (probability < LEAST_SUMMARISED) {
      return new CountSummary(count, probability, mcse, Map.of(), List.of());
    }
    Model graph = fit.model().graph();
    List<Estimate> estimates =
        Stream.concat(Estimand.parameters(graph).stream(), Estimand.derived(graph).stream())
            .filter(each -> !each.name().equals(sampled.name()))
            .filter(each -> sampled.occurs(each.name(), count))
            .map(each -> Estimate.of(each, sampled.column(each.name(), count)))
            .toList();
    List<BreakDate> breaks =
        fit.model().outline().blocks(Outline.Kind.DATE).stream()
            .map(Block::name)
            .filter(name -> sampled.occurs(name, count))
            .map(name -> BreakDate.of(name, sampled.column(name, count), fit.series().labels()))
            .toList();
    return new CountSummary(
        count, probability, mcse, Estimate.byName(estimates, Estimate::summary), breaks);
  }
}
