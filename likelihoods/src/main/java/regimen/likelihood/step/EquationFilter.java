package regimen.likelihood.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.spec.PathParticles;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.spec.series.MixtureLaw;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/**
 * The equation's filter: one history while the regimes are known, and particles over histories once
 * it observes rows whose regimes are hidden.
 */
final class EquationFilter implements Filter {
  private static final int PARTICLES_FROM_THE_START = 512;
  private static final int PARTICLES_AFTER_A_DRAW = 16;
  private static final int UNKNOWN = -1;
  private static final UniformRandomProvider NO_CHANCE =
      () -> {
        throw new IllegalStateException("A row whose regime is hidden must be observed or drawn.");
      };

  private final SlidingStep sliding;
  private final byte[] given;
  private final double[] window;
  // The presample runs in the regime of the first modelled row, so until then each has a history.
  private double[][] histories;
  private @Nullable PathParticles particles;
  private int t;
  private int regime = UNKNOWN;
  private int drawn = UNKNOWN;

  /** A filter before the first row, which is told the regimes of the first modelled rows. */
  EquationFilter(Equation equation, Outline outline, State state, int length, byte[] given) {
    this.given = given;
    sliding = new SlidingStep(equation, outline, state, length);
    window = sliding.newWindow();
    histories = new double[0][];
  }

  private EquationFilter(EquationFilter other, double[]... histories) {
    this.histories = histories;
    sliding = other.sliding;
    given = other.given;
    window = other.window.clone();
    t = other.t;
    regime = other.regime;
    drawn = other.drawn;
  }

  /** Moves to the end of some rows, whose history is known. */
  void skip(Rows rows, double[] history, int lastRegime) {
    for (t = Math.max(0, rows.size() - window.length); t < rows.size(); t++) {
      sliding.append(window, t, rows.row(t));
    }
    histories = new double[][] {history};
    regime = lastRegime;
  }

  @Override
  public RowLaw next(double[] row) {
    sliding.show(window, t, row);
    if (!isHidden()) {
      int next = nextRegime(NO_CHANCE);
      return RowLaw.independent(law(history(next), next));
    }
    PathParticles some = particles();
    List<Distribution> laws = new ArrayList<>();
    double[] weights = new double[some.size() * sliding.regimes()];
    for (int i = 0; i < some.size(); i++) {
      for (int j = 0; j < sliding.regimes(); j++) {
        weights[laws.size()] = some.chance(i, j);
        laws.add(law(some.past(i), j));
      }
    }
    return RowLaw.independent(new MixtureLaw(laws, weights));
  }

  @Override
  public RowLaw drawStates(double[] row, UniformRandomProvider random) {
    PathParticles some = particles;
    if (some != null && modelled() > 0) {
      double[] weights = IntStream.range(0, some.size()).mapToDouble(some::weight).toArray();
      int i = Variates.categorical(weights, weights.length, random);
      histories = new double[][] {some.past(i)};
      regime = some.regime(i);
    }
    particles = null;
    sliding.show(window, t, row);
    drawn = nextRegime(random);
    return RowLaw.independent(law(history(drawn), drawn));
  }

  @Override
  public double observe(double[] row, UniformRandomProvider random) {
    sliding.show(window, t, row);
    if (isHidden()) {
      double density = particles().absorb(random);
      sliding.append(window, t++, row);
      return density;
    }
    int next = nextRegime(NO_CHANCE);
    double density = sliding.step().logDensity(history(next), modelled(), next);
    absorb(row, next);
    return density;
  }

  @Override
  public void advance(double[] row) {
    sliding.show(window, t, row);
    if (modelled() >= 0) {
      absorb(row, nextRegime(NO_CHANCE));
      return;
    }
    for (int j = 0; j < sliding.regimes(); j++) {
      sliding.step().advance(history(j), modelled(), j, history(j));
    }
    sliding.append(window, t++, row);
  }

  @Override
  public Filter copy() {
    double[][] copies = Arrays.stream(histories).map(double[]::clone).toArray(double[][]::new);
    EquationFilter copy = new EquationFilter(this, copies);
    copy.particles = particles == null ? null : particles.copy();
    return copy;
  }

  @Override
  public void components(ObjDoubleConsumer<Filter> each) {
    if (particles == null || modelled() == 0) {
      each.accept(this, 1);
      return;
    }
    for (int i = 0; i < particles.size(); i++) {
      EquationFilter one = new EquationFilter(this, particles.past(i).clone());
      one.regime = particles.regime(i);
      each.accept(one, particles.weight(i));
    }
  }

  @Override
  public int regime() {
    return regime;
  }

  /** The next row's place among the modelled rows; negative in the presample. */
  private int modelled() {
    return t - sliding.presample();
  }

  private boolean isHidden() {
    return sliding.isLatent() && drawn == UNKNOWN && modelled() >= given.length;
  }

  private int nextRegime(UniformRandomProvider random) {
    if (drawn != UNKNOWN) {
      return drawn;
    }
    return modelled() < given.length ? given[modelled()] : sliding.regime(t, regime, random);
  }

  private double[] history(int nextRegime) {
    if (histories.length == 0) {
      histories = new double[sliding.regimes()][sliding.step().width()];
      Arrays.stream(histories).forEach(sliding.step()::clear);
    }
    return histories[histories.length > 1 ? nextRegime : 0];
  }

  private void absorb(double[] row, int next) {
    double[] history = history(next);
    sliding.step().advance(history, modelled(), next, history);
    if (histories.length > 1) {
      histories = new double[][] {history};
    }
    regime = next;
    drawn = UNKNOWN;
    sliding.append(window, t++, row);
  }

  private Distribution law(double[] history, int next) {
    RowStep step = sliding.step();
    return step.noise(next)
        .scaled(step.mean(history, modelled(), next), step.variance(history, modelled(), next));
  }

  private PathParticles particles() {
    if (particles == null) {
      int capacity = modelled() == 0 ? PARTICLES_FROM_THE_START : PARTICLES_AFTER_A_DRAW;
      particles = new PathParticles(sliding.step(), sliding.transitions, capacity, modelled());
      for (int j = 0; j < sliding.regimes(); j++) {
        if (modelled() == 0 || j == regime) {
          particles.add(history(j), j, modelled() == 0 ? sliding.first[j] : 1);
        }
      }
    }
    return particles;
  }
}
