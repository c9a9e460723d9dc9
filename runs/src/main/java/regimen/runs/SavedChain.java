package regimen.runs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.runs.folder.LatentCsv;
import regimen.runs.summary.Estimand;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.State;
import regimen.spec.capability.Regimes;

/** One chain of a run folder. It reads like the {@link Draws} that it was written from. */
public final class SavedChain {
  private final Model model;
  private final List<String> columns;
  private final List<double[]> rows;
  private final List<byte[]> paths;
  private final List<double[]> series;
  private final int[] latent;
  private final int pathStride;

  SavedChain(
      Model model, List<double[]> rows, List<byte[]> paths, List<double[]> series, int pathStride) {
    this.model = model;
    List<String> own = Draws.columns(model);
    boolean nuts = !rows.isEmpty() && rows.get(0).length > own.size();
    this.columns = nuts ? Stream.concat(own.stream(), Draws.NUTS_COLUMNS.stream()).toList() : own;
    this.rows = rows;
    this.paths = paths;
    this.series = series;
    latent = LatentCsv.coordinates(model);
    this.pathStride = pathStride;
  }

  /** The number of draws. */
  public int size() {
    return rows.size();
  }

  /** The draws of one of {@link Draws#columns}, or of {@link Draws#NUTS_COLUMNS} where it ran. */
  public double[] column(String name) {
    int position = columns.indexOf(name);
    if (position < 0) {
      throw new ModelException("The run has no " + name + ". " + Spelling.suggest(name, columns));
    }
    return rows.stream().mapToDouble(row -> row[position]).toArray();
  }

  /** Draws 0, stride, 2·stride… are whole: they were saved with any path and latent series. */
  public int pathStride() {
    return pathStride;
  }

  /**
   * Moves a state of the folder's model to a draw. Its latent states are set only if the draw is
   * whole.
   */
  public void load(int draw, State state) {
    for (int k = 0; k < latent.length && draw % pathStride == 0; k++) {
      state.set(latent[k], series.get(draw / pathStride)[k]);
    }
    int first = columns.indexOf(Draws.LOG_LIKELIHOOD) + 1;
    int row = 0;
    for (Block block : model.freeBlocks()) {
      if (block.isParameter()) {
        state.set(block, Arrays.copyOfRange(rows.get(draw), first, first + block.size()));
        first += block.size();
      } else if (Estimand.isPath(block) && draw % pathStride == 0) {
        System.arraycopy(paths.get(draw / pathStride), row, state.editPath(block), 0, block.size());
        row += block.size();
      }
    }
  }

  Draws draws() {
    Draws draws = new Draws(model);
    State state = model.newState();
    Optional<Regimes> regimes = state.capability(Regimes.class).filter(r -> r.regimes() > 1);
    double[] logDensity = column(Draws.LOG_DENSITY);
    double[] logLikelihood = column(Draws.LOG_LIKELIHOOD);
    int firstOfNuts = columns.indexOf(Draws.NUTS_COLUMNS.get(0));
    for (int draw = 0; draw < size(); draw++) {
      load(draw, state);
      draws.add(state, logDensity[draw], logLikelihood[draw]);
      if (firstOfNuts >= 0) {
        draws.recordNuts(Arrays.copyOfRange(rows.get(draw), firstOfNuts, columns.size()));
      }
      // A draw without a path of its own counts the last path that was saved.
      regimes.ifPresent(each -> draws.count(each.assignment(state), each.regimes()));
    }
    return draws;
  }
}
