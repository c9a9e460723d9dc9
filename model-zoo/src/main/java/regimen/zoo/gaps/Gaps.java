package regimen.zoo.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.MissingValues;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/**
 * The unknown cells of a bound model, which is otherwise as if its stand-ins were data. Immutable.
 */
public final class Gaps implements MissingValues {
  private final SeriesModel plain;
  private final Block block;
  private final List<Cell> cells;
  // For each row, and one beyond, the number of gaps before it.
  private final int[] before;
  // For each observed series, its known values in rising order.
  private final double[][] known;

  private record Cell(int row, int series) {}

  private Gaps(SeriesModel plain, Block block, List<Cell> cells) {
    this.plain = plain;
    this.block = block;
    this.cells = cells;
    before = new int[plain.data().size() + 1];
    cells.forEach(cell -> before[cell.row + 1]++);
    Arrays.parallelPrefix(before, Integer::sum);
    known =
        plain.outline().observed().stream()
            .map(
                name -> {
                  double[] marks = marks(plain.data(), name);
                  return IntStream.range(0, marks.length)
                      .filter(t -> marks[t] == 0)
                      .mapToDouble(t -> plain.data().get(name, t))
                      .sorted()
                      .toArray();
                })
            .toArray(double[][]::new);
  }

  /** The column that is 1 where another has a gap, as the reader of data names it. */
  private static String markColumn(String name) {
    return "missing(" + name + ")";
  }

  private static double[] marks(Observations data, String name) {
    return data.names().contains(markColumn(name))
        ? data.column(markColumn(name))
        : new double[data.size()];
  }

  /** Whether any of these columns has a gap. */
  public static boolean occurIn(Observations data, List<String> columns) {
    return columns.stream()
        .anyMatch(name -> Arrays.stream(marks(data, name)).anyMatch(mark -> mark != 0));
  }

  /**
   * The data with the stand-ins of these columns taken as values, as where they will be replaced.
   */
  public static Observations ignored(Observations data, List<String> columns) {
    Observations whole = data;
    for (String name : columns) {
      whole =
          occurIn(data, List.of(name))
              ? whole.with(markColumn(name), new double[data.size()])
              : whole;
    }
    return whole;
  }

  /** Whether a column has a gap in a row. */
  public static boolean isGap(Observations data, String name, int row) {
    return data.names().contains(markColumn(name)) && data.get(markColumn(name), row) != 0;
  }

  /** Refuses gaps in columns that a model only reads. */
  public static void requireNone(Observations data, List<String> inputs, Recipe model) {
    for (String name : inputs) {
      if (occurIn(data, List.of(name))) {
        throw new ModelException(
            "%s has missing values, but %s gives it no law. Write one, or pass --missing drop."
                .formatted(name, model.name()));
      }
    }
  }

  /** The model with its data's gaps as unknowns; the same model if there are none. */
  public static SeriesModel of(SeriesModel plain) {
    Observations data = plain.data();
    Outline outline = plain.outline();
    if (!occurIn(data, outline.columns())) {
      return plain;
    }
    requireSuitable(plain);
    List<double[]> marks = outline.observed().stream().map(name -> marks(data, name)).toList();
    List<Cell> cells = new ArrayList<>();
    for (int t = 0; t < data.size(); t++) {
      for (int k = 0; k < marks.size(); k++) {
        if (marks.get(k)[t] != 0) {
          cells.add(new Cell(t, k));
        }
      }
    }
    ModelBuilder graph = plain.graph().withoutLikelihoods();
    Gaps gaps = new Gaps(plain, graph.latent("missing", cells.size()), cells);
    if (Arrays.stream(gaps.known).anyMatch(values -> values.length == 0)) {
      throw new ModelException("An observed series is missing in every row. Use more rows.");
    }
    graph.prior(gaps.new PresamplePrior()).observe(GapLikelihood.of(gaps));
    return new SeriesModel(
        plain.recipe(),
        data,
        new GapDynamics(gaps),
        graph.build(),
        plain.priors(),
        plain.samplers(),
        plain.program());
  }

