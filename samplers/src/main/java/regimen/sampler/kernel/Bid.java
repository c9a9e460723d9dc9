package regimen.sampler.kernel;

import regimen.sampler.Plan;

/** A kernel's offer of a step in the default plan. The constants are the built-in strengths. */
public record Bid(int strength, Plan.Step step) {
  /** Moves of latent series together with their parameters. */
  public static final int LATENT = 600;

  /** Moves of all differentiable blocks at once, where Gibbs draws would leave a hard remainder. */
  public static final int GRADIENT = 500;

  /** A draw from the full conditional. */
  public static final int EXACT = 400;

  /** Moves that are made for this kind of block. */
  public static final int TAILORED = 300;

  /** Moves that need only a density. */
  public static final int GENERIC = 100;

  /** Further moves of blocks that other kernels have won, made once every block has a kernel. */
  public static final int SUPPLEMENT = 0;
}
