package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.spec.ModelException;
import regimen.spec.PathParticles;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.spec.series.MixtureLaw;
import regimen.spec.series.RowLaw;

/**
 * A filter over histories of the latent chains: one while the regimes are given or drawn, and else
 * a weighted set. Those that reach the same state of the enlarged chain are merged, which is exact.
 * If there is no such chain they are thinned, as {@link PathParticles} are.
 */
final class ChainFilter implements Filter {
  private static final int PARTICLES_FROM_THE_START = 256;
  private static final int PARTICLES_AFTER_A_DRAW = 16;
  private static final int UNKNOWN = -1;

  /** The complete rows so far, their state, their last regime, and those of the presample. */
  private record History(Filter rows, double weight, int state, int regime, List<Integer> first) {
    History copy(double share) {
      return new History(rows.copy(), share, state, regime, first);
    }
  }

  /** A history with a regime for the next row. */
  private record Branch(History history, int regime, double weight) {
    Branch weighing(double share) {
      return new Branch(history, regime, share);
    }
  }

  private final ChainDynamics dynamics;
  private final Chains chains;
  private final byte[] given;
  private List<History> histories;
  // Rows of the presample, whose regimes wait for a generator.
  private List<double[]> waiting = new ArrayList<>();
  private int absorbed;
  private int drawn = UNKNOWN;

  /** A filter after so many rows, which is told the regimes of those that a path covers. */
  ChainFilter(ChainDynamics dynamics, Filter rows, byte[] given, int absorbed) {
    this.dynamics = dynamics;
    this.given = given;
    this.absorbed = absorbed;
    chains = dynamics.chains;
    int state = 0;
    for (int row = 0; row < absorbed; row++) {
      state = stateAfter(row, state, chains.regime(given, row));
    }
    int regime = absorbed == 0 ? 0 : chains.regime(given, absorbed - 1);
    histories = List.of(new History(rows, 1, state, regime, List.of()));
  }

  private ChainFilter(ChainFilter other, List<History> histories) {
    this.histories = histories;
    dynamics = other.dynamics;
    chains = other.chains;
    given = other.given;
    waiting = new ArrayList<>(other.waiting);
    absorbed = other.absorbed;
    drawn = other.drawn;
  }

  @Override
  public Filter copy() {
    return new ChainFilter(this, histories.stream().map(h -> h.copy(h.weight())).toList());
  }

  @Override
  public void components(ObjDoubleConsumer<Filter> each) {
    histories.forEach(h -> each.accept(new ChainFilter(this, List.of(h.copy(1))), h.weight()));
  }

  @Override
  public int regime() {
    return histories.get(0).regime();
  }

  @Override
  public int presampleRegime(int row) {
    return histories.get(0).first().get(row);
  }

  @Override
  public double state(int index) {
    return histories.stream().mapToDouble(h -> h.weight() * h.rows().state(index)).sum();
  }

  @Override
  public RowLaw next(double[] row) {
    if (!waiting.isEmpty()) {
      catchUp(ownGenerator());
    }
    List<Branch> branches = branches(row);
    return new RowLaw() {
      @Override
      public int size() {
        return dynamics.outline().observed().size();
      }

      @Override
      public Distribution of(int series, double[] values) {
        return branches.size() == 1
            ? law(branches.get(0), series, values)
            : mixture(branches, series, values);
      }
    };
  }

  private Distribution law(Branch branch, int series, double[] row) {
    double[] all = dynamics.complete(row, branch.regime());
    return branch.history().rows().next(all).of(dynamics.places[series], all);
  }

  private Distribution mixture(List<Branch> branches, int series, double[] row) {
    List<Branch> weighed = new ArrayList<>(branches);
    if (!Double.isFinite(weigh(weighed, series, row))) {
      throw new ModelException(chains.noRegime(absorbed + 1));
    }
    return new MixtureLaw(
        weighed.stream().map(branch -> law(branch, series, row)).toList(), weights(weighed));
  }

  @Override
  public RowLaw drawStates(double[] row, UniformRandomProvider random) {
    for (double[] early : takeWaiting()) {
      draw(early, random);
      absorb(branches(early), early);
    }
    draw(row, random);
    return next(row);
  }

  private void draw(double[] row, UniformRandomProvider random) {
    drawn = UNKNOWN;
    List<Branch> branches = branches(row);
    if (branches.isEmpty()) {
      throw new ModelException(chains.noRegime(absorbed + 1));
    }
    Branch chosen = branches.get(Variates.categorical(weights(branches), branches.size(), random));
    histories = List.of(histories.size() == 1 ? chosen.history() : chosen.history().copy(1));
    drawn = chosen.regime();
  }

  @Override
  public void advance(double[] row) {
    if (knownRegime() != UNKNOWN) {
      absorb(branches(row), row);
    } else if (absorbed + waiting.size() < chains.analysis.presample()) {
      waiting.add(row.clone());
    } else {
      observe(row, ownGenerator());
    }
  }

  @Override
  public double observe(double[] row, UniformRandomProvider random) {
    catchUp(random);
    List<Branch> branches = branches(row);
    double logDensity = weigh(branches, dynamics.outline().observed().size(), row);
    if (Double.isFinite(logDensity)) {
      absorb(thinned(merged(branches, random), random), row);
    }
    return logDensity;
  }

  /** For callers that bring none. It only picks among histories, in proportion to their weight. */
  private UniformRandomProvider ownGenerator() {
    return RandomSource.XO_SHI_RO_256_PP.create((long) absorbed);
  }

