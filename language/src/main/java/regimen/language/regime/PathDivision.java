package regimen.language.regime;

import java.util.List;
import java.util.function.Function;
import regimen.language.regression.RegimeSums;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.State;

/** The regimes of the modelled rows along a latent path. */
record PathDivision(Chains chains, Block path, boolean isRead) implements RegimeSums.Division {
  @Override
  public List<Block> deciding() {
    return List.of(path);
  }

  @Override
  public byte[] assignment(State state) {
    return chains.modelled(state.path(path));
  }

  @Override
  public void load(State state, Function<Variable, double[]> series) {
    if (isRead) {
      chains.load(state.path(path), series);
    }
  }
}
