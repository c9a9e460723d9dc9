package regimen.language.regime;

import java.util.List;
import regimen.spec.Block;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Regimes;

/** What the priors of a path share. They tell results the regime of each modelled row. */
abstract class PathPrior implements Prior, Regimes {
  final Chains chains;
  private final Block path;

  PathPrior(Chains chains, Block path) {
    this.chains = chains;
    this.path = path;
  }

  public Block path() {
    return path;
  }

  @Override
  public List<Block> targets() {
    return List.of(path);
  }

  @Override
  public int rows() {
    return chains.analysis.rows() - chains.analysis.presample();
  }

  @Override
  public int regimes() {
    return chains.count();
  }

  @Override
  public byte[] assignment(State state) {
    return chains.modelled(state.path(path));
  }
}
