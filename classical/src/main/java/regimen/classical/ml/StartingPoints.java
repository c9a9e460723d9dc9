package regimen.classical.ml;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.classical.regression.LinearFit;
import regimen.classical.regression.SwitchingRegression;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.PriorDraws;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.prior.Variates;
import regimen.zoo.SeriesModel;

/** Starting values: one from least squares and typical values, and others scattered about it. */
public final class StartingPoints {
  private static final int ATTEMPTS = 200;
  private static final double STAY = 0.9;

  private final Model graph;
  private final LikelihoodSurface surface;
  private final double[] centre;
  private final double[] spread;

  public StartingPoints(SeriesModel model, LikelihoodSurface surface) {
    this.surface = surface;
    graph = model.graph();
    Equation equation = model.equation();
    // Under long memory the drift acts on the filtered series, of which y says little.
    List<Equation.Term> terms =
        (equation.memory().isPresent() ? equation.level() : equation.terms())
            .stream()
                .filter(term -> !term.coefficient().blocks().stream().allMatch(graph::isFixed))
                .toList();
    Stream<double[]> design =
        terms.stream().map(term -> SwitchingRegression.column(model, term.regressor()));
    LinearFit line =
        LinearFit.of(design.toArray(double[][]::new), SwitchingRegression.modelled(model))
            .orElseThrow(() -> new SwitchingRegression(model).unidentified());
    surface.scalars().forEach(block -> set(block, 0));
    equation.memory().ifPresent(memory -> set(memory.d(), 0.25));
    equation.nu().ifPresent(nu -> set(nu, 8));
    equation.garch().ifPresent(law -> set(law.arch(), 0.08));
    equation.garch().ifPresent(law -> set(law.garch(), 0.8));
    equation.garch().flatMap(law -> law.leverage()).ifPresent(leverage -> set(leverage, 0.02));
    for (int i = 0; i < terms.size(); i++) {
      set(terms.get(i).coefficient(), line.coefficients()[i]);
    }
    set(equation.sigma2(), line.sumOfSquares() / model.rows());
    centre = surface.read();
    int scalars = surface.scalars().size();
    double logOdds = Math.log((1 - STAY) / STAY / (equation.regimes().count() - 1));
    Arrays.fill(centre, scalars, centre.length, logOdds);
    spread = new double[centre.length];
    Arrays.fill(spread, 1);
    for (Equation.Term term : equation.terms()) {
      double width = term.regressor().isConstant() ? 0.5 : 0.15;
      term.coefficient().blocks().stream()
          .filter(surface.scalars()::contains)
          .forEach(block -> spread[surface.scalars().indexOf(block)] = width);
    }
  }

  /** The central point if it is allowed, and otherwise a scattered one. */
  public double[] central(UniformRandomProvider random) {
    return Double.isFinite(surface.applyAsDouble(centre)) ? centre.clone() : scattered(random);
  }

  public double[] scattered(UniformRandomProvider random) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      // Long ARMA parts need a narrower scatter, and awkward fixed values a wider one.
      double scale = Math.pow(1.02, attempt % 2 == 0 ? attempt / 2.0 : -attempt);
      double[] point = new double[centre.length];
      Arrays.setAll(point, i -> centre[i] + scale * spread[i] * Variates.normal(random));
      surface.write(point);
      List<Block> ordered =
          graph.labels().map(RegimeLabels::ordered).orElse(List.of()).stream()
              .filter(block -> !graph.isFixed(block))
              .toList();
      double[] rising = ordered.stream().mapToDouble(surface.state()::get).sorted().toArray();
      IntStream.range(0, rising.length).forEach(j -> set(ordered.get(j), rising[j]));
      double[] sorted = surface.read();
      if (Double.isFinite(surface.applyAsDouble(sorted))) {
        return sorted;
      }
    }
    State drawn = graph.newState();
    PriorDraws.start(drawn, random);
    surface.write(centre);
    surface.scalars().forEach(block -> set(block, drawn.get(block)));
    return surface.read();
  }

  private void set(Parameter parameter, double value) {
    parameter.blocks().forEach(block -> set(block, value));
  }

  /** Sets a free parameter to a value, or if that is out of its range to one a little inside. */
  private void set(Block block, double value) {
    if (graph.isFixed(block)) {
      return;
    }
    Interval range = graph.support(block);
    double inside = value;
    if (!(value > range.lower() && value < range.upper())) {
      double edge = value <= range.lower() ? range.lower() : range.upper();
      double magnitude = Math.max(Math.abs(edge), Math.abs(value));
      double size = Double.isFinite(range.width()) ? range.width() : magnitude;
      inside = edge + (value <= range.lower() ? 0.1 : -0.1) * (size > 0 ? size : 1);
    }
    surface.state().set(block, inside);
  }
}
