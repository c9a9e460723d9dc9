package regimen.sampler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Kernels;
import regimen.sampler.kernel.Planner;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.ModelException;

/**
 * A request to sample a model. Immutable: each setting returns a new one. The seed alone decides
 * the draws, whatever the number of threads.
 *
 * <pre>{@code
 * Posterior posterior = Mcmc.of(model).use("d", "slice").chains(4).seed(1).run();
 * }</pre>
 */
public final class Mcmc {
  private static final int MAX_CHAINS = 1000;
  private static final int MAX_RUNGS = 100;

  final Model model;
  private Map<Block, KernelType> chosen = Map.of();
  int chains = 4;
  int warmup = 1000;
  private int draws = 1000;
  int thin = 1;
  long seed = 1;
  int threads = Runtime.getRuntime().availableProcessors();
  int rungs = 1;
  double power = 1;
  Progress progress = Progress.SILENT;

  private Mcmc(Model model) {
    this.model = model;
  }

  public static Mcmc of(Model model) {
    return new Mcmc(model);
  }

  /** Overrides the plan for a block, or for every block of a family such as {@code d}. */
  public Mcmc use(String blockOrFamily, KernelType kernel) {
    List<Block> blocks =
        model.blocks().stream().filter(block -> block.family().equals(blockOrFamily)).toList();
    Map<Block, KernelType> more = new HashMap<>(chosen);
    for (Block block : blocks.isEmpty() ? List.of(model.block(blockOrFamily)) : blocks) {
      more.put(block, kernel);
    }
    return with(copy -> copy.chosen = more);
  }

  /** Overrides the plan with one of {@link Kernels#names()}. */
  public Mcmc use(String blockOrFamily, String kernel) {
    return use(blockOrFamily, Kernels.named(kernel));
  }

  public Mcmc use(Map<String, String> kernels) {
    Mcmc result = this;
    for (Map.Entry<String, String> entry : kernels.entrySet()) {
      result = result.use(entry.getKey(), entry.getValue());
    }
    return result;
  }

  public Mcmc chains(int count) {
    return with(copy -> copy.chains = checked("chains", count, 1, MAX_CHAINS));
  }

  /** The sweeps in which kernels adapt, before any draw is kept. */
  public Mcmc warmup(int sweeps) {
    return with(copy -> copy.warmup = checked("warmup", sweeps, 0, Integer.MAX_VALUE));
  }

  /** The draws kept from each chain. */
  public Mcmc draws(int count) {
    return with(copy -> copy.draws = checked("draws", count, 1, Integer.MAX_VALUE));
  }

  /** The sweeps for each kept draw. */
  public Mcmc thin(int sweeps) {
    return with(copy -> copy.thin = checked("thin", sweeps, 1, Integer.MAX_VALUE));
  }

  public Mcmc seed(long value) {
    return with(copy -> copy.seed = value);
  }

  public Mcmc threads(int count) {
    return with(copy -> copy.threads = checked("threads", count, 1, Integer.MAX_VALUE));
  }

  /** Runs each chain as a ladder of so many tempered copies; 1 means no tempering. */
  public Mcmc tempering(int count) {
    return with(copy -> copy.rungs = checkedRungs(count));
  }

  /** Samples the prior times the likelihood raised to this power, instead of the posterior. */
  public Mcmc power(double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new ModelException("The power must be from 0 to 1, not " + value + ".");
    }
    return with(copy -> copy.power = value);
  }

  public Mcmc progress(Progress listener) {
    return with(copy -> copy.progress = listener);
  }

  /** The kernels that will run. An override that would be inexact is refused here. */
  public Plan plan() {
    return Planner.plan(model, chosen);
  }

  /** Starts the chains from dispersed points, for a caller that decides when to stop. */
  public Sampling start() {
    return new Sampling(this);
  }

  public Posterior run() {
    try (Sampling sampling = start()) {
      sampling.warmUp();
      sampling.sample(draws);
      return sampling.posterior();
    }
  }

  static int checkedRungs(int count) {
    return checked("tempering", count, 1, MAX_RUNGS);
  }

  /** The value of a setting, which must lie in a range. */
  @Internal
  public static int checked(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new ModelException(
          "%s must be from %s to %s, not %s.".formatted(name, least, most, value));
    }
    return value;
  }

  private Mcmc with(Consumer<Mcmc> change) {
    Mcmc copy = new Mcmc(model);
    copy.chosen = chosen;
    copy.chains = chains;
    copy.warmup = warmup;
    copy.draws = draws;
    copy.thin = thin;
    copy.seed = seed;
    copy.threads = threads;
    copy.rungs = rungs;
    copy.power = power;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
