package regimen.language.regression;

import static regimen.language.tree.Sequences.joined;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.bind.Routine;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Runs;
import regimen.spec.State;
import regimen.spec.capability.Regression;
import regimen.spec.capability.SumsOfSquares;

/**
 * One chain's {@link Regression} for a form with a group for each regime, which counts only the
 * rows that lie in that regime. It remembers its last two answers, and the columns behind them, so
 * a move of the regimes alone costs no more than their cross products.
 */
public final class RegimeSums implements Regression {
  /** Which regime each modelled row lies in. It serves one thread. */
  public interface Division {
    /** The blocks that decide it: cuts, or a path. */
    List<Block> deciding();

    byte[] assignment(State state);

    /** Whether each regime is one run of rows, which follows that of the regime before. */
    default boolean isInOrder() {
      return false;
    }

    /** Whether the residuals read a latent path, which {@link #load} must then fill in. */
    default boolean isRead() {
      return false;
    }

    default void load(State state, Function<Variable, double[]> series) {}
  }

  private static final int MAX_STORED = 1 << 20;

  private final LinearForm form;
  private final Gram gram;
  private final Scales scales;
  private final Division division;
  private final Routine.Frame frame;
  private final int[] variances;
  private final Recent<Gram.Pass> columns;
  private final Recent<SumsOfSquares> sums;
  private final int[] rows;
  private final int[] allRows;
  private final double[][] running;
  private final double[][] gathered;

  public RegimeSums(Gram gram, Scales scales, Division division) {
    this.gram = gram;
    this.scales = scales;
    this.division = division;
    form = gram.form();
    frame = scales.routine.newFrame();
    variances = Block.coordinates(form.variances());
    List<Block> all = joined(form.design(), division.deciding());
    columns =
        new Recent<>(
            division.isRead() ? all : form.design(), new int[0], () -> gram.new Pass(), this::pass);
    sums = new Recent<>(all, scales.others, this::newSums, this::fill);
    rows = new int[gram.count(0)];
    allRows = IntStream.range(0, rows.length).toArray();
    running = new double[form.groups().size()][0];
    gathered = new double[Block.coordinates(form.coefficients()).length + 1][0];
  }

  @Override
  public List<Block> coefficients() {
    return form.coefficients();
  }

  @Override
  public List<Block> variances() {
    return form.variances();
  }

  @Override
  public boolean constantTime() {
    return false;
  }

  @Override
  public SumsOfSquares sums(State state) {
    return sums.at(state);
  }

  private SumsOfSquares newSums() {
    List<SumsOfSquares.Group> groups = new ArrayList<>();
    for (LinearForm.Group group : form.groups()) {
      int g = groups.size();
      int variance = group.variance().map(block -> block.coordinate(0)).orElse(-1);
      groups.add(new SumsOfSquares.Group(gram.coordinates(g), gram.origin(g), variance));
    }
    return new SumsOfSquares(groups);
  }

  private void pass(State state, Gram.Pass pass) {
    division.load(state, pass::series);
    pass.fillColumns(state.coordinates());
  }

  private void fill(State state, SumsOfSquares out) {
    Gram.Pass pass = columns.at(state);
    byte[] regimes = division.assignment(state);
    frame.load(i -> Arrays.binarySearch(variances, i) >= 0 ? 1 : state.get(i));
    frame.run(scales.forward);
    double logJacobian = 0;
    for (int g = 0, first = 0; g < out.size(); g++) {
      int count = 0;
      if (division.isInOrder()) {
        count =
            (first < regimes.length && regimes[first] == g ? Runs.end(regimes, first) : first)
                - first;
        System.arraycopy(allRows, first, rows, 0, count);
      } else {
        for (int t = 0; t < regimes.length; t++) {
          rows[count] = t;
          count += regimes[t] == g ? 1 : 0;
        }
      }
      double scale = count == 0 ? 1 : frame.array(scales.values)[g];
      double[][] design = pass.columns(g);
      double[] products = out.group(g).products();
      double[] table = runningSums(g, design, products.length);
      for (int i = 0, k = 0; i < design.length; i++) {
        if (table.length == 0) {
          gather(design[i], count, i);
        }
        for (int j = 0; j <= i; j++, k++) {
          double sum =
              table.length == 0
                  ? Gram.dot(gathered[i], gathered[j], count)
                  : table[(first + count) * products.length + k]
                      - table[first * products.length + k];
          products[k] = sum / (scale * scale);
        }
      }
      first += count;
      out.group(g).setCount(count);
      logJacobian += pass.logWeights(g, rows, count) - count * Math.log(scale);
    }
    out.setLogJacobian(logJacobian);
  }

  /** A group's cross products up to each row, if they serve for all states; or else none. */
  private double[] runningSums(int group, double[][] design, int entries) {
    boolean suits =
        division.isInOrder()
            && form.design().isEmpty()
            && (long) running.length * entries * rows.length <= MAX_STORED;
    if (suits && running[group].length == 0) {
      double[] table = new double[(rows.length + 1) * entries];
      for (int t = 0, k = 0; t < rows.length; t++) {
        for (int i = 0; i < design.length; i++) {
          for (int j = 0; j <= i; j++, k++) {
            table[k + entries] = table[k] + design[i][t] * design[j][t];
          }
        }
      }
      running[group] = table;
    }
    return running[group];
  }

  private void gather(double[] column, int count, int place) {
    if (gathered[place].length == 0) {
      gathered[place] = new double[rows.length];
    }
    double[] out = gathered[place];
    for (int i = 0; i < count; i++) {
      out[i] = column[rows[i]];
    }
  }

  /** The last two values of a function of some blocks and further coordinates. */
  private static final class Recent<T> {
    private final int[] coordinates;
    private final @Nullable Block path;
    private final BiConsumer<State, T> function;
    private Entry<T> latest;
    private Entry<T> previous;

    Recent(List<Block> blocks, int[] further, Supplier<T> room, BiConsumer<State, T> function) {
      this.function = function;
      coordinates = Ints.concat(Block.coordinates(blocks), further);
      path = blocks.stream().filter(b -> b.kind() == Block.Kind.PATH).findFirst().orElse(null);
      latest = new Entry<>(Suppliers.memoize(room::get));
      previous = new Entry<>(Suppliers.memoize(room::get));
    }

    T at(State state) {
      if (!matches(latest, state)) {
        Entry<T> entry = previous;
        previous = latest;
        latest = entry;
        if (!matches(entry, state)) {
          function.accept(state, entry.value.get());
          entry.key = Arrays.stream(coordinates).mapToDouble(state::get).toArray();
          entry.path = path == null ? entry.path : state.path(path).clone();
        }
      }
      return latest.value.get();
    }

    private boolean matches(Entry<T> entry, State state) {
      double[] key = entry.key;
      return key != null
          && LinearSums.equal(key, coordinates, state)
          && (path == null || Arrays.equals(entry.path, state.path(path)));
    }
  }

  private static final class Entry<T> {
    private final Supplier<T> value;
    private double @Nullable [] key;
    private byte[] path = {};

    Entry(Supplier<T> value) {
      this.value = value;
    }
  }
}
