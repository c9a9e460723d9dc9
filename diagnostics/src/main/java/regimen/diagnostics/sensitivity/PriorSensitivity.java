package regimen.diagnostics.sensitivity;

import java.util.List;

/**
 * How far one quantity's posterior moves when the priors, or the likelihood, are raised to a power.
 * Each is a distance between distributions for a doubling of the power; 0.05 is about a shift of a
 * quarter of a posterior standard deviation.
 *
 * @param pull how far the priors move the bulk of the draws, in posterior standard deviations: the
 *     derivative in the power of the mean of their normal scores, which a long tail does not sway
 * @param mostSensitiveTo the parameters of the one prior that moves it most; none if the priors
 *     together move it by less than {@link #THRESHOLD}
 */
public record PriorSensitivity(
    String parameter, double prior, double likelihood, double pull, List<String> mostSensitiveTo) {

  /** The least sensitivity that counts (Kallioinen and others 2024). */
  public static final double THRESHOLD = 0.05;

  /** What the two sensitivities suggest. */
  public enum Finding {
    /** The priors hardly matter. */
    NONE("none"),
    /** The priors matter, and the likelihood does not. */
    PRIOR_DECIDES("prior decides"),
    /** Both matter, so they pull apart. */
    CONFLICT("prior-data conflict");

    private final String words;

    Finding(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  public Finding finding() {
    if (prior >= THRESHOLD) {
      return likelihood >= THRESHOLD ? Finding.CONFLICT : Finding.PRIOR_DECIDES;
    }
    return Finding.NONE;
  }
}
