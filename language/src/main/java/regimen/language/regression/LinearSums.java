package regimen.language.regression;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.bind.Routine;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Regression;
import regimen.spec.capability.SumsOfSquares;

/**
 * One chain's {@link Regression}. It remembers its last two answers, so that a rejected proposal
 * costs no pass over the data. A form of constant time also has its density and gradient from here.
 */
public final class LinearSums implements Regression {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final LinearForm form;
  private final Gram gram;
  private final Scales scales;
  private final Routine.Frame frame;
  private final double[] scale;
  private final int[] design;
  private final int[] variances;
  private final int[][] coordinates;
  private final double[][] origins;
  private final double[] shifts;
  private final Supplier<Gram.Pass> pass;
  private Entry latest;
  private Entry previous;

  public LinearSums(Gram gram, Scales scales) {
    this.gram = gram;
    this.scales = scales;
    form = gram.form();
    frame = scales.routine.newFrame();
    scale = frame.array(scales.values);
    design = Block.coordinates(form.design());
    variances = Block.coordinates(form.variances());
    int groups = form.groups().size();
    coordinates = IntStream.range(0, groups).mapToObj(gram::coordinates).toArray(int[][]::new);
    origins = IntStream.range(0, groups).mapToObj(gram::origin).toArray(double[][]::new);
    shifts = new double[Block.coordinates(form.coefficients()).length + 1];
    pass = Suppliers.memoize(() -> gram.new Pass());
    latest = new Entry();
    previous = new Entry();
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
    return form.isConstantTime();
  }

  @Override
  public SumsOfSquares sums(State state) {
    if (!latest.matches(state)) {
      Entry entry = previous;
      previous = latest;
      latest = entry;
      if (!entry.matches(state)) {
        entry.fill(state);
      }
    }
    return latest.sums;
  }

  /** The products at a state: those of either entry if they fit, else new ones. */
  private double[] products(State state) {
    if (latest.hasProducts(state) || previous.hasProducts(state)) {
      return latest.hasProducts(state) ? latest.products : previous.products;
    }
    if (!form.isConstantTime()) {
      return pass.get().at(state.coordinates());
    }
    double[] products = new double[gram.length()];
    gram.look(state, false, products);
    return products;
  }

  /** The log density of a form of constant time. If a gradient is given, adds its share to that. */
  public double logDensity(State state, double weight, double @Nullable [] gradient) {
    double[] products = products(state);
    frame.load(state::get);
    frame.run(scales.forward);
    double sum = 0;
    for (int g = 0; g < coordinates.length; g++) {
      double variance = scale[g] * scale[g];
      double squares = Math.max(0, squares(products, g, state));
      sum +=
          products[gram.start(g + 1) - 1]
              - gram.count(g) * (LOG_ROOT_TWO_PI + Math.log(scale[g]))
              - squares / (2 * variance);
    }
    if (gradient != null && Double.isFinite(sum)) {
      addGradient(products, state, weight, gradient);
    }
    return sum;
  }

  private void addGradient(double[] products, State state, double weight, double[] gradient) {
    double[] adjoints = frame.array(scales.values.adjoint());
    double[] slopes = new double[form.order().isPresent() ? products.length : 0];
    if (form.order().isPresent()) {
      gram.look(state, true, slopes);
    }
    for (int g = 0; g < coordinates.length; g++) {
      double precision = 1 / (scale[g] * scale[g]);
      adjoints[g] = weight * (squares(products, g, state) * precision - gram.count(g)) / scale[g];
      for (int i = 0; i < coordinates[g].length; i++) {
        double row = 0;
        for (int j = 0; j <= coordinates[g].length; j++) {
          row +=
              shifts[j]
                  * products[
                      gram.start(g) + SumsOfSquares.Group.index(Math.max(i, j), Math.min(i, j))];
        }
        gradient[coordinates[g][i]] -= weight * precision * row;
      }
      if (form.order().isPresent()) {
        gradient[design[0]] -= weight * precision * squares(slopes, g, state) / 2;
      }
    }
    frame.run(scales.reverse.get());
    frame.addAdjoints(gradient);
  }

  /**
   * A group's quadratic form. It leaves in the shifts the coefficients less their origin, then −1.
   */
  private double squares(double[] products, int group, State state) {
    int width = coordinates[group].length;
    double sum = 0;
    for (int i = 0, k = gram.start(group); i <= width; i++) {
      shifts[i] = i < width ? state.get(coordinates[group][i]) - origins[group][i] : -1;
      double row = 0;
      for (int j = 0; j < i; j++) {
        row += shifts[j] * products[k++];
      }
      sum += shifts[i] * (2 * row + shifts[i] * products[k++]);
    }
    return sum;
  }

  static boolean equal(double[] values, int[] coordinates, State state) {
    for (int i = 0; i < coordinates.length; i++) {
      if (values[i] != state.get(coordinates[i])) {
        return false;
      }
    }
    return true;
  }

  private final class Entry {
    private final SumsOfSquares sums;
    private final double[] designValues = new double[design.length];
    private final double[] scaleValues = new double[scales.others.length];
    private double[] products = {};

    Entry() {
      List<SumsOfSquares.Group> groups = new ArrayList<>();
      for (int g = 0; g < coordinates.length; g++) {
        int variance = form.groups().get(g).variance().map(block -> block.coordinate(0)).orElse(-1);
        groups.add(new SumsOfSquares.Group(coordinates[g], origins[g], variance));
        groups.get(g).setCount(gram.count(g));
      }
      sums = new SumsOfSquares(groups);
    }

    boolean hasProducts(State state) {
      return products.length > 0 && equal(designValues, design, state);
    }

    boolean matches(State state) {
      return hasProducts(state) && equal(scaleValues, scales.others, state);
    }

    void fill(State state) {
      products = products(state);
      Arrays.setAll(designValues, i -> state.get(design[i]));
      Arrays.setAll(scaleValues, i -> state.get(scales.others[i]));
      frame.load(i -> Arrays.binarySearch(variances, i) >= 0 ? 1 : state.get(i));
      frame.run(scales.forward);
      double logJacobian = 0;
      for (int g = 0; g < coordinates.length; g++) {
        double[] out = sums.group(g).products();
        double precision = 1 / (scale[g] * scale[g]);
        for (int k = 0; k < out.length; k++) {
          out[k] = precision * products[gram.start(g) + k];
        }
        logJacobian += products[gram.start(g + 1) - 1] - gram.count(g) * Math.log(scale[g]);
      }
      sums.setLogJacobian(logJacobian);
    }
  }
}
