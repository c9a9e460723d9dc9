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
  private static final int MAX_PARAMETERS = 25;

  private LatentBids() {}

  /** One prior's series, and the continuous parameters next to them. */
  static Optional<Bid> bid(Planner planner) {
    List<Block> latent = planner.open(Block::isLatent);
    Model model = planner.graph().model();
    for (int prior : latent.isEmpty() ? new int[0] : GaussianApproximation.priorsOf(model)) {
      LatentSeries law = seriesOf(model, prior);
      if (latent.containsAll(law.series())) {
        Set<Block> near = planner.neighbours(law.series()).collect(Collectors.toSet());
        List<Block> parameters =
            planner.open(
                b ->
                    near.contains(b)
                        && b.isContinuous()
                        && b.isParameter()
                        && planner.graph().cuts(b).isEmpty());
        boolean joint = Block.coordinates(parameters).length <= MAX_PARAMETERS;
        List<Block> blocks = new ArrayList<>(joint ? parameters : List.of());
        blocks.addAll(law.series());
        String why =
            law.isGaussian()
                ? "a linear Gaussian series: drawn exactly" + (joint ? ", and integrated out" : "")
                : "a latent series: all rows at once, from a Gaussian approximation";
        String slow =
            joint ? "" : "; it has too many parameters to move along, so they may mix slowly";
        return planner.bid(Kernels.LAPLACE, Bid.LATENT, blocks, why + slow);
      }
    }
    return Optional.empty();
  }

  /** The prior whose series are just the latent ones among these blocks. */
  static OptionalInt priorOf(Model model, List<Block> blocks) {
    Set<Block> latent = blocks.stream().filter(Block::isLatent).collect(Collectors.toSet());
    return Arrays.stream(GaussianApproximation.priorsOf(model))
        .filter(prior -> latent.equals(Set.copyOf(seriesOf(model, prior).series())))
        .findFirst();
  }

  private static LatentSeries seriesOf(Model model, int prior) {
    return model.factors().get(prior).capability(LatentSeries.class).orElseThrow();
  }
}
