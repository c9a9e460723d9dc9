package regimen.likelihood.regime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.CutLattice;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Cuts;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Fixed;

/**
 * Thresholds with a law each, restricted to the region that leaves every regime enough rows, and
 * normalised there for each delay. A split therefore weighs as much as the laws give to the gap
 * between its neighbouring values. With no minimum the prior is free of the data.
 */
public final class ThresholdPrior implements Prior, Cuts {
  private final Thresholds thresholds;
  private final List<Distribution> laws;
  private final int minRows;
  private final Map<Integer, Region> regions = new HashMap<>();
  private final List<Interval> supports = new ArrayList<>();

  private record Region(CutLattice lattice, double logMass) {}

  public ThresholdPrior(Thresholds thresholds, List<Distribution> laws, int minRows) {
    this.thresholds = thresholds;
    this.laws = List.copyOf(laws);
    this.minRows = minRows;
    for (int delay : minRows > 0 ? thresholds.delays() : Set.<Integer>of()) {
      regions.put(delay, region(thresholds.sorted(delay)));
    }
    for (int j = 0; j < laws.size(); j++) {
      supports.add(minRows > 0 ? laws.get(j).support().intersect(reach(j)) : laws.get(j).support());
    }
  }

  private Region region(double[] q) {
    CutLattice lattice = new CutLattice(laws.size(), q.length, minRows);
    for (int j = 0; j < laws.size(); j++) {
      for (int p = 1; p < q.length; p++) {
        lattice.logWeights(j)[p] = Math.log(laws.get(j).mass(q[p - 1], q[p]));
      }
    }
    double logMass = lattice.sum();
    if (logMass == Double.NEGATIVE_INFINITY) {
      throw new ModelException(
          ("No thresholds on %s that their priors allow leave each of %d regimes %d of the %d rows."
                  + " Lower min_share or count; tied values cannot be split.")
              .formatted(thresholds.variable(), thresholds.count(), minRows, q.length));
    }
    return new Region(lattice, logMass);
  }

  private Interval reach(int j) {
    double lower = Double.POSITIVE_INFINITY;
    double upper = Double.NEGATIVE_INFINITY;
    for (int delay : thresholds.delays()) {
      double[] q = thresholds.sorted(delay);
      lower = Math.min(lower, q[(j + 1) * minRows - 1]);
      upper = Math.max(upper, q[q.length - (laws.size() - j) * minRows]);
    }
    return new Interval(lower, upper);
  }

  @Override
  public String name() {
    return Block.names(cuts()) + " in order, leaving each regime at least " + minRows + " rows";
  }

  @Override
  public List<Block> blocks() {
    return thresholds.blocks();
  }

  @Override
  public List<Block> targets() {
    return IntStream.range(0, laws.size())
        .filter(j -> !(laws.get(j) instanceof Fixed))
        .mapToObj(cuts()::get)
        .toList();
  }

  @Override
  public List<Block> cuts() {
    return thresholds.cuts();
  }

  @Override
  public Optional<Block> selector() {
    return Optional.of(thresholds.delay());
  }

  @Override
  public Interval support(Block target) {
    return supports.get(cuts().indexOf(target));
  }

  /** The supports' hull; where the laws are unbounded, the data's range, which has every split. */
  @Override
  public Interval range() {
    double[] q = thresholds.sorted(thresholds.delays().iterator().next());
    double lower = supports.get(0).lower();
    double upper = supports.get(supports.size() - 1).upper();
    double spread = q[q.length - 1] - q[0];
    return new Interval(
        Double.isFinite(lower) ? lower : Math.min(q[0], upper - spread),
        Double.isFinite(upper) ? upper : Math.max(q[q.length - 1], lower + spread));
  }

  @Override
  public double logDensity(State state) {
    int delay = thresholds.arrangement(state);
    double sum = 0;
    int below = 0;
    for (int j = 0; j < laws.size(); j++) {
      double r = state.get(cuts().get(j));
      int boundary = minRows > 0 ? thresholds.boundary(state, j) : 0;
      if (boundary - below < minRows || (j > 0 && r <= state.get(cuts().get(j - 1)))) {
        return Double.NEGATIVE_INFINITY;
      }
      below = boundary;
      sum += laws.get(j).logDensity(r);
    }
    Region region = regions.get(delay);
    if (region == null) {
      return sum;
    }
    return thresholds.sorted(delay).length - below < minRows
        ? Double.NEGATIVE_INFINITY
        : sum - region.logMass();
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    int delay = thresholds.arrangement(state);
    Region region = regions.get(delay);
    int[] positions = new int[laws.size()];
    if (region != null) {
      region.lattice().draw(random, positions);
    }
    double[] q = thresholds.sorted(delay);
    for (int j = 0; j < laws.size(); j++) {
      Distribution law =
          region == null
              ? laws.get(j)
              : Distributions.truncated(laws.get(j), q[positions[j] - 1], q[positions[j]]);
      state.set(cuts().get(j), law.draw(random));
    }
    return logDensity(state) > Double.NEGATIVE_INFINITY;
  }
}
