package regimen.language.latent;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.language.analyse.Analysis;
import regimen.language.bind.Binding;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.JointRegimes;
import regimen.spec.State;
import regimen.spec.capability.Regimes;

/**
 * The latent series of whole numbers whose values the results describe as regimes: those that have
 * bounds, if together they have few enough. Immutable.
 *
 * @param blocks the block of each series
 */
public record SampledChains(
    Analysis analysis, List<Variable> series, List<Block> blocks, JointRegimes joint)
    implements Regimes {

  static Optional<SampledChains> of(Binding binding, List<Rule> discrete) {
    Map<Variable, Interval> ranges = new LinkedHashMap<>();
    for (Rule rule : discrete) {
      ranges.merge(rule.variable(), binding.parameters().support(rule), Bounds::hull);
    }
    ranges.values().removeIf(range -> Double.isInfinite(range.width()));
    List<Variable> series = List.copyOf(ranges.keySet());
    List<Block> blocks = series.stream().map(binding.parameters()::latentBlock).toList();
    return JointRegimes.of(List.copyOf(ranges.values()), JointRegimes.MOST_IN_A_PATH)
        .filter(joint -> joint.count() > 1)
        .map(joint -> new SampledChains(binding.analysis(), series, blocks, joint));
  }

  @Override
  public int rows() {
    return analysis.rows() - analysis.presample();
  }

  @Override
  public int regimes() {
    return joint.count();
  }

  @Override
  public byte[] assignment(State state) {
    byte[] regimes = new byte[rows()];
    for (int t = 0; t < regimes.length; t++) {
      regimes[t] = (byte) joint.regime(state, blocks, analysis.presample() + t, analysis.rows());
    }
    return regimes;
  }
}
