package regimen.sampler.kernel.latent;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Bid;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Planner;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.MissingValues;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/**
 * Updates all missing values at the cost of a few passes over the series.
 *
 * <p>Each hole, a run of rows with gaps, is moved in turn by Metropolis steps on a surrogate
 * likelihood: the density of its rows and of some that follow. The steps redraw the rest of the
 * hole from the model, or shift one value. The holes are visited forwards or backwards with equal
 * chance, so the whole move can be undone under the same conditionings, and is accepted with the
 * exact ratio over the product of the surrogates' ratios. Warm-up lengthens the look ahead until
 * most moves are accepted; if that does not do, each move takes only some of the holes.
 *
 * <p>Where there is a gradient, {@link GapTrajectories} move the gaps of the modelled rows instead.
 */
public final class GapMoves implements Kernel {
  private static final double LONGEST_LOG_LOOK_AHEAD = Math.log(64);
  private static final double WANTED_ACCEPTANCE = 0.7;

  /** Bids for the block of a likelihood's missing values. */
  public enum Type implements KernelType {
    INSTANCE;

    @Override
    public String word() {
      return "gaps";
    }

    @Override
    public boolean movesOnDensity() {
      return false;
    }

    @Override
    public Optional<Bid> bid(Planner planner) {
      List<Block> blocks =
          planner.open(
              block ->
                  block.isLatent()
                      && planner
                          .graph()
                          .offers(block, MissingValues.class)
                          .anyMatch(gaps -> gaps.block().equals(block)));
      return planner.bid(this, Bid.LATENT + 1, blocks, "missing values, from the rows around them");
    }

    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return new GapMoves(target.state());
    }
  }

  private final State state;
  private final State.Snapshot snapshot;
  private final MissingValues gaps;
  private final int[] factors;
  private final @Nullable GapTrajectories trajectories;
  // The first gap of each hole that this kernel moves itself, and then the end of the last.
  private final int[] holes;
  // The log of the look ahead, plus that of the odds against a hole's being moved.
  private double logCaution = Math.log(8);
  private int proposed;
  private int accepted;

  private GapMoves(State state) {
    this.state = state;
    snapshot = state.newSnapshot();
    gaps = state.capability(MissingValues.class).orElseThrow();
    factors = GapTrajectories.readers(state, gaps);
    int count = gaps.block().size();
    int early =
        (int) IntStream.range(0, count).filter(gap -> gaps.row(gap) < gaps.presample()).count();
    int[] all = holes(count);
    int longest =
        IntStream.range(1, all.length)
            .map(h -> gaps.row(all[h] - 1) - gaps.row(all[h - 1]) + 1)
            .max()
            .orElseThrow();
    boolean smooth = early < count && GapTrajectories.suits(state, gaps);
    trajectories = smooth ? new GapTrajectories(state, gaps, longest) : null;
    holes = smooth ? holes(early) : all;
  }

  private int[] holes(int count) {
    return IntStream.rangeClosed(0, count)
        .filter(gap -> gap == 0 || gap == count || gaps.row(gap) > gaps.row(gap - 1) + 1)
        .toArray();
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (holes.length > 1) {
      moveHoles(random, adapting);
    }
    if (trajectories != null) {
      trajectories.update(random, adapting);
    }
  }

  private void moveHoles(UniformRandomProvider random, boolean adapting) {
    double before = state.logDensity(factors);
    snapshot.save();
    Rows table = gaps.rows(state);
    int end = holes[holes.length - 1];
    double[][] rows = new double[Math.min(table.size(), lastRead(end) + 1)][];
    Arrays.setAll(rows, table::row);
    double surrogate = sweep(rows, random);
    for (int gap = 0; gap < end; gap++) {
      state.set(gaps.block().coordinate(gap), rows[gaps.row(gap)][gaps.series(gap)]);
    }
    double logRatio = state.logDensity(factors) - before - surrogate;
    boolean accept = logRatio > -Variates.exponential(random);
    if (!accept) {
      snapshot.restore();
    }
    if (adapting) {
      double chance = Double.isNaN(logRatio) ? 0 : Math.exp(Math.min(0, logRatio));
      double most = LONGEST_LOG_LOOK_AHEAD + Math.log(holes.length - 1.0);
      logCaution = Math.max(0, Math.min(most, logCaution + 0.1 * (WANTED_ACCEPTANCE - chance)));
    } else {
      proposed++;
      accepted += accept ? 1 : 0;
    }
  }

  /** The last row of the surrogate of a hole that ends before some gap. */
  private int lastRead(int end) {
    return Math.max(gaps.row(end - 1), gaps.presample() - 1)
        + (int) Math.round(Math.exp(Math.min(LONGEST_LOG_LOOK_AHEAD, logCaution)));
  }

  @Override
  public double acceptance() {
    return trajectories == null ? accepted / (double) proposed : trajectories.acceptance();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    if (trajectories != null) {
      trajectories.checkpoint(adaptation);
    }
    logCaution = adaptation.keep(logCaution);
    proposed = adaptation.keep(proposed);
    accepted = adaptation.keep(accepted);
  }

  /** Moves every hole in the rows, and returns the log of the product of the surrogates' ratios. */
  private double sweep(double[][] rows, UniformRandomProvider random) {
    boolean forwards = random.nextBoolean();
    Deque<Hole> waiting = new ArrayDeque<>();
    Filter filter = gaps.start(state);
    double share = Math.exp(LONGEST_LOG_LOOK_AHEAD - logCaution);
    double sum = 0;
    for (int h = 0, t = 0; h + 1 < holes.length; h++) {
      if (share < 1 && random.nextDouble() >= share) {
        continue;
      }
      for (; t < gaps.row(holes[h]); t++) {
        filter.advance(rows[t]);
      }
      waiting.push(new Hole(holes[h], holes[h + 1], filter.copy(), rows));
      sum += forwards ? waiting.pop().move(random) : 0;
    }
    for (Hole hole : waiting) {
      sum += hole.move(random);
    }
    return sum;
  }

  /** The gaps from {@code first} to before {@code end}, and the filter before their first row. */
  private final class Hole {
    private final int first;
    private final int end;
    private final Filter start;
    private final double[][] rows;

    Hole(int first, int end, Filter start, double[][] rows) {
      this.first = first;
      this.end = end;
      this.start = start;
      this.rows = rows;
    }

    /** Some steps that are together reversible for the surrogate. Returns the change in its log. */
    double move(UniformRandomProvider random) {
      Pass current = new Pass(end, random);
      double before = current.logDensity;
      int steps = 1 + Integer.numberOfTrailingZeros(Integer.highestOneBit(end - first)) * 2;
      for (int step = 0; step < steps && Double.isFinite(before); step++) {
        double[] held = IntStream.range(first, end).mapToDouble(this::get).toArray();
        int gap = random.nextBoolean() ? first : random.nextInt(first, end);
        // The spread of a gap's law does not depend on that gap, so a shift is symmetric.
        double sd = current.spreads[gap - first];
        boolean shift = random.nextInt(3) == 0;
        if (shift) {
          set(gap, get(gap) + (Double.isFinite(sd) ? sd * Variates.normal(random) : 0));
        }
        Pass next = new Pass(shift ? end : gap, random);
        double logRatio = next.logDensity - current.logDensity;
        for (int k = gap - first; !shift && k < held.length; k++) {
          logRatio += current.logProposals[k] - next.logProposals[k];
        }
        if (logRatio > -Variates.exponential(random)) {
          current = next;
        } else {
          IntStream.range(first, end).forEach(each -> set(each, held[each - first]));
        }
      }
      return Double.isFinite(before) ? current.logDensity - before : 0;
    }

    private double get(int gap) {
      return rows[gaps.row(gap)][gaps.series(gap)];
    }

    private void set(int gap, double value) {
      rows[gaps.row(gap)][gaps.series(gap)] = value;
    }

    /**
     * The tempered surrogate, after redrawing the gaps from one on. A presample's prior cancels.
     */
    private final class Pass {
      final double[] logProposals = new double[end - first];
      // Zero where only a redraw can move the value.
      final double[] spreads = new double[end - first];
      double logDensity;

      Pass(int redrawn, UniformRandomProvider random) {
        Filter filter = start.copy();
        int last = lastRead(end);
        try {
          for (int t = gaps.row(first), gap = first; t <= Math.min(last, rows.length - 1); t++) {
            RowLaw law = t < gaps.presample() ? null : filter.next(rows[t]);
            for (; gap < end && gaps.row(gap) == t; gap++) {
              visit(gap, law, gap >= redrawn, random);
            }
            logDensity += law == null ? 0 : state.power() * law.logDensity(rows[t]);
            filter.advance(rows[t]);
          }
        } catch (ModelException outsideDomain) {
          logDensity = Double.NEGATIVE_INFINITY;
        }
        logDensity = Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY;
      }

      private void visit(
          int gap, @Nullable RowLaw row, boolean redraw, UniformRandomProvider random) {
        Distribution law = row == null ? null : row.of(gaps.series(gap), rows[gaps.row(gap)]);
        if (redraw) {
          set(gap, law == null ? gaps.drawPresample(gap, random) : law.draw(random));
        }
        if (law != null) {
          logProposals[gap - first] = law.logDensity(get(gap));
          spreads[gap - first] = law.isDiscrete() ? 0 : Math.sqrt(law.variance());
        }
      }
    }
  }
}
