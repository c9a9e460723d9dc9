package regimen.likelihood.step;

import java.lang.ref.SoftReference;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.regime.BreakDates;
import regimen.spec.State;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.prior.Variates;
import regimen.spec.series.Outline;

/**
 * The equation's step at fixed parameters, reading only as many of the latest rows as its lags
 * need. A filter and its copies share one, and each shows it their own rows before using it.
 */
final class SlidingStep {
  final double[] first;
  final double[][] transitions;
  private final Equation equation;
  private final State parameters;
  private final Design design;
  private final double[][] columns;
  private @Nullable RowStep kept;
  // Unless the start is zero, each of thousands of draws has tables as long as the series.
  private SoftReference<RowStep> large = new SoftReference<>(null);

  SlidingStep(Equation equation, Outline outline, State state, int length) {
    this.equation = equation;
    parameters = state.values();
    int rows = 1 + outline.inputs().stream().mapToInt(Outline.Input::lastLag).max().orElse(0);
    List<String> names = outline.columns();
    Observations window = Observations.of(new double[rows]);
    for (String name : names) {
      window = window.with(name, new double[rows]);
    }
    design = Design.of(equation, window).reaching(length);
    columns = names.stream().map(window::shared).toArray(double[][]::new);
    MarkovLaw chain = state.capability(MarkovLaw.class).orElse(null);
    first = new double[chain == null ? 0 : chain.regimes()];
    transitions = new double[first.length][first.length];
    if (chain != null) {
      chain.probabilities(state, first, transitions);
    }
  }

  int presample() {
    return equation.presample();
  }

  int regimes() {
    return equation.regimes().count();
  }

  /** Whether the regimes follow a hidden chain. */
  boolean isLatent() {
    return first.length > 0;
  }

  RowStep step() {
    RowStep step = kept != null ? kept : large.get();
    if (step == null) {
      step = design.step(parameters);
      if (equation.isStationary() || equation.past().isPresent()) {
        large = new SoftReference<>(step);
      } else {
        kept = step;
      }
    }
    return step;
  }

  /** Room for a filter's latest rows, one column after another. */
  double[] newWindow() {
    return new double[columns.length * columns[0].length];
  }

  /** Makes row {@code t}, presample included, the step's latest, after a filter's earlier rows. */
  void show(double[] window, int t, double[] row) {
    int place = design.place(t);
    for (int c = 0; c < columns.length; c++) {
      System.arraycopy(window, c * columns[c].length, columns[c], 0, place);
      columns[c][place] = row[c];
    }
    design.refresh(place);
  }

  /** Adds row {@code t} to a filter's rows, dropping the oldest once the window is full. */
  void append(double[] window, int t, double[] row) {
    int place = design.place(t);
    for (int c = 0; c < columns.length; c++) {
      int from = c * columns[c].length;
      window[from + place] = row[c];
      if (design.place(t + 1) == place) {
        System.arraycopy(window, from + 1, window, from, place);
      }
    }
  }

  /** The regime of the row that was shown, given the last row's (negative if there is none). */
  int regime(int t, int previous, UniformRandomProvider random) {
    if (isLatent()) {
      return Variates.categorical(previous < 0 ? first : transitions[previous], regimes(), random);
    }
    RegimeProcess process = equation.regimes();
    int row = process instanceof BreakDates ? t : design.place(t);
    return process.next(parameters, design.data(), row, previous, random);
  }
}
