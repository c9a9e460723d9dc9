package regimen.runs;

import java.util.OptionalInt;
import regimen.runs.sampling.RunLength;
import regimen.sampler.Mcmc;
import regimen.spec.Internal;
import regimen.spec.ModelException;

/**
 * What was asked of the sampler. With the model and the data, these decide every draw.
 *
 * @param warmup sweeps before the first kept draw; if empty, the plan chooses
 * @param draws kept draws of each chain; if empty, sampling goes on until the chains mix
 * @param tempering rungs of parallel tempering, 1 for none; if empty, it is used where needed
 * @param untilEss the bulk and tail ESS that ends sampling, in place of the usual targets
 */
public record Settings(
    int chains,
    OptionalInt warmup,
    OptionalInt draws,
    int thin,
    long seed,
    OptionalInt tempering,
    OptionalInt untilEss) {
  /** Four chains, seed 1, and everything else chosen by the fit. */
  public static final Settings DEFAULT =
      new Settings(4, OptionalInt.empty(), OptionalInt.empty(), 1, 1, OptionalInt.empty());

  private static final int MOST_CHAINS = 1000;
  private static final int MOST_THREADS = 4096;
  private static final int MOST_RUNGS = 100;
  private static final int MOST_ESS = 1_000_000;
  private static final int MOST_SWEEPS = 1_000_000_000;

  public Settings {
    require("chains", chains, 1, MOST_CHAINS);
    require("warmup", warmup.orElse(0), 0, MOST_SWEEPS);
    require("draws", draws.orElse(1), 1, MOST_SWEEPS);
    require("thin", thin, 1, MOST_SWEEPS / draws.orElse(RunLength.cap(untilEss)));
    require("tempering", tempering.orElse(1), 1, MOST_RUNGS);
    require("until-ess", untilEss.orElse(1), 1, MOST_ESS);
    if (draws.isPresent() && untilEss.isPresent()) {
      throw new ModelException("--draws and --until-ess both set the run's length. Give only one.");
    }
  }

  /** Settings with the usual targets for the ESS. */
  public Settings(
      int chains,
      OptionalInt warmup,
      OptionalInt draws,
      int thin,
      long seed,
      OptionalInt tempering) {
    this(chains, warmup, draws, thin, seed, tempering, OptionalInt.empty());
  }

  /** Checks a number of threads, which is no setting because it never changes a draw. */
  @Internal
  public static void requireThreads(int count) {
    require("threads", count, 1, MOST_THREADS);
  }

  /** Checks the value of a flag. */
  @Internal
  public static void require(String name, int value, int least, int most) {
    Mcmc.checked("--" + name, value, least, most);
  }
}
