package regimen.sampler.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.generic.DiscreteLaplace;
import regimen.spec.Block;
import regimen.spec.RegimeLabels;
import regimen.spec.capability.Cuts;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;

/**
 * Moves thresholds or break dates. Local steps span three orders of magnitude. A global move
 * deletes one or two cuts and inserts them anywhere, beyond other cuts if need be; the parameters
 * of a regime that vanishes go to the one that appears. New places come from the whole range, so
 * every split can be reached, and from where the chains went in warm-up.
 */
final class CutMoves extends MetropolisKernel {
  private static final double DECADES = 3;
  private static final double BLUR = 5e-4;

  private final List<Block> cuts;
  private final int[] movable;
  private final Optional<Block> selector;
  private final Optional<Distribution> selectorLaw;
  private final Optional<RegimeLabels> labels;
  private final boolean whole;
  private final double width;
  private final int rounds;
  // The whole range; the flattened posterior; and, twice for its weight, the latest window.
  private final Histogram[] places = new Histogram[4];

  public CutMoves(Target target, List<Block> blocks) {
    super(target);
    Conjugacy graph = new Conjugacy(state);
    Cuts law = graph.cuts(blocks.get(0)).orElseThrow();
    cuts = law.cuts();
    movable = IntStream.range(0, cuts.size()).filter(j -> blocks.contains(cuts.get(j))).toArray();
    selector = law.selector().filter(blocks::contains);
    selectorLaw = selector.flatMap(graph::law);
    labels = state.model().labels().map(all -> all.keeping(family -> blocks.containsAll(family)));
    whole = !cuts.get(0).isContinuous();
    double margin = whole ? 0.5 : 0;
    width = law.range().width() + 2 * margin;
    Arrays.fill(places, Histogram.flat(law.range().lower() - margin, law.range().upper() + margin));
    rounds = movable.length * (target.isCheap() ? 3 * Math.max(1, movable.length - 1) : 1);
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    for (int round = 0; round < rounds; round++) {
      double correction = relocate(random);
      if (movable.length > 1 && random.nextInt(4) == 0) {
        correction += relocate(random);
      }
      decide(correction, random);
      if (selector.isPresent() && selectorLaw.isPresent()) {
        correction =
            DiscreteLaplace.drawFromPrior(state, selector.get(), selectorLaw.get(), random);
        decide(correction + (random.nextBoolean() ? relocate(random) : 0), random);
      }
      Block cut = cuts.get(movable[round % movable.length]);
      double step =
          0.1 * width * Math.pow(10, -DECADES * random.nextDouble()) * Variates.normal(random);
      state.set(
          cut, state.get(cut) + (whole ? Math.copySign(Math.ceil(Math.abs(step)), step) : step));
      decide(0, random);
    }
  }

  /** Moves one cut anywhere, and returns the Hastings correction. */
  private double relocate(UniformRandomProvider random) {
    int from = movable[random.nextInt(movable.length)];
    double before = state.get(cuts.get(from));
    double drawn = places[random.nextInt(places.length)].draw(random);
    double after = whole ? Math.rint(drawn) : drawn;
    int to = from;
    if (movable.length == cuts.size()) {
      for (; to > 0 && state.get(cuts.get(to - 1)) > after; to--) {
        state.set(cuts.get(to), state.get(cuts.get(to - 1)));
      }
      for (; to < cuts.size() - 1 && state.get(cuts.get(to + 1)) < after; to++) {
        state.set(cuts.get(to), state.get(cuts.get(to + 1)));
      }
    }
    state.set(cuts.get(to), after);
    if (to != from && labels.isPresent()) {
      labels.get().permute(state, moved(from + random.nextInt(2), to + random.nextInt(2)));
    }
    return Math.log(density(before) / density(after));
  }

  /** The order of the regimes when one is taken out and put in at another place. */
  private int[] moved(int vanishing, int appearing) {
    int[] order = new int[cuts.size() + 1];
    for (int j = 0, kept = 0; j < order.length; j++) {
      kept += kept == vanishing ? 1 : 0;
      order[j] = j == appearing ? vanishing : kept++;
    }
    return order;
  }

  private double density(double x) {
    double sum = 0;
    for (Histogram histogram : places) {
      sum += whole ? histogram.cdf(x + 0.5) - histogram.cdf(x - 0.5) : histogram.density(x);
    }
    return sum;
  }

  @Override
  public void learn(Experience warmup) {
    double[] values =
        Arrays.stream(movable)
            .mapToObj(j -> warmup.pooled(cuts.get(j).coordinate(0)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    if (values.length == 0) {
      return;
    }
    Histogram seen = Histogram.of(values, Math.max(BLUR * width, whole ? 0.5 : 0));
    if (seen.isProper()) {
      Arrays.fill(places, warmup.isExploratory() ? 1 : 2, places.length, seen);
    }
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    Arrays.setAll(places, k -> new Histogram(adaptation.keepAnyLength(places[k].edges())));
  }

  /** A density that is flat between quantiles of some values, so it is fine where they crowd. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Histogram(double[] edges) {
    private static final int BINS = 100;

    static Histogram flat(double lower, double upper) {
      return new Histogram(new double[] {lower, upper});
    }

    /** The histogram of some values, each blurred by up to {@code blur} in both directions. */
    static Histogram of(double[] values, double blur) {
      double[] sorted = new double[values.length];
      // The fractional parts of multiples of the golden ratio are spread evenly.
      Arrays.setAll(sorted, n -> values[n] + blur * (2 * (n * 0.6180339887498949 % 1) - 1));
      Arrays.sort(sorted);
      return new Histogram(
          IntStream.rangeClosed(0, BINS)
              .mapToDouble(b -> sorted[(int) ((long) b * (sorted.length - 1) / BINS)])
              .distinct()
              .toArray());
    }

    boolean isProper() {
      return edges.length > 1;
    }

    double draw(UniformRandomProvider random) {
      int bin = random.nextInt(edges.length - 1);
      return edges[bin] + (edges[bin + 1] - edges[bin]) * random.nextDouble();
    }

    double density(double x) {
      int bin = bin(x);
      boolean outside = bin < 0 || bin == edges.length - 1;
      return outside ? 0 : 1 / ((edges[bin + 1] - edges[bin]) * (edges.length - 1));
    }

    double cdf(double x) {
      int bin = bin(x);
      if (bin < 0 || bin == edges.length - 1) {
        return bin < 0 ? 0 : 1;
      }
      return (bin + (x - edges[bin]) / (edges[bin + 1] - edges[bin])) / (edges.length - 1);
    }

    private int bin(double x) {
      int at = Arrays.binarySearch(edges, x);
      return at >= 0 ? at : -at - 2;
    }
  }
}