  private static void requireSuitable(SeriesModel plain) {
    Outline outline = plain.outline();
    requireNone(
        plain.data(),
        outline.columns().subList(outline.observed().size(), outline.columns().size()),
        plain.recipe());
    if (!plain.recipe().hasRows()
        || (!plain.hasEquation()
            && !plain.graph().freeBlocks().stream().allMatch(Block::isParameter))) {
      throw new ModelException(
          "--missing model is not offered for a written model that has latent series, or no t. Pass"
              + " --missing drop.");
    }
  }

  /** The model as if the stand-ins were data. */
  public SeriesModel plain() {
    return plain;
  }

  @Override
  public Block block() {
    return block;
  }

  @Override
  public int row(int gap) {
    return cells.get(gap).row;
  }

  @Override
  public int series(int gap) {
    return cells.get(gap).series;
  }

  @Override
  public int presample() {
    return plain.outline().presample();
  }

  double[] values(State state) {
    return IntStream.range(0, block.size()).mapToDouble(gap -> state.get(block, gap)).toArray();
  }

  @Override
  public Rows rows(State state) {
    return rows(values(state));
  }

  /** The rows with these values in the gaps. */
  public Rows rows(double[] values) {
    Rows table = plain.table();
    return new Rows() {
      @Override
      public int size() {
        return table.size();
      }

      @Override
      public double[] row(int t) {
        return fill(table.row(t), t, values);
      }
    };
  }

  /** Puts these values in the gaps of row t, which may lie beyond the data. */
  double[] fill(double[] row, int t, double[] values) {
    for (int gap = t + 1 < before.length ? before[t] : cells.size();
        gap < cells.size() && row(gap) == t;
        gap++) {
      row[series(gap)] = values[gap];
    }
    return row;
  }

  /** Sets a state's gaps from whole series, given as [series][row]. */
  public void set(State state, double[][] series) {
    for (int gap = 0; gap < cells.size(); gap++) {
      state.set(block.coordinate(gap), series[series(gap)][row(gap)]);
    }
  }

  @Override
  public Filter start(State state) {
    return start(state, plain.data().size());
  }

  /** Regimes that are not latent must follow the rows as they come, since a gap can move them. */
  Filter start(State state, int length) {
    return plain.outline().blocks(Outline.Kind.PATH).isEmpty()
        ? plain.dynamics().start(state, length)
        : plain.dynamics().startGiven(state, length);
  }

  @Override
  public double drawPresample(int gap, UniformRandomProvider random) {
    double[] values = known[series(gap)];
    return values[random.nextInt(values.length)];
  }

  /**
   * The model gives the presample no law, so a gap there is any of its series' known values with
   * equal chance. The likelihood holds the density of all other gaps, which a draw only gives
   * starting values.
   */
  private final class PresamplePrior implements Prior {
    @Override
    public String name() {
      return "the missing values";
    }

    @Override
    public List<Block> blocks() {
      return List.of(block);
    }

    @Override
    public List<Block> targets() {
      return blocks();
    }

    @Override
    public double logDensity(State state) {
      double sum = 0;
      for (int gap = 0; gap < before[presample()]; gap++) {
        double value = state.get(block, gap);
        double[] values = known[series(gap)];
        sum +=
            Math.log(
                Arrays.stream(values).filter(x -> x == value).count() / (double) values.length);
      }
      return sum;
    }

    @Override
    public boolean draw(State state, UniformRandomProvider random) {
      for (int gap = 0; gap < cells.size(); gap++) {
        int t = row(gap) - 1;
        while (t >= 0
            && cells.subList(before[t], before[t + 1]).contains(new Cell(t, series(gap)))) {
          t--;
        }
        state.set(
            block.coordinate(gap),
            row(gap) < presample() || t < 0
                ? drawPresample(gap, random)
                : plain.data().get(plain.outline().observed().get(series(gap)), t));
      }
      return true;
    }
  }
}
