package regimen.runs.sampling;

import java.util.List;
import java.util.OptionalInt;
import regimen.runs.Settings;

/** How long a fit samples, and when it turns to tempering. It reads the draws, never the clock. */
public record RunLength(Settings settings) {
  static final int FIRST = 1000;
  public static final int CAP = 16_000;
  static final int CAP_FOR_TARGET = 100_000;
  public static final int RUNGS = 6;

  // Stricter than the limits that warn, so that stopping at the first pass leaves a margin.
  private static final double RHAT = 1.008;
  private static final int ESS_BULK = 600;
  private static final int ESS_TAIL = 400;

  private static final int TEMPER_FROM = 3000;
  private static final double TEMPER_RHAT = 1.05;

  /** The draws of each chain to take after a warm-up. */
  public int first() {
    return settings.draws().orElse(FIRST);
  }

  /** The draws to add to each chain, which has {@code kept}; zero to stop. */
  public int more(int kept, Mixing mixing) {
    OptionalInt target = settings.untilEss();
    boolean enough =
        settings.draws().isPresent()
            || mixing.meets(RHAT, target.orElse(ESS_BULK), target.orElse(ESS_TAIL));
    return enough ? 0 : Math.min(kept / 2, cap(target) - kept);
  }

  /** The most draws of each chain in a run of open length. */
  public static int cap(OptionalInt untilEss) {
    return untilEss.isPresent() ? CAP_FOR_TARGET : CAP;
  }

  /** A warning if a run has stopped short of the ESS that was asked for. */
  public List<String> shortfall(Mixing mixing) {
    long reached = (long) Math.min(mixing.essBulk(), mixing.essTail());
    int target = settings.untilEss().orElse(0);
    String warning =
        "Sampling stopped at the cap of %d draws of each chain with an ESS of %d, short of"
            + " --until-ess %d. Raise --thin or --chains.";
    return reached >= target
        ? List.of()
        : List.of(warning.formatted(CAP_FOR_TARGET, reached, target));
  }

  /** Whether untempered chains disagree so much that they should start again, tempered. */
  public boolean callsForTempering(int kept, Mixing mixing) {
    return settings.draws().isEmpty()
        && settings.tempering().isEmpty()
        && kept >= TEMPER_FROM
        && mixing.rhat() > TEMPER_RHAT;
  }
}