  private List<double[]> takeWaiting() {
    List<double[]> rows = waiting;
    waiting = new ArrayList<>();
    return rows;
  }

  private void catchUp(UniformRandomProvider random) {
    for (double[] row : takeWaiting()) {
      absorb(thinned(merged(branches(row), random), random), row);
    }
  }

  private int knownRegime() {
    return given.length > 0 && absorbed < chains.skipped + given.length
        ? chains.regime(given, absorbed)
        : drawn;
  }

  /** Each history with each regime that can follow it, and their joint probability. */
  private List<Branch> branches(double[] row) {
    List<Branch> branches = new ArrayList<>();
    int known = knownRegime();
    for (History history : histories) {
      Branch branch = new Branch(history, Math.max(known, 0), history.weight());
      extend(branch, known == UNKNOWN ? 0 : dynamics.order.length, row, branches);
    }
    return branches;
  }

  /** Gives the chains their values one after another, since each may read those before it. */
  private void extend(Branch branch, int done, double[] row, List<Branch> found) {
    if (done == dynamics.order.length) {
      found.add(branch);
      return;
    }
    int c = dynamics.order[done];
    if (chains.dependence.ruleAt(chains.series.get(c), absorbed + 1).isEmpty()) {
      extend(branch, done + 1, row, found);
      return;
    }
    double[] all = dynamics.complete(row, branch.regime());
    Distribution law;
    try {
      law = branch.history().rows().next(all).of(dynamics.chainPlaces[c], all);
    } catch (ModelException outsideDomain) {
      return;
    }
    for (int k = 0; k < chains.count(c); k++) {
      int regime = chains.raised(branch.regime(), c, k);
      double weight = branch.weight() * Math.exp(law.logDensity(chains.value(c, regime)));
      if (weight > 0) {
        extend(new Branch(branch.history(), regime, weight), done + 1, row, found);
      }
    }
  }

  /** Conditions some branches on a row's first series, and returns the log density of those. */
  private double weigh(List<Branch> branches, int series, double[] row) {
    double[] logs = branches.stream().mapToDouble(b -> logWeight(b, series, row)).toArray();
    double peak = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
    double total = Arrays.stream(logs).map(log -> Math.exp(log - peak)).sum();
    for (int i = 0; i < logs.length; i++) {
      branches.set(i, branches.get(i).weighing(Math.exp(logs[i] - peak) / total));
    }
    branches.removeIf(branch -> !(branch.weight() > 0));
    return Double.isFinite(peak) ? peak + Math.log(total) : Double.NEGATIVE_INFINITY;
  }

  private double logWeight(Branch branch, int series, double[] row) {
    double sum = Math.log(branch.weight());
    try {
      for (int k = 0; k < series; k++) {
        sum += law(branch, k, row).logDensity(row[k]);
      }
    } catch (ModelException outsideDomain) {
      return Double.NEGATIVE_INFINITY;
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  private int stateAfter(int row, int state, int regime) {
    EnlargedChain enlarged = dynamics.enlarged;
    return enlarged == null || state == UNKNOWN ? UNKNOWN : enlarged.next(row + 1, state, regime);
  }

  /** One branch for each state, picked in proportion to its weight to stand for the others. */
  private List<Branch> merged(List<Branch> branches, UniformRandomProvider random) {
    Map<Integer, Branch> byState = new LinkedHashMap<>();
    for (Branch branch : branches) {
      int state = stateAfter(absorbed, branch.history().state(), branch.regime());
      byState.merge(
          state == UNKNOWN ? UNKNOWN - byState.size() : state,
          branch,
          (a, b) -> {
            double both = a.weight() + b.weight();
            return (random.nextDouble() * both < a.weight() ? a : b).weighing(both);
          });
    }
    return new ArrayList<>(byState.values());
  }

  private List<Branch> thinned(List<Branch> branches, UniformRandomProvider random) {
    int capacity = given.length == 0 ? PARTICLES_FROM_THE_START : PARTICLES_AFTER_A_DRAW;
    if (branches.size() <= capacity
        || (dynamics.enlarged != null && histories.get(0).state() >= 0)) {
      return branches;
    }
    // In the order of their latest regimes, the recent past keeps its weights almost exactly.
    branches.sort(Comparator.comparingInt(Branch::regime));
    double[] weights = weights(branches);
    double threshold =
        PathParticles.threshold(weights, weights.length, Arrays.stream(weights).sum(), capacity);
    List<Branch> kept = new ArrayList<>();
    double pointer = random.nextDouble();
    for (Branch branch : branches) {
      pointer -= Math.min(1, branch.weight() / threshold);
      if (pointer < 0) {
        pointer += 1;
        kept.add(branch.weighing(Math.max(branch.weight(), threshold)));
      }
    }
    return kept;
  }

  private void absorb(List<Branch> branches, double[] row) {
    List<History> next = new ArrayList<>();
    for (Branch branch : branches) {
      History old = branch.history();
      Filter rows = branches.size() == 1 ? old.rows() : old.rows().copy();
      rows.advance(dynamics.complete(row, branch.regime()));
      next.add(
          new History(
              rows,
              branch.weight(),
              stateAfter(absorbed, old.state(), branch.regime()),
              branch.regime(),
              absorbed < chains.analysis.presample()
                  ? joined(old.first(), List.of(branch.regime()))
                  : old.first()));
    }
    histories = next;
    absorbed++;
    drawn = UNKNOWN;
  }

  private static double[] weights(List<Branch> branches) {
    return branches.stream().mapToDouble(Branch::weight).toArray();
  }
}
