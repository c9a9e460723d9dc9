package regimen.sampler;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Draws;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;

/**
 * The posterior of a sampled number of regimes. "Regime 2" means other rows at each count, and at
 * some it does not occur, so the draws of a regime's parameters and dates are read given the count.
 *
 * <pre>{@code
 * SampledCount count = SampledCount.of(result.posterior()).orElseThrow();
 * double[][] lastLevel = count.column("mu[3]", 3);
 * }</pre>
 */
public final class SampledCount {
  // Where a chain has fewer draws at a count, the chains cannot be compared.
  private static final int LEAST_COMPARED = 4;
  private static final double NUDGE = 1e-3;

  private final Posterior posterior;
  private final Block block;
  private final double[][] counts;
  private final double[] probability;
  // For each column that belongs to a regime, the least count at which it occurs.
  private final Map<String, Integer> leastCounts = new HashMap<>();

  private SampledCount(Posterior posterior, BreakLaw law) {
    this.posterior = posterior;
    block = law.selector().orElseThrow();
    counts = posterior.column(block.name());
    probability = new double[law.cuts().size() + 1];
    double draws = Arrays.stream(counts).mapToLong(chain -> chain.length).sum();
    Arrays.stream(counts).flatMapToDouble(Arrays::stream).forEach(k -> probability[(int) k - 1]++);
    Arrays.setAll(probability, k -> probability[k] / draws);
    Map<Block, Integer> blocks = law.leastCounts(posterior.model());
    blocks.forEach((member, least) -> leastCounts.put(member.name(), least));
    placeDerived(blocks);
  }

  /** The posterior of the count, if the model samples one. */
  public static Optional<SampledCount> of(Posterior posterior) {
    return BreakLaw.withSampledCount(posterior.model())
        .map(law -> new SampledCount(posterior, law));
  }

  /** A derived quantity belongs to the last regime whose parameters change it. */
  private void placeDerived(Map<Block, Integer> blocks) {
    List<Derived> derived = posterior.model().derived();
    if (derived.isEmpty()) {
      return;
    }
    State state = posterior.model().newState();
    posterior.chains().get(0).load(0, state);
    double[] before = derived.stream().mapToDouble(d -> d.value().applyAsDouble(state)).toArray();
    blocks.forEach(
        (member, least) -> {
          double value = state.get(member);
          state.set(member, value + (member.isContinuous() ? NUDGE * Math.abs(value) : 1));
          for (int k = 0; k < before.length; k++) {
            if (Double.compare(derived.get(k).value().applyAsDouble(state), before[k]) != 0) {
              leastCounts.merge(derived.get(k).name(), least, Math::max);
            }
          }
          state.set(member, value);
        });
  }

  /** The count's name among the parameters. */
  public String name() {
    return block.name();
  }

  /** The probability of each count, from one regime up to the most that the model has. */
  public List<Double> probability() {
    return Arrays.stream(probability).boxed().toList();
  }

  public int mostProbable() {
    return Doubles.indexOf(probability, Doubles.max(probability)) + 1;
  }

  /** Whether a column of the draws is about single regimes or breaks, and so needs a count. */
  public boolean belongsToRegime(String column) {
    return leastCounts.containsKey(column);
  }

  /** Whether a column of the draws has a meaning where there are so many regimes. */
  public boolean occurs(String column, int count) {
    return leastCounts.getOrDefault(column, 0) <= count;
  }

  /**
   * The draws of a column that have a count, as [chain][draw]. Chains are thinned evenly to one
   * length; if some chain hardly has that count, all are joined into one.
   */
  public double[][] column(String name, int count) {
    double[][] all = posterior.column(name);
    return selected(count).stream()
        .map(chain -> chain.stream().mapToDouble(at -> all[at.chain()][at.draw()]).toArray())
        .toArray(double[][]::new);
  }

  /** The same draws of all parameters, without regime probabilities or latent states. */
  @Internal
  public Posterior given(int count) {
    State state = posterior.model().newState();
    List<Draws> chains = new ArrayList<>();
    for (List<Place> places : selected(count)) {
      Draws kept = new Draws(posterior.model());
      for (Place at : places) {
        Draws chain = posterior.chains().get(at.chain());
        chain.load(at.draw(), state);
        double[] row = chain.row(at.draw());
        kept.add(state, row[0], row[1]);
      }
      chains.add(kept);
    }
    return new Posterior(
        posterior.model(),
        chains,
        posterior.warmup(),
        posterior.thin(),
        posterior.ladder(),
        posterior.kernels(),
        posterior.notes());
  }

  private record Place(int chain, int draw) {}

  private List<List<Place>> selected(int count) {
    if (count < 1 || count > probability.length || probability[count - 1] == 0) {
      throw new ModelException("No draw has " + count + " regimes.");
    }
    List<List<Place>> chains = new ArrayList<>();
    for (int c = 0; c < counts.length; c++) {
      int chain = c;
      chains.add(
          IntStream.range(0, counts[c].length)
              .filter(draw -> counts[chain][draw] == count)
              .mapToObj(draw -> new Place(chain, draw))
              .toList());
    }
    int length = chains.stream().mapToInt(List::size).min().orElseThrow();
    if (length < LEAST_COMPARED) {
      return List.of(chains.stream().flatMap(List::stream).toList());
    }
    return Lists.transform(
        chains,
        all ->
            IntStream.range(0, length)
                .mapToObj(k -> all.get((int) ((long) k * all.size() / length)))
                .toList());
  }
}
