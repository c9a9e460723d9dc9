package regimen.report.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.language.BoundProgram;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.Vectors;
import regimen.runs.RunFolder;
import regimen.runs.summary.ShownDraws;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.panel.Units;

/**
 * Each parameter's prior against its posterior. The prior is simulated from the whole graph, so it
 * includes the constraints and whatever other priors it depends on.
 */
final class PriorFigure {
  private static final int PRIOR_DRAWS = 100_000;
  private static final int MOST_VALUES = 10_000_000;
  private static final int COST_IN_A_PANEL = 8;
  private static final int BINS = 48;
  private static final int MOST_PRIOR_BINS = 24;
  // A bin with so many draws has an error of 4%.
  private static final int DRAWS_IN_A_BIN = 600;
  private static final double TAIL = 0.001;

  /** Weighted draws of one parameter. */
  @SuppressWarnings("ArrayRecordComponent") // It is drawn, and never compared.
  record Sample(double[] values, double[] weights) {
    /** The density in each of some equal bins. */
    double[] density(double low, double high, int bins) {
      double[] density = new double[bins];
      double unit = Arrays.stream(weights).sum() * (high - low) / bins;
      for (int i = 0; i < values.length; i++) {
        if (values[i] >= low && values[i] <= high) {
          density[Math.min(bins - 1, (int) ((values[i] - low) / (high - low) * bins))] +=
              weights[i] / unit;
        }
      }
      return density;
    }

    /** The effective number of draws in a range. */
    double count(double low, double high) {
      double[] inside =
          Vectors.of(values.length, i -> values[i] >= low && values[i] <= high ? weights[i] : 0);
      double sum = Arrays.stream(inside).sum();
      return sum > 0 ? 1 / Arrays.stream(inside).map(w -> Math.pow(w / sum, 2)).sum() : 0;
    }
  }

  private PriorFigure() {}

  static Figure of(RunFolder run, ShownDraws shown, List<String> names) {
    boolean proper = run.model().program().flatMap(BoundProgram::improperPrior).isEmpty();
    List<Sample> priors =
        proper
            ? priors(run.model().graph(), names, run.settings().seed())
            : Collections.nCopies(names.size(), new Sample(new double[0], new double[0]));
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      panels.add(panel(names.get(k), priors.get(k), Vectors.pooled(shown.column(names.get(k)))));
    }
    String caption =
        "Posterior and prior densities, on one scale. The prior is simulated with the model's"
            + " constraints. Where it lies flat on the axis, the data decide.";
    return Figure.of(
            "priors",
            4,
            panels,
            proper ? caption : "Posterior densities. An improper prior cannot be drawn.")
        .titled("Priors and posteriors");
  }

  static List<Sample> priors(Model model, List<String> names, long seed) {
    List<ToDoubleFunction<State>> readers =
        names.stream().map(name -> reader(model, name)).toList();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    State state = model.newState();
    int size = model.blocks().stream().filter(Block::isParameter).mapToInt(Block::size).sum();
    // A panel's draw is the best of several tries in each unit that has constraints.
    int cost = state.capability(Units.class).isPresent() ? COST_IN_A_PANEL : 1;
    int draws = Math.min(PRIOR_DRAWS, MOST_VALUES / size / cost);
    double[][] values = new double[names.size()][draws];
    double[] weights = new double[draws];
    for (int i = 0; i < draws; i++) {
      weights[i] = PriorDraws.weighted(state, random);
      for (int k = 0; k < values.length; k++) {
        values[k][i] = weights[i] > 0 ? readers.get(k).applyAsDouble(state) : Double.NaN;
      }
    }
    return Arrays.stream(values).map(each -> new Sample(each, weights)).toList();
  }

  private static Panel panel(String name, Sample prior, double[] draws) {
    double from = Vectors.quantile(draws, TAIL);
    double to = Vectors.quantile(draws, 1 - TAIL);
    boolean whole = Arrays.stream(draws).allMatch(x -> x == Math.rint(x));
    double margin = whole ? Math.ceil((to - from) / 4 + 1) : to > from ? (to - from) / 4 : 1;
    // The range of all the draws stands for the support, so no bin straddles a bound.
    var all =
        DoubleStream.concat(Arrays.stream(draws), Arrays.stream(prior.values()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double start = Math.max(all.getMin(), from - margin);
    double low = whole ? Math.floor(start) - 0.5 : start;
    double end = Math.min(all.getMax(), to + margin);
    double width = whole ? Math.ceil((end + 0.5 - low) / BINS) : (end - low) / BINS;
    int bins = whole ? (int) Math.ceil((end + 0.5 - low) / width) : BINS;
    double high = low + bins * width;
    Sample posterior = new Sample(draws, Vectors.of(draws.length, i -> 1));
    int coarse =
        whole && width == 1
            ? bins
            : (int) Math.max(1, Math.min(MOST_PRIOR_BINS, prior.count(low, high) / DRAWS_IN_A_BIN));
    double[] density = prior.density(low, high, coarse);
    double[] edges = Vectors.of(bins + 1, k -> low + k * width);
    double[] x = Vectors.of(coarse + 2, k -> low + (k - 0.5) * (high - low) / coarse);
    Arrays.setAll(x, k -> Math.max(low, Math.min(high, x[k])));
    double[] y = Vectors.of(coarse + 2, k -> density[Math.max(0, Math.min(coarse - 1, k - 1))]);
    Panel panel = new Panel(name).unscaled().fromTo(low, high);
    panel.bars("posterior", 0, edges, posterior.density(low, high, bins));
    return prior.values().length == 0 ? panel : panel.line("prior", 3, x, y);
  }

  private static ToDoubleFunction<State> reader(Model model, String name) {
    for (Block block : model.freeBlocks()) {
      for (int i = 0; block.isParameter() && i < block.size(); i++) {
        int element = i;
        if (block.elementName(i).equals(name)) {
          return state -> state.get(block, element);
        }
      }
    }
    var derived = model.derived().stream().filter(each -> each.name().equals(name));
    return derived.findAny().orElseThrow().value();
  }
}
