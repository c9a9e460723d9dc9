package regimen.sampler.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import regimen.sampler.Mcmc;
import regimen.sampler.Plan;
import regimen.spec.Block;
import regimen.spec.Parallel;
import regimen.spec.State;
import regimen.spec.panel.Unit;
import regimen.spec.panel.Units;

/**
 * Sweeps each unit of a panel with the plan that it would have alone, given the shared blocks. Each
 * has its own random stream, so that the number of threads cannot change a draw.
 */
final class UnitSweeps implements Kernel {
  /** Below this many rows in all, starting threads costs more than a sweep. */
  private static final int LEAST_ROWS_FOR_THREADS = 10_000;

  private final State panel;
  private final Units units;
  private final List<List<Kernel>> kernels = new ArrayList<>();
  private int threads = 1;

  /** Bids for every block that belongs to a unit. */
  enum Type implements KernelType {
    INSTANCE;

    @Override
    public String word() {
      return "units";
    }

    @Override
    public boolean movesOnDensity() {
      return false;
    }

    @Override
    public Optional<Bid> bid(Planner planner) {
      List<Block> own = planner.open(block -> !block.unit().isEmpty());
      if (own.isEmpty()) {
        return Optional.empty();
      }
      Units all = planner.graph().model().newState().capability(Units.class).orElseThrow();
      String steps =
          planOf(all.units().get(0)).steps().stream()
              .map(step -> step.kernel() + " for " + Block.names(step.blocks()))
              .collect(Collectors.joining("; "));
      return planner.bid(this, Integer.MAX_VALUE, own, "in each unit, " + steps);
    }

    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return new UnitSweeps(target.state());
    }
  }

  private UnitSweeps(State panel) {
    this.panel = panel;
    units = panel.capability(Units.class).orElseThrow();
    for (Unit unit : units.units()) {
      State own = units.stateOf(kernels.size(), panel);
      kernels.add(planOf(unit).steps().stream().map(step -> step.create(own)).toList());
    }
  }

  private static Plan planOf(Unit unit) {
    return Mcmc.of(unit.conditional()).use(unit.samplers()).plan();
  }

  @Override
  public void useThreads(int count) {
    threads = units.rows() < LEAST_ROWS_FOR_THREADS ? 1 : count;
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    long[] seeds = random.longs(kernels.size()).toArray();
    List<State> states =
        IntStream.range(0, seeds.length).mapToObj(u -> units.stateOf(u, panel)).toList();
    forEachUnit(
        u -> {
          UniformRandomProvider own = RandomSource.XO_SHI_RO_256_PP.create(seeds[u]);
          states.get(u).setPower(panel.power());
          kernels.get(u).forEach(kernel -> kernel.update(own, adapting));
        });
    for (int u = 0; u < seeds.length; u++) {
      units.units().get(u).write(states.get(u), panel);
    }
  }

  @Override
  public void learn(Experience warmup) {
    IntStream.range(0, kernels.size()).forEach(u -> units.stateOf(u, panel));
    forEachUnit(
        u -> {
          Experience own = warmup.of(units.units().get(u));
          kernels.get(u).forEach(kernel -> kernel.learn(own));
        });
  }

  private void forEachUnit(IntConsumer work) {
    if (threads == 1) {
      IntStream.range(0, kernels.size()).forEach(work);
    } else {
      Parallel.forEach(threads, kernels.size(), work);
    }
  }

  @Override
  public double acceptance() {
    return all()
        .mapToDouble(Kernel::acceptance)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  @Override
  public double @Nullable [] nutsStatistics() {
    return all()
        .map(Kernel::nutsStatistics)
        .filter(Objects::nonNull)
        .reduce(Kernel::mergeNuts)
        .orElse(null);
  }

  @Override
  public Optional<String> notice() {
    String text =
        all()
            .flatMap(kernel -> kernel.notice().stream())
            .distinct()
            .collect(Collectors.joining(" "));
    return Optional.of(text).filter(any -> !text.isEmpty());
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    all().forEach(kernel -> kernel.checkpoint(adaptation));
  }

  private Stream<Kernel> all() {
    return kernels.stream().flatMap(List::stream);
  }
}
