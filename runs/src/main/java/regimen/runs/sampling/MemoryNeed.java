package regimen.runs.sampling;

import regimen.runs.Settings;
import regimen.runs.folder.LatentCsv;
import regimen.runs.folder.PathCsv;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.ModelException;
import regimen.zoo.SeriesModel;

/** Refuses a fit that cannot fit the heap. It counts only what every model needs. */
public final class MemoryNeed {
  /** Doubles that a replica holds for each row and regime: residuals, densities and filters. */
  private static final long DOUBLES_PER_ROW = 2;

  private static final long MOST_PATHS = 500;

  /** The bytes of a replica's state and kernels, however small the model. */
  private static final long LEAST_REPLICA = 2000;

  /**
   * The draws that a replica remembers in a window of warm-up: a share of the sweeps, or at least
   * so many.
   */
  private static final double WINDOW_SHARE = 0.3;

  private static final long LEAST_FULL_WINDOW = 500;
  private static final int USUAL_WARMUP = 1000;

  private MemoryNeed() {}

  public static void require(SeriesModel model, Settings settings, long heap) {
    long draws = new RunLength(settings).first();
    long paths = PathCsv.pathOf(model.graph()).isPresent() ? Math.min(draws, MOST_PATHS) : 0;
    long replica = DOUBLES_PER_ROW * Double.BYTES * model.outline().regimes().count();
    long fixed =
        settings.chains() * (replica * settings.tempering().orElse(1) + paths) * model.rows();
    long remembered =
        Math.min((long) (WINDOW_SHARE * settings.warmup().orElse(USUAL_WARMUP)), LEAST_FULL_WINDOW);
    // An array's header takes as much as two numbers.
    long window =
        remembered * Double.BYTES * (2 + Block.coordinates(model.graph().blocks()).length);
    fixed += (LEAST_REPLICA + window) * settings.chains() * settings.tempering().orElse(1);
    int latent = LatentCsv.coordinates(model.graph()).length;
    // Whole draws are held once as numbers, and twice more while a checkpoint is written.
    fixed +=
        3L * Double.BYTES * settings.chains() * Math.min(draws, Draws.mostWhole(latent)) * latent;
    String remedy = ", or give Java a larger heap with -Xmx in JAVA_OPTS.";
    if (fixed > heap) {
      throw new ModelException(
          "%d chains on %d rows need at least %d MB, past the heap limit of %d MB. Use fewer rows,"
                  .formatted(settings.chains(), model.rows(), fixed >> 20, heap >> 20)
              + " chains or rungs"
              + remedy);
    }
    // Each draw is an array of doubles, and summarising a parameter takes about as much again.
    long bytesPerDraw = 2L * Double.BYTES * (Draws.columns(model.graph()).size() + 4);
    long most = (heap - fixed) / bytesPerDraw / settings.chains();
    if (draws > most) {
      throw new ModelException(
          "Memory holds about %d draws of each chain within the heap limit of %d MB. Lower --draws"
                  .formatted(most, heap >> 20)
              + " and raise --thin"
              + remedy);
    }
  }
}
