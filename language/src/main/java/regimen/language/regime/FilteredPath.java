package regimen.language.regime;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.SummedPath;

/** A path that no density reads, since the likelihood sums it out. It is drawn for the results. */
final class FilteredPath extends PathPrior implements SummedPath {
  private final EnlargedChain chain;
  private final Supplier<ForwardBackward> filter;

  FilteredPath(EnlargedChain chain, Block path) {
    super(chain.chains, path);
    this.chain = chain;
    filter = Suppliers.memoize(() -> new ForwardBackward(chain));
  }

  @Override
  public String name() {
    return path() + ", summed out of the likelihood";
  }

  @Override
  public List<Block> blocks() {
    return targets();
  }

  @Override
  public Factor forChain() {
    return new FilteredPath(chain, path());
  }

  @Override
  public double logDensity(State state) {
    return 0;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    return true;
  }

  @Override
  public void drawGivenData(State state, UniformRandomProvider random) {
    if (Double.isFinite(filter.get().filter(state))) {
      filter.get().drawPath(state.editPath(path()), random);
    }
  }
}
