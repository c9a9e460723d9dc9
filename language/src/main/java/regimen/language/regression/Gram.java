package regimen.language.regression;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import regimen.language.bind.Binding;
import regimen.language.bind.Routine;
import regimen.language.generate.Executable;
import regimen.language.interpret.Evaluator;
import regimen.language.lower.Lowering;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.memory.OrderTable;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.Stage;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/**
 * The cross products of a linear form's columns, shared by all chains. For each group they are a
 * lower triangle, as in {@link SumsOfSquares}, and then the log Jacobian of its weights.
 *
 * <p>A coefficient's column is the change in the residuals when it moves by a huge step. As they
 * are exactly linear, that is as accurate as a formula for the column, and needs no other code.
 */
public final class Gram {
  private static final double STEP = 0x1p100;
  private static final int ORDER_TERMS = 24;

  private final LinearForm form;
  private final Routine routine;
  private final Executable shared;
  private final Executable perColumn;
  private final List<Slot> residuals = new ArrayList<>();
  private final List<Slot> weights = new ArrayList<>();
  private final Map<Variable, Slot> given;
  private final int[] coordinates;
  private final int[][] cells;
  // For each group: the coefficients that it reads, and where its numbers start.
  private final int[][] columns;
  private final int[] starts;
  private final double[] reference;
  private final double[] origin;
  private final double[] constant;
  private final OrderTable table;

  public Gram(Binding binding, LinearForm form) {
    this(binding, form, List.of(), series -> {});
  }

  /** For residuals that may read some latent series, with a way to give those typical values. */
  public Gram(
      Binding binding,
      LinearForm form,
      List<Variable> latent,
      Consumer<Function<Variable, double[]>> typical) {
    this.form = form;
    routine = new Routine(binding, form.terms());
    coordinates = Block.coordinates(form.coefficients());
    Degrees degrees = LinearForm.degrees(binding, routine.stages(), form.coefficients());
    Map<Boolean, List<Stage>> stages =
        routine.stages().stream()
            .collect(Collectors.partitioningBy(stage -> degrees.of(stage.rules().get(0)) > 0));
    Lowering lowering = routine.lowering();
    List<Step> once = new ArrayList<>(lowering.define(stages.getOrDefault(false, List.of())));
    List<Step> each = new ArrayList<>(lowering.define(stages.getOrDefault(true, List.of())));
    int groups = form.groups().size();
    cells = new int[groups][];
    columns = new int[groups][];
    starts = new int[groups + 1];
    for (int g = 0; g < groups; g++) {
      LinearForm.Group group = form.groups().get(g);
      residuals.add(Slot.varying(group.rule().variable().size()));
      weights.add(Slot.varying(group.rule().variable().size()));
      once.addAll(
          lowering.store(group.rule(), Terms.over(Terms.ONE, group.weight()), weights.get(g)));
      each.addAll(lowering.store(group.rule(), group.residual(), residuals.get(g)));
      cells[g] = new Evaluator().cells(group.rule());
      int[] read = Block.coordinates(binding.blocks(List.of(group.residual())));
      columns[g] =
          IntStream.range(0, coordinates.length)
              .filter(c -> Arrays.binarySearch(read, coordinates[c]) >= 0)
              .toArray();
      starts[g + 1] = starts[g] + SumsOfSquares.Group.index(columns[g].length + 1, 0) + 1;
    }
    given = Maps.toMap(latent, lowering::slot);
    shared = Executable.of(once);
    perColumn = Executable.of(each);
    reference = binding.parameters().reference();
    origin = new double[coordinates.length];
    Pass pass = new Pass();
    typical.accept(pass::series);
    centre(pass.at(reference.clone()));
    constant = form.design().isEmpty() ? pass.at(reference.clone()) : new double[0];
    table = new OrderTable(ORDER_TERMS, this::byOrder);
  }

  private DoubleFunction<double[]> byOrder() {
    Pass pass = new Pass();
    return d -> {
      double[] point = reference.clone();
      point[form.order().orElseThrow().coordinate(0)] = d;
      return pass.at(point);
    };
  }

