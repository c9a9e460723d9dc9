package regimen.likelihood.regime;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.BoundPart;
import regimen.likelihood.Observations;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.Regressor;
import regimen.likelihood.part.RegimeModel;
import regimen.likelihood.part.Row;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;

/** Regimes that a plug-in's rule reads off the parameters and the data. */
public record RuledRegimes(
    BoundPart<RegimeModel.Observed.Step> rule, int count, Observations data, int presample)
    implements RegimeProcess {

  @Override
  public List<Block> blocks() {
    return rule.parameters().stream().map(parameter -> parameter.in(0)).toList();
  }

  @Override
  public List<Regressor> inputs() {
    return rule.inputs();
  }

  @Override
  public void assign(State state, byte[] regimes) {
    BoundPart.View view = rule.view(state, 0, data);
    for (int t = 0; t < regimes.length; t++) {
      regimes[t] = (byte) regime(view.at(presample + t), t == 0 ? -1 : regimes[t - 1]);
    }
  }

  @Override
  public int next(
      State state, Observations series, int row, int previous, UniformRandomProvider random) {
    return regime(rule.view(state, 0, series).at(row), previous);
  }

  private int regime(Row row, int previous) {
    int regime = rule.step().regime(row, previous, count);
    if (regime < 0 || regime >= count) {
      throw new ModelException(
          "A plug-in's regime process chose regime %d, but they run from 0 to %d."
              .formatted(regime, count - 1));
    }
    return regime;
  }
}
