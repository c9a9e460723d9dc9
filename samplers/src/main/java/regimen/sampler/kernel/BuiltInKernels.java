package regimen.sampler.kernel;

import java.util.ArrayList;
import java.util.List;
import regimen.sampler.kernel.breaks.RegimeWalk;
import regimen.sampler.kernel.latent.GapMoves;
import regimen.spec.Catalogue;
import regimen.spec.Internal;
import regimen.spec.Named;
import regimen.spec.Plugin;

/** Registers the built-in kernels that a model file can choose. */
@Internal
public final class BuiltInKernels implements Plugin {
  @Override
  public String name() {
    return BUILT_IN;
  }

  @Override
  public List<Named> parts() {
    List<Named> kernels = new ArrayList<>(List.of(Kernels.values()));
    kernels.removeAll(List.of(Kernels.LABEL_SWAP, Kernels.MARGINAL_MIXTURE));
    return kernels;
  }

  /** The kernels of plug-ins, then those that bid among the built-in ones, in a sweep's order. */
  static List<KernelType> bidders() {
    List<KernelType> types = new ArrayList<>();
    for (Catalogue.Entry entry : Catalogue.current().entries()) {
      if (!entry.isBuiltIn() && entry.part() instanceof KernelType type) {
        types.add(type);
      }
    }
    types.add(UnitSweeps.Type.INSTANCE);
    types.add(GapMoves.Type.INSTANCE);
    types.addAll(List.of(Kernels.CHIB, Kernels.CHIB_METROPOLIS, Kernels.THRESHOLD, Kernels.DATES));
    types.add(RegimeWalk.Type.INSTANCE);
    types.addAll(
        List.of(Kernels.DISCRETE_LAPLACE, Kernels.SLICE, BuiltInBids.LeadingWalk.INSTANCE));
    types.add(Kernels.LAPLACE);
    types.addAll(List.of(LatentKernels.values()));
    types.addAll(List.of(Kernels.NUTS, GradientBids.Supplement.STANDBY_NUTS));
    types.addAll(List.of(Kernels.MIXTURE, Kernels.MARGINAL_MIXTURE, Kernels.GAUSSIAN));
    types.addAll(List.of(Kernels.INVERSE_GAMMA, Kernels.DIRICHLET, Kernels.LABEL_SWAP));
    types.add(GradientBids.Supplement.INTERWEAVE);
    types.add(SummedPathDraw.INSTANCE);
    return types;
  }
}
