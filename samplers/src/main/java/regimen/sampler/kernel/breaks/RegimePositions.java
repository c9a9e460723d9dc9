package regimen.sampler.kernel.breaks;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Experience;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * Each regime's parameters as standardised positions in the {@link SegmentFit} of its rows. The
 * positions are nearly independent of the dates, so holding them lets a date jump to a place where
 * the regimes differ. Each chain has its own.
 */
final class RegimePositions {
  private final Model model;
  private final Segmentation segmentation;
  private final RegimeParameters parameters;
  private SegmentFits fits = SegmentFits.NONE;

  /** For the switching parameters among some blocks. */
  RegimePositions(Model model, Segmentation segmentation, List<Block> moved) {
    this.model = model;
    this.segmentation = segmentation;
    parameters = new RegimeParameters(model, segmentation.regimes(), moved);
  }

  /** The number of positions in each regime. */
  int dimension() {
    return parameters.movedDimension();
  }

  List<Block> blocks() {
    return parameters.movedFamilies().stream().flatMap(List::stream).toList();
  }

  /** Whether the positions are roughly standard normal, and not yet the values themselves. */
  boolean isFitted() {
    return !fits.isEmpty();
  }

  /** Fits to the draws of all chains, once for all of them. */
  void learn(Experience warmup, double power) {
    // The first window ends far from where it began.
    Function<List<double[]>, Stream<double[]>> late =
        draws -> draws.stream().skip(warmup.isExploratory() ? draws.size() * 3L / 4 : 0);
    List<List<Integer>> key =
        Stream.concat(parameters.families().stream(), Stream.of(segmentation.blocks()))
            .map(blocks -> Ints.asList(Block.coordinates(blocks)))
            .toList();
    if (dimension() > 0) {
      fits =
          warmup.shared(
              key,
              SegmentFits.class,
              chains -> fitsTo(chains.stream().flatMap(late).toList(), power));
    }
  }

  SegmentFits fitsTo(List<double[]> draws, double power) {
    return SegmentFits.of(model, segmentation, parameters, draws, power);
  }

  void use(SegmentFits fitted) {
    fits = fitted;
  }

  /** Fills in a regime's positions, and returns the log Jacobian from them to its values. */
  double read(State state, int[] edges, int regime, double[] positions) {
    SegmentFit fit = fits.fit(edges[regime], edges[regime + 1], state.power(), parameters);
    double logJacobian = parameters.moved(regime).read(state, positions);
    fit.standardise(positions);
    return logJacobian + fit.logVolume(positions.length);
  }

  /** Gives a regime the values at some positions, and returns the same log Jacobian. */
  double write(double[] positions, int[] edges, int regime, State state) {
    SegmentFit fit = fits.fit(edges[regime], edges[regime + 1], state.power(), parameters);
    double[] values = positions.clone();
    fit.place(values);
    return parameters.moved(regime).write(values, state) + fit.logVolume(values.length);
  }

  /**
   * Gives each regime after a change of edges the positions of its predecessor, and returns the log
   * Jacobian. A regime keeps its values if its rows change by at most a share.
   */
  double carry(State state, int[] before, int[] after, int[] from, double share) {
    double logJacobian = 0;
    double[][] positions = new double[from.length][];
    for (int j = 0; j < from.length && dimension() > 0; j++) {
      int change =
          Math.abs(before[from[j]] - after[j]) + Math.abs(before[from[j] + 1] - after[j + 1]);
      if (change
          > share * Math.min(before[from[j] + 1] - before[from[j]], after[j + 1] - after[j])) {
        positions[j] = new double[dimension()];
        logJacobian -= read(state, before, from[j], positions[j]);
      }
    }
    double[] values = new double[from.length];
    for (List<Block> family : parameters.movedFamilies()) {
      Arrays.setAll(values, j -> state.get(family.get(from[j])));
      for (int j = 0; j < from.length; j++) {
        state.set(family.get(j), values[j]);
      }
    }
    for (int j = 0; j < from.length; j++) {
      logJacobian += positions[j] == null ? 0 : write(positions[j], after, j, state);
    }
    return logJacobian;
  }

  boolean isBounded(int parameter) {
    return parameters.isBounded(parameters.dimension() - dimension() + parameter);
  }

  /**
   * Adds a step to one parameter of a regime on its unconstrained scale, and returns the log
   * Jacobian. Beside a constraint, steps along one axis can be long where joint ones cannot.
   */
  double nudge(State state, int regime, int parameter, double step) {
    double[] point = new double[dimension()];
    double before = parameters.moved(regime).read(state, point);
    point[parameter] += step;
    return parameters.moved(regime).write(point, state) - before;
  }

  void checkpoint(Adaptation adaptation) {
    fits = fits.kept(adaptation, model, parameters);
  }
}
