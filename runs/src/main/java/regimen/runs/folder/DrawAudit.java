package regimen.runs.folder;

import java.nio.file.Path;
import java.util.List;
import regimen.runs.RunException;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.State;

/** Checks that stored draws are of a model's posterior, by computing some densities again. */
public final class DrawAudit {
  private static final int AUDITED_DRAWS = 25;
  private static final double TOLERANCE = 1e-7;

  private DrawAudit() {}

  /**
   * Audits evenly spaced draws of each chain.
   *
   * @throws RunException if one has another density than was recorded with it
   */
  public static void require(Path folder, Model model, List<Draws> chains) {
    State state = model.newState();
    for (Draws draws : chains) {
      double[] recorded = draws.column(Draws.LOG_DENSITY);
      int step = draws.pathStride() * (1 + draws.size() / draws.pathStride() / AUDITED_DRAWS);
      for (int draw = 0; draw < draws.size(); draw += step) {
        draws.load(draw, state);
        double gap = Math.abs(state.logPosterior() - recorded[draw]);
        if (!(gap <= TOLERANCE * (10 + Math.abs(recorded[draw])))) {
          throw new RunException(
              ("The draws in %s no longer have the density recorded with them, so its model or data"
                      + " were edited. It is unchanged. Restore them, or fit the model again.")
                  .formatted(folder));
        }
      }
    }
  }
}
