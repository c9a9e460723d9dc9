package regimen.runs.summary;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import regimen.diagnostics.ParameterSummary;
import regimen.sampler.Posterior;
import regimen.spec.Parallel;

/**
 * An estimand's summary, with what the statistics cannot show about chains that never move.
 *
 * @param isSettled whether it is discrete, and every draw of every chain has the same value
 * @param isStuck whether it is continuous, and some chain never moved
 * @param rhat the summary's, or infinity if all chains stand still but not in one place
 */
public record Estimate(
    Estimand estimand, ParameterSummary summary, boolean isSettled, boolean isStuck, double rhat) {
  // Fewer equal draws than this say nothing about whether a chain can move.
  private static final int TELLING_LENGTH = 4;

  public static Estimate of(Estimand estimand, double[][] chains) {
    long still = Arrays.stream(chains).filter(Estimate::neverMoves).count();
    boolean agree = Arrays.stream(chains).allMatch(chain -> chain[0] == chains[0][0]);
    ParameterSummary summary = ParameterSummary.of(estimand.name(), chains);
    return new Estimate(
        estimand,
        summary,
        estimand.discrete() && still == chains.length && agree,
        !estimand.discrete() && still > 0,
        still == chains.length && !agree ? Double.POSITIVE_INFINITY : summary.rhat());
  }

  /** Those of the estimands that are {@link ShownDraws shown}. */
  public static List<Estimate> of(Posterior posterior, List<Estimand> estimands, int threads) {
    ShownDraws draws = ShownDraws.of(posterior);
    List<Estimand> shown = estimands.stream().filter(each -> draws.shows(each.name())).toList();
    return Parallel.map(
        threads, shown.size(), k -> of(shown.get(k), draws.column(shown.get(k).name())));
  }

  /** Something of each estimate, by its name and in order. */
  public static <T> Map<String, T> byName(List<Estimate> estimates, Function<Estimate, T> value) {
    return estimates.stream().collect(ImmutableMap.toImmutableMap(Estimate::name, value));
  }

  public String name() {
    return estimand.name();
  }

  /** Whether R-hat and the bulk ESS exist and mean what they usually do. */
  public boolean isJudged() {
    return !isStuck && !Double.isNaN(rhat) && !Double.isNaN(summary.essBulk());
  }

  private static boolean neverMoves(double[] chain) {
    return chain.length >= TELLING_LENGTH && Arrays.stream(chain).allMatch(x -> x == chain[0]);
  }
}