  /** Moves the origin to the least-squares fit, so that the sums suffer no cancellation. */
  private void centre(double[] products) {
    int size = coordinates.length;
    DMatrixRMaj normal = new DMatrixRMaj(size, size);
    double[] right = new double[size];
    for (int g = 0; g < columns.length; g++) {
      int[] own = columns[g];
      for (int i = 0; i < own.length; i++) {
        right[own[i]] += products[starts[g] + SumsOfSquares.Group.index(own.length, i)];
        for (int j = 0; j < own.length; j++) {
          normal.add(
              own[i],
              own[j],
              products[starts[g] + SumsOfSquares.Group.index(Math.max(i, j), Math.min(i, j))]);
        }
      }
    }
    // A little ridge keeps the fit near zero along columns that are collinear.
    for (int i = 0; i < size; i++) {
      normal.set(i, i, normal.get(i, i) == 0 ? 1 : normal.get(i, i) * (1 + 1e-10));
    }
    DMatrixRMaj fit = new DMatrixRMaj(size, 1);
    if (size > 0
        && Arrays.stream(products).allMatch(Double::isFinite)
        && CommonOps_DDRM.solveSPD(normal, new DMatrixRMaj(right), fit)) {
      Arrays.setAll(origin, i -> Double.isFinite(fit.get(i)) ? fit.get(i) : 0);
    }
  }

  LinearForm form() {
    return form;
  }

  int length() {
    return starts[starts.length - 1];
  }

  int start(int group) {
    return starts[group];
  }

  int count(int group) {
    return cells[group].length;
  }

  int[] coordinates(int group) {
    return Arrays.stream(columns[group]).map(c -> coordinates[c]).toArray();
  }

  double[] origin(int group) {
    return Arrays.stream(columns[group]).mapToDouble(c -> origin[c]).toArray();
  }

  /** The products of a form that takes constant time, or their derivative in its order. */
  void look(State state, boolean slope, double[] out) {
    if (form.order().isPresent()) {
      table.fill(state.get(form.order().get()), slope, out, out.length);
    } else {
      System.arraycopy(constant, 0, out, 0, out.length);
    }
  }

  /** One thread's way to compute the products from the data. */
  final class Pass {
    private final Routine.Frame frame = routine.newFrame();
    // By group, then column with the response last, then row.
    private final double[][][] design = new double[columns.length][][];

    Pass() {
      Arrays.setAll(design, g -> new double[columns[g].length + 1][cells[g].length]);
    }

    /** The cells of a latent series, to be filled in. */
    double[] series(Variable latent) {
      return frame.array(Objects.requireNonNull(given.get(latent)));
    }

    /** A group's columns, with the response last. */
    double[][] columns(int group) {
      return design[group];
    }

    /** The log Jacobian of a group's weights in the first so many of some of its rows. */
    double logWeights(int group, int[] rows, int count) {
      return Terms.is(form.groups().get(group).weight(), 1)
          ? 0
          : logJacobian(
              frame.array(weights.get(group)),
              Arrays.stream(rows, 0, count).map(t -> cells[group][t]).toArray());
    }

    /** Computes the columns at the other blocks' values. It changes the point's coefficients. */
    void fillColumns(double[] point) {
      for (int c = 0; c < coordinates.length; c++) {
        point[coordinates[c]] = origin[c];
      }
      frame.load(i -> point[i]);
      frame.run(shared);
      frame.run(perColumn);
      for (int g = 0; g < design.length; g++) {
        gather(g, columns[g].length);
      }
      for (int c = 0; c < coordinates.length; c++) {
        point[coordinates[c]] = STEP;
        frame.load(i -> point[i]);
        frame.run(perColumn);
        point[coordinates[c]] = origin[c];
        for (int g = 0; g < design.length; g++) {
          int column = Arrays.binarySearch(columns[g], c);
          if (column >= 0) {
            difference(design[g][columns[g].length], gather(g, column));
          }
        }
      }
    }

    /** The products of those columns. */
    double[] at(double[] point) {
      fillColumns(point);
      double[] products = new double[length()];
      for (int g = 0; g < design.length; g++) {
        for (int i = 0, k = starts[g]; i < design[g].length; i++) {
          for (int j = 0; j <= i; j++) {
            products[k++] = dot(design[g][i], design[g][j], cells[g].length);
          }
        }
        products[starts[g + 1] - 1] = logJacobian(frame.array(weights.get(g)), cells[g]);
      }
      return products;
    }

    private double[] gather(int group, int column) {
      double[] residual = frame.array(residuals.get(group));
      double[] weight = frame.array(weights.get(group));
      double[] out = design[group][column];
      int[] own = cells[group];
      for (int i = 0; i < out.length; i++) {
        out[i] = residual[own[i]] * weight[own[i]];
      }
      return out;
    }
  }

  private static void difference(double[] response, double[] moved) {
    for (int i = 0; i < moved.length; i++) {
      moved[i] = (response[i] - moved[i]) * (1 / STEP);
    }
  }

  static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  private static double logJacobian(double[] weights, int[] cells) {
    double sum = 0;
    double product = 1;
    for (int cell : cells) {
      double next = product * weights[cell];
      boolean safe = Arithmetic.isSafe(weights[cell], next);
      sum += safe ? 0 : Math.log(product) + Math.log(weights[cell]);
      product = safe ? next : 1;
    }
    return sum + Math.log(product);
  }
}
