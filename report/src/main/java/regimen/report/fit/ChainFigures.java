package regimen.report.fit;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import regimen.data.stats.SecondMoments;
import regimen.report.Rounding;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.Vectors;
import regimen.runs.summary.ShownDraws;

/** Pictures of how the chains mix. */
final class ChainFigures {
  private static final int MOST_CHAINS = 8;
  private static final int TRACE_POINTS = 1000;
  private static final int RANK_BINS = 10;
  private static final int LAGS = 30;
  private static final int PAIRS = 4;
  private static final int PAIR_POINTS = 600;

  private record Pair(String first, String second, double correlation) {}

  private final Map<String, double[][]> draws = new LinkedHashMap<>();

  ChainFigures(ShownDraws shown, List<String> names) {
    names.forEach(name -> draws.put(name, shown.column(name)));
  }

  Figure traces() {
    return each(
        "traces",
        "Evenly spaced draws of each chain. Chains that mix overlap, and show no trend.",
        (panel, chains) -> {
          int[] kept =
              Vectors.spaced(chains[0].length, TRACE_POINTS / Math.min(MOST_CHAINS, chains.length));
          double[] x = Vectors.of(kept.length, i -> kept[i] + 1);
          panel.axes("draw", "").fromTo(0, chains[0].length);
          lines(panel, x, c -> Vectors.at(chains[c], kept), chains.length);
        });
  }

  Figure ranks() {
    return each(
        "ranks",
        "The share of each chain's draws in each tenth of all the draws. Chains that"
            + " agree stay near the dashed line.",
        (panel, chains) -> {
          double[][] shares = rankShares(chains);
          double most = Doubles.max(Vectors.pooled(shares));
          panel
              .axes("rank", "")
              .fromTo(0, 1)
              .between(0, Math.max(0.2, Math.ceil(10 * most) / 10))
              .level(1.0 / RANK_BINS);
          double[] x = Vectors.of(2 * RANK_BINS, i -> Math.ceil(i / 2.0) / RANK_BINS);
          lines(panel, x, c -> Vectors.of(x.length, i -> shares[c][i / 2]), chains.length);
        });
  }

  Figure autocorrelations() {
    return each(
        "autocorrelations",
        "The autocorrelation of each chain, by lag. The sooner it dies out, the more each draw is"
            + " worth.",
        (panel, chains) -> {
          int lags = Math.min(LAGS, chains[0].length - 1);
          double[][] each =
              Arrays.stream(chains)
                  .map(chain -> SecondMoments.autocorrelations(chain, lags))
                  .toArray(double[][]::new);
          double least =
              Arrays.stream(Vectors.pooled(each)).filter(Double::isFinite).min().orElse(0);
          panel.axes("lag", "").fromTo(0, lags).between(Math.min(least, -0.15), 1).level(0);
          lines(panel, Vectors.of(lags + 1, k -> k), c -> each[c], chains.length);
        });
  }

  /** Empty unless two parameters vary. */
  Optional<Figure> pairs() {
    List<String> names = List.copyOf(draws.keySet());
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (int k = 0; k < i && pooled(names.get(i)).length > 2; k++) {
        // Draws that are given a count cannot be paired with those that are not.
        if (pooled(names.get(k)).length != pooled(names.get(i)).length) {
          continue;
        }
        double r =
            new PearsonsCorrelation().correlation(pooled(names.get(k)), pooled(names.get(i)));
        pairs.add(new Pair(names.get(k), names.get(i), r));
      }
    }
    List<Panel> panels =
        pairs.stream()
            .filter(pair -> Double.isFinite(pair.correlation()))
            .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())))
            .limit(PAIRS)
            .map(this::scatter)
            .toList();
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Figure.of("pairs", 4, panels, "Draws of the most correlated pairs of parameters."));
  }

  /** Each chain's share in each tenth of the pooled ranks. Tied draws share their ranks evenly. */
  static double[][] rankShares(double[][] chains) {
    double[] sorted = Vectors.pooled(chains);
    Arrays.sort(sorted);
    Map<Double, Integer> first = new HashMap<>();
    Map<Double, Integer> after = new HashMap<>();
    for (int i = 0; i < sorted.length; i++) {
      first.putIfAbsent(sorted[i], i);
      after.put(sorted[i], i + 1);
    }
    double[][] shares = new double[chains.length][RANK_BINS];
    for (int c = 0; c < chains.length; c++) {
      for (double draw : chains[c]) {
        double from = (double) RANK_BINS * first.getOrDefault(draw, 0) / sorted.length;
        double to = (double) RANK_BINS * after.getOrDefault(draw, 0) / sorted.length;
        for (int bin = (int) from; bin < to; bin++) {
          shares[c][bin] +=
              (Math.min(to, bin + 1) - Math.max(from, bin)) / (to - from) / chains[c].length;
        }
      }
    }
    return shares;
  }

  private Panel scatter(Pair pair) {
    double[] x = pooled(pair.first());
    int[] kept = Vectors.spaced(x.length, PAIR_POINTS);
    return new Panel("correlation " + Rounding.fixed(pair.correlation(), 2))
        .axes(pair.first(), pair.second())
        .height(140)
        .points("", 0, Vectors.at(x, kept), Vectors.at(pooled(pair.second()), kept));
  }

  private double[] pooled(String name) {
    return Vectors.pooled(Objects.requireNonNull(draws.get(name)));
  }

  private Figure each(String id, String caption, BiConsumer<Panel, double[][]> draw) {
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, double[][]> parameter : draws.entrySet()) {
      Panel panel = new Panel(parameter.getKey());
      draw.accept(panel, parameter.getValue());
      panels.add(panel);
    }
    boolean all = draws.values().stream().allMatch(chains -> chains.length <= MOST_CHAINS);
    return Figure.of(
        id, 4, panels, caption + (all ? "" : " The first " + MOST_CHAINS + " chains are shown."));
  }

  private static void lines(Panel panel, double[] x, IntFunction<double[]> chain, int chains) {
    for (int c = 0; c < Math.min(MOST_CHAINS, chains); c++) {
      panel.line("chain " + (c + 1), c, x, chain.apply(c));
    }
  }
}
