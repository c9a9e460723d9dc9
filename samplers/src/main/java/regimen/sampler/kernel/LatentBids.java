package regimen.sampler.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import regimen.sampler.kernel.latent.GaussianApproximation;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.capability.LatentSeries;

/** Which blocks {@code laplace} can move, and bids for. */
final class LatentBids {
  // Every proposal of the parameters needs a new approximation.
  static final int MAX_PARAMETERS = 25;

  private LatentBids() {}

  /** One prior's series, and the continuous parameters next to them. */
  static Optional<Bid> bid(Planner planner) {
    List<Block> latent = planner.open(Block::isLatent);
    Model model = planner.graph().model();
    for (int prior : latent.isEmpty() ? new int[0] : GaussianApproximation.priorsOf(model)) {
      LatentSeries law = seriesOf(model, prior);
      if (latent.containsAll(law.series())) {
        return withParameters(planner, Kernels.LAPLACE, Bid.LATENT, law.series(), law.isGaussian());
      }
    }
    return Optional.empty();
  }

  /** A bid for some continuous series, and for their parameters unless those are too many. */
  static Optional<Bid> withParameters(
      Planner planner, KernelType type, int strength, List<Block> series, boolean gaussian) {
    List<Block> parameters = parametersOf(planner, series);
    boolean joint = Block.coordinates(parameters).length <= MAX_PARAMETERS;
    List<Block> blocks = new ArrayList<>(joint ? parameters : List.of());
    blocks.addAll(series);
    String why =
        gaussian
            ? "a linear Gaussian series: drawn exactly" + (joint ? ", and integrated out" : "")
            : "a latent series: all rows at once, from a Gaussian approximation";
    String slow = joint ? "" : "; it has too many parameters to move along, so they may mix slowly";
    return planner.bid(type, strength, blocks, why + slow);
  }

  /** The open continuous parameters next to some series, but for thresholds. */
  static List<Block> parametersOf(Planner planner, List<Block> series) {
    Set<Block> near = planner.neighbours(series).collect(Collectors.toSet());
    return planner.open(
        b ->
            near.contains(b)
                && b.isContinuous()
                && b.isParameter()
                && planner.graph().cuts(b).isEmpty());
  }

  /** The prior whose series are just the latent ones among these blocks. */
  static OptionalInt priorOf(Model model, List<Block> blocks) {
    Set<Block> latent = blocks.stream().filter(Block::isLatent).collect(Collectors.toSet());
    return Arrays.stream(GaussianApproximation.priorsOf(model))
        .filter(prior -> latent.equals(Set.copyOf(seriesOf(model, prior).series())))
        .findFirst();
  }

  static LatentSeries seriesOf(Model model, int prior) {
    return model.factors().get(prior).capability(LatentSeries.class).orElseThrow();
  }
}
