package regimen.spec;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import regimen.spec.capability.Capability;

/**
 * One term of the joint density. A log density is enough for slice and Metropolis kernels; a factor
 * that also implements a {@link Capability} earns its blocks better ones.
 */
public interface Factor {
  String name();

  /** Every block that the density reads. */
  List<Block> blocks();

  /**
   * The normalised log density, or negative infinity outside the support. It must depend on the
   * values of {@link #blocks()} alone, to the last bit, whatever was evaluated before.
   */
  double logDensity(State state);

  /** A copy with working buffers of its own, for one chain. A factor without any returns itself. */
  default Factor forChain() {
    return this;
  }

  /** The capability, if this factor's structure allows it. Never depends on parameter values. */
  default <C extends Capability> Optional<C> capability(Class<C> type) {
    return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
  }

  /** A factor with nothing but a log density. */
  static Factor of(String name, List<Block> blocks, ToDoubleFunction<State> logDensity) {
    return new PlainFactor(name, List.copyOf(blocks), logDensity);
  }
}
