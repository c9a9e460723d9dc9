package regimen.spec;

import com.google.common.io.ByteArrayDataOutput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The kept draws of one chain: a row for each draw and a column for each of {@link #columns}, the
 * regime counts of each row of the series, and an evenly spaced subset of the latent paths and
 * series.
 */
public final class Draws {
  /** The column of the joint log density. */
  public static final String LOG_DENSITY = "lp__";

  /** The column of the log-likelihood, given the path where there is one. */
  public static final String LOG_LIKELIHOOD = "log_lik__";

  /**
   * What {@code nuts} records with each draw, under Stan's names. Where it ran, these can be asked
   * for as columns, and they follow {@link #columns} in each row.
   */
  public static final List<String> NUTS_COLUMNS =
      List.of(
          "accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__");

  private static final int MAX_PATHS = 500;
  // Fewer draws keep long latent series, down to a limit.
  private static final int MAX_LATENT_VALUES = 500_000;
  private static final int LEAST_PATHS = 50;

  private final Model model;
  private final List<String> columns;
  private final int[] coordinates;
  private final int[] latent;
  private final List<Block> pathBlocks;
  private final List<double[]> rows = new ArrayList<>();
  private final List<byte[][]> paths = new ArrayList<>();
  private final List<double[]> series = new ArrayList<>();
  private int pathStride = 1;
  // Each row's count less that of the row before, so that a run is counted at its two ends.
  private int[][] countSteps = {};

  public Draws(Model model) {
    this.model = model;
    columns = columns(model);
    coordinates =
        Block.coordinates(model.freeBlocks().stream().filter(Block::isParameter).toList());
    latent = Block.coordinates(model.freeBlocks().stream().filter(Block::isLatent).toList());
    pathBlocks = model.blocks().stream().filter(b -> b.kind() == Block.Kind.PATH).toList();
  }

  /** The two densities, each element of each free parameter, then the derived quantities. */
  public static List<String> columns(Model model) {
    List<String> names = new ArrayList<>(List.of(LOG_DENSITY, LOG_LIKELIHOOD));
    for (Block block : model.freeBlocks()) {
      for (int i = 0; block.isParameter() && i < block.size(); i++) {
        names.add(block.elementName(i));
      }
    }
    model.derived().forEach(quantity -> names.add(quantity.name()));
    return List.copyOf(names);
  }

  /** Appends the state as a draw. */
  public void add(State state) {
    add(state, state.logPosterior(), state.logLikelihood());
  }

  /** Appends a draw whose densities are known, such as one that is read back from a file. */
  public void add(State state, double logDensity, double logLikelihood) {
    double[] row = new double[rows.isEmpty() ? columns.size() : rows.get(0).length];
    Arrays.fill(row, columns.size(), row.length, Double.NaN);
    int k = 0;
    row[k++] = logDensity;
    row[k++] = logLikelihood;
    for (int coordinate : coordinates) {
      row[k++] = state.get(coordinate);
    }
    for (Derived quantity : model.derived()) {
      row[k++] = quantity.value().applyAsDouble(state);
    }
    keepPaths(state);
    rows.add(row);
  }

  /** Gives the latest draw its {@link #NUTS_COLUMNS}, unless earlier draws lack them. */
  @Internal
  public void recordNuts(double[] statistics) {
    if (rows.size() == 1) {
      rows.set(0, Arrays.copyOf(rows.get(0), columns.size() + NUTS_COLUMNS.size()));
    }
    if (hasNutsColumns()) {
      System.arraycopy(
          statistics, 0, rows.get(rows.size() - 1), columns.size(), NUTS_COLUMNS.size());
    }
  }

  public boolean hasNutsColumns() {
    return !rows.isEmpty() && rows.get(0).length > columns.size();
  }

  /** Counts the regime of each row of the series in the latest draw. */
  public void count(byte[] regimes, int regimeCount) {
    if (countSteps.length == 0) {
      countSteps = new int[regimeCount][regimes.length];
    }
    for (int start = 0; start < regimes.length; ) {
      int[] steps = countSteps[regimes[start]];
      steps[start]++;
      start = Runs.end(regimes, start);
      if (start < regimes.length) {
        steps[start]--;
      }
    }
  }

  public int size() {
    return rows.size();
  }

  public double[] row(int draw) {
    return rows.get(draw).clone();
  }

  public double[] column(String name) {
    int k =
        hasNutsColumns() && NUTS_COLUMNS.contains(name)
            ? columns.size() + NUTS_COLUMNS.indexOf(name)
            : columns.indexOf(name);
    if (k < 0) {
      throw new ModelException("No draws of " + name + ". " + Spelling.suggest(name, columns));
    }
    return rows.stream().mapToDouble(row -> row[k]).toArray();
  }

  /** How often each row was in each regime, as [regime][row]; empty without regimes. */
  public int[][] regimeCounts() {
    int[][] counts = Arrays.stream(countSteps).map(int[]::clone).toArray(int[][]::new);
    for (int[] regime : counts) {
      for (int t = 1; t < regime.length; t++) {
        regime[t] += regime[t - 1];
      }
    }
    return counts;
  }

  /** Draws 0, stride, 2·stride… are whole: they were kept with any paths and latent series. */
  public int pathStride() {
    return pathStride;
  }

  /** Moves a state to a draw. Its paths and latent series are set only if the draw is whole. */
  public void load(int draw, State state) {
    double[] row = rows.get(draw);
    for (int k = 0; k < coordinates.length; k++) {
      state.set(coordinates[k], row[2 + k]);
    }
    for (int k = 0; k < latent.length && draw % pathStride == 0; k++) {
      state.set(latent[k], series.get(draw / pathStride)[k]);
    }
    for (int b = 0; b < pathBlocks.size() && draw % pathStride == 0; b++) {
      byte[] kept = paths.get(draw / pathStride)[b];
      System.arraycopy(kept, 0, state.editPath(pathBlocks.get(b)), 0, kept.length);
    }
  }

  /** Writes the regime counts and the kept paths. Of the rows it writes only a hash. */
  public void save(ByteArrayDataOutput out) {
    out.writeLong(hash(rows));
    out.writeInt(countSteps.length);
    for (int[] counts : regimeCounts()) {
      out.writeInt(counts.length);
      Arrays.stream(counts).forEach(out::writeInt);
    }
    out.writeInt(pathStride);
    out.writeInt(paths.size());
    paths.stream().flatMap(Arrays::stream).forEach(path -> writeRuns(path, out));
    series.stream().flatMapToDouble(Arrays::stream).forEach(out::writeDouble);
  }

  /**
   * The draws that were saved, given their rows.
   *
   * @throws IllegalArgumentException if these are other rows
   */
  public static Draws restore(Model model, List<double[]> rows, ByteBuffer in) {
    if (in.getLong() != hash(rows)) {
      throw new IllegalArgumentException("These are not the rows that were saved.");
    }
    Draws draws = new Draws(model);
    rows.forEach(row -> draws.rows.add(row.clone()));
    draws.countSteps = new int[length(in)][];
    for (int j = 0; j < draws.countSteps.length; j++) {
      int[] steps = IntStream.range(0, length(in)).map(t -> in.getInt()).toArray();
      for (int t = steps.length - 1; t > 0; t--) {
        steps[t] -= steps[t - 1];
      }
      draws.countSteps[j] = steps;
    }
    draws.pathStride = Math.max(1, in.getInt());
    for (int left = length(in); left > 0; left--) {
      draws.paths.add(
          draws.pathBlocks.stream().map(b -> readRuns(b.size(), in)).toArray(byte[][]::new));
    }
    for (int n = 0; n < draws.paths.size(); n++) {
      draws.series.add(Arrays.stream(draws.latent).mapToDouble(c -> in.getDouble()).toArray());
    }
    return draws;
  }

  /** Adding zero makes −0 into 0, as writing it as text does. */
  private static long hash(List<double[]> rows) {
    long hash = rows.size();
    for (double[] row : rows) {
      for (double value : row) {
        hash = 31 * Long.rotateLeft(hash, 7) + Double.doubleToLongBits(value + 0.0);
      }
    }
    return hash;
  }

  private static int length(ByteBuffer in) {
    return Objects.checkIndex(in.getInt(), in.remaining() + 1);
  }

  private static void writeRuns(byte[] path, ByteArrayDataOutput out) {
    for (int start = 0; start < path.length; ) {
      out.writeByte(path[start]);
      start = Runs.end(path, start);
      out.writeInt(start);
    }
  }

  private static byte[] readRuns(int size, ByteBuffer in) {
    byte[] path = new byte[size];
    for (int start = 0; start < size; ) {
      byte regime = in.get();
      int end = in.getInt();
      Arrays.fill(path, start, end, regime);
      start = end;
    }
    return path;
  }

  private void keepPaths(State state) {
    if ((pathBlocks.isEmpty() && latent.length == 0) || rows.size() % pathStride != 0) {
      return;
    }
    if (paths.size() == mostWhole(latent.length)) {
      halve(paths);
      halve(series);
      pathStride *= 2;
    }
    series.add(Arrays.stream(latent).mapToDouble(state::get).toArray());
    paths.add(pathBlocks.stream().map(b -> state.path(b).clone()).toArray(byte[][]::new));
  }

  /** The most whole draws of a chain, when each has so many values of latent series. Even. */
  @Internal
  public static int mostWhole(int latentValues) {
    return Math.max(LEAST_PATHS, Math.min(MAX_PATHS, MAX_LATENT_VALUES / Math.max(1, latentValues)))
        / 2
        * 2;
  }

  private static <T> void halve(List<T> kept) {
    for (int i = 0; i < kept.size() / 2; i++) {
      kept.set(i, kept.get(2 * i));
    }
    kept.subList(kept.size() / 2, kept.size()).clear();
  }
}
