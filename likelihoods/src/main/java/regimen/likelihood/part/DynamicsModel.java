package regimen.likelihood.part;

import java.util.function.Function;
import regimen.spec.Block;
import regimen.spec.Catalogue;
import regimen.spec.series.Dynamics;

/**
 * A whole model in place of the built-in equation, named in {@code dynamics:}. It declares its
 * parameters, their conditions and its formula; its {@link Dynamics} say all the rest.
 */
@Catalogue.PluginsOnly
public interface DynamicsModel extends Part<DynamicsModel.Binding> {

  /** Makes the dynamics once the parameters have their blocks. */
  interface Binding {
    Dynamics bind(Function<Declaration.Unknown, Block> blocks);
  }
}
