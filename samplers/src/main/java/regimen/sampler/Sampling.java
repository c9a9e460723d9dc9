package regimen.sampler;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Kernels;
import regimen.sampler.modes.ModeSearch;
import regimen.sampler.modes.Modes;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.Parallel;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.Regimes;

/**
 * Chains in progress.
 *
 * <p>The posterior's modes are sought first, so that chains can jump between them. Warm-up raises
 * the likelihood's power from near zero, so that a chain settles where there is mass, not merely
 * near its start. It then runs windows of growing length; after each, the kernels learn from the
 * draws of all chains. Chains meet only at those points, which is why the number of threads cannot
 * change the result.
 */
public final class Sampling implements AutoCloseable {
  private static final double FIRST_POWER = 0.002;
  // Where the windows of warm-up end. The first anneals, and the last only tunes step sizes.
  private static final List<Double> WINDOWS = List.of(0.25, 0.4, 0.6, 0.9, 1.0);
  private static final int PROGRESS_EVERY = 20;
  private static final int FIRST_ROUND = 16;
  private static final long ROUND_NANOS = 150_000_000;

  private final Model model;
  private final Plan plan;
  private final Mcmc settings;
  private final ModeSearch search;
  private final boolean multimodal;

  private final Chain[] chains;
  private final Draws[] draws;
  // Where each chain's state is renumbered for keeping, so that the chain itself is not.
  private final List<Supplier<State>> copies = new ArrayList<>();
  private Optional<Relabelling> relabelling;

  Sampling(Mcmc settings) {
    this.settings = settings;
    model = settings.model;
    plan = settings.plan();
    search = settings.power == 1 ? ModeSearch.of(model, settings.seed) : ModeSearch.none(model);
    chains = new Chain[settings.chains];
    draws = new Draws[chains.length];
    relabelling = Relabelling.choose(model, List.of());
    JumpableUniformRandomProvider streams =
        (JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(settings.seed);
    for (int c = 0; c < chains.length; c++) {
      UniformRandomProvider random = streams.jump();
      State state = model.newState();
      PriorDraws.start(state, random);
      chains[c] = new Chain(state, plan, settings.rungs, settings.power, random);
      draws[c] = new Draws(model);
      copies.add(Suppliers.memoize(model::newState));
    }
    multimodal = search.modes(settings.threads).filter(Modes::needJumps).isPresent();
    addJumps();
  }

  /**
   * With one mode, jumps to its normal approximation serve only to give a fitted proposal good
   * draws to learn from, so other plans do without them.
   */
  private void addJumps() {
    Modes modes = search.modes(settings.threads).orElse(null);
    boolean fitted = plan.steps().stream().anyMatch(step -> step.type() == Kernels.MIXTURE);
    if (modes != null
        && (multimodal || (!modes.areConditional() && (fitted || modes.all().size() > 1)))) {
      Arrays.stream(chains).forEach(chain -> chain.jumpBetween(modes));
    }
  }

  /** Anneals, adapts and discards. */
  public void warmUp() {
    shareThreads();
    Stage stage = new Stage("warm-up", settings.warmup);
    int done = 0;
    for (int w = 0; w < WINDOWS.size(); w++) {
      int sweeps = (int) Math.round(WINDOWS.get(w) * settings.warmup) - done;
      boolean annealing = w == 0;
      done += sweeps;
      // The last window shows how the kernels will do after warm-up.
      boolean jumping = !annealing && (multimodal || w < WINDOWS.size() - 1);
      inParallel(c -> window(chains[c], sweeps, annealing, jumping, stage));
      if (w < WINDOWS.size() - 1) {
        learn(annealing);
      }
    }
    for (int r = 0; r < chains[0].rungs().size(); r++) {
      int rung = r;
      List<Experience> views = Experience.of(model, endWindow(rung), false);
      inParallel(
          c ->
              chains[c]
                  .rungs()
                  .get(rung)
                  .kernels()
                  .forEach(kernel -> kernel.endWarmUp(views.get(c), chains[c].random())));
    }
    stage.finish();
  }

  private void shareThreads() {
    int each = Math.max(1, settings.threads / chains.length);
    for (Chain chain : chains) {
      chain.rungs().forEach(rung -> rung.kernels().forEach(kernel -> kernel.useThreads(each)));
    }
  }

  private void window(Chain chain, int sweeps, boolean annealing, boolean jumping, Stage stage) {
    for (int s = 0; s < sweeps; s++) {
      // Slower toward the end, where modes part.
      double left = 1 - (s + 1.0) / sweeps;
      chain.heat(annealing ? Math.pow(FIRST_POWER, left * left) : 1);
      if (jumping) {
        chain.jump(true);
      }
      chain.sweep(true);
      for (Replica rung : chain.rungs()) {
        relabelling.filter(sorting -> !annealing).ifPresent(sorting -> sorting.apply(rung.state()));
        rung.remember(s, sweeps);
      }
      stage.tick();
    }
    chain.heat(1);
  }

  private void learn(boolean exploratory) {
    for (int r = 0; r < chains[0].rungs().size(); r++) {
      int rung = r;
      List<List<double[]>> window = endWindow(rung);
      if (rung == 0) {
        // The later half, since the first window ends far from where it began.
        List<double[]> late =
            window.stream().flatMap(w -> w.stream().skip(w.size() * 3L / 4)).toList();
        relabelling = Relabelling.choose(model, late);
      }
      List<Experience> views = Experience.of(model, window, exploratory);
      inParallel(
          c -> chains[c].rungs().get(rung).kernels().forEach(kernel -> kernel.learn(views.get(c))));
    }
  }

  private List<List<double[]>> endWindow(int rung) {
    return Arrays.stream(chains).map(c -> c.rungs().get(rung).endWindow()).toList();
  }

  /** Adds so many kept draws to each chain. */
  public void sample(int count) {
    Stage stage = new Stage("sampling", (long) count * settings.thin);
    inParallel(c -> sample(c, count, stage));
    stage.finish();
  }

  /**
   * Adds the same draws in short rounds. After each, all chains wait for {@code pause}, which may
   * {@link #save} them.
   */
  public void sample(int count, Runnable pause) {
    Stage stage = new Stage("sampling", (long) count * settings.thin);
    int round = Math.max(1, FIRST_ROUND / settings.thin);
    for (int left = count; left > 0; ) {
      int size = Math.min(round, left);
      long start = System.nanoTime();
      inParallel(c -> sample(c, size, stage));
      round = System.nanoTime() - start < ROUND_NANOS ? 2 * size : size;
      left -= size;
      pause.run();
    }
    stage.finish();
  }

  private void sample(int c, int count, Stage stage) {
    Chain chain = chains[c];
    Draws kept = draws[c];
    State shown = relabelling.isPresent() ? copies.get(c).get() : chain.state();
    Optional<Regimes> regimes = shown.capability(Regimes.class).filter(r -> r.regimes() > 1);
    for (int n = 0; n < count; n++) {
      double[] nuts = null;
      for (int s = 0; s < settings.thin; s++) {
        if (multimodal) {
          chain.jump(false);
        }
        chain.sweep(false);
        nuts = chain.rungs().get(0).nutsStatistics(nuts);
        stage.tick();
      }
      if (relabelling.isPresent()) {
        // Fills the cache first, so that the copy needs no evaluation unless it is renumbered.
        chain.state().logPosterior();
        shown.copyFrom(chain.state());
        relabelling.get().apply(shown);
      }
      kept.add(shown);
      if (nuts != null) {
        kept.recordNuts(nuts);
      }
      regimes.ifPresent(r -> kept.count(r.assignment(shown), r.regimes()));
    }
  }

  /** Discards the draws so far, makes each chain a tempered ladder, and warms up again. */
  public void temper(int rungs) {
    buildLadders(rungs);
    warmUp();
  }

  private void buildLadders(int rungs) {
    Mcmc.checkedRungs(rungs);
    for (int c = 0; c < chains.length; c++) {
      chains[c] = new Chain(chains[c].state(), plan, rungs, settings.power, chains[c].random());
      draws[c] = new Draws(model);
    }
    addJumps();
  }

  /** The number of draws of each chain so far. */
  public int kept() {
    return draws[0].size();
  }

  /** A hash of where the chains stand. Samplers that have made the same moves have the same. */
  public long fingerprint() {
    return Hashing.farmHashFingerprint64().hashBytes(save()).asLong();
  }

  /** Each chain's generator and untempered state: all that {@link #temper} starts from. */
  public byte[] position() {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    Arrays.stream(chains).forEach(chain -> chain.savePosition(out));
    return out.toByteArray();
  }

  /** Moves the chains to a {@link #position}. */
  public void restorePosition(byte[] position) {
    restoring(position, (in, c) -> chains[c].restorePosition(in));
  }

  /**
   * All that changes after warm-up, except the rows of the draws. Kernels do not, so {@link
   * #restore} needs only chains that have had the same warm-up, or were given its {@link
   * #adaptation}.
   */
  public byte[] save() {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    for (int c = 0; c < chains.length; c++) {
      chains[c].save(out);
      draws[c].save(out);
    }
    return out.toByteArray();
  }

  /**
   * Goes to a point that was saved, given each chain's {@link Draws#row rows} up to it.
   *
   * @throws IllegalArgumentException if the point is not of this model and these rows
   */
  public void restore(byte[] saved, List<List<double[]>> rows) {
    restoring(
        saved,
        (in, c) -> {
          chains[c].restore(in);
          draws[c] = Draws.restore(model, rows.get(c), in);
        });
    // After a different warm-up, new draws must still be numbered as the restored ones were.
    relabelling = relabelling.map(sorting -> sorting.matching(model, List.of(draws)));
  }

  /** What warm-up decided: the ladders, the numbering of the regimes, and the kernels' tuning. */
  @Internal
  public byte[] adaptation() {
    return Adaptation.save(this::checkpoint);
  }

  /**
   * Takes up an {@link #adaptation}, and returns whether that makes up for the warm-up. It does not
   * if a kernel saves nothing.
   *
   * @throws IllegalArgumentException if it is of another plan, after which these chains are useless
   */
  @Internal
  public boolean restoreAdaptation(byte[] saved) {
    boolean complete = Adaptation.restore(saved, this::checkpoint);
    shareThreads();
    return complete;
  }

  private void checkpoint(Adaptation adaptation) {
    int rungs = adaptation.keep(chains[0].rungs().size());
    if (rungs != chains[0].rungs().size()) {
      buildLadders(rungs);
    }
    Arrays.stream(chains).forEach(chain -> chain.checkpoint(adaptation));
    relabelling = relabelling.map(sorting -> sorting.keep(adaptation));
  }

  private void restoring(byte[] saved, ObjIntConsumer<ByteBuffer> chain) {
    ByteBuffer in = ByteBuffer.wrap(saved);
    try {
      for (int c = 0; c < chains.length; c++) {
        chain.accept(in, c);
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalStateException e) {
      throw new IllegalArgumentException("The saved chains are not of this model.", e);
    }
  }

  /** The draws so far. They grow if sampling goes on. */
  public Posterior posterior() {
    List<KernelReport> reports = new ArrayList<>();
    List<Replica> rungs = Arrays.stream(chains).flatMap(chain -> chain.rungs().stream()).toList();
    Set<String> notes = new LinkedHashSet<>();
    relabelling.ifPresent(sorting -> notes.add(sorting.notice()));
    for (int k = 0; k < plan.steps().size(); k++) {
      int step = k;
      List<Kernel> kernels =
          Arrays.stream(chains).map(c -> c.rungs().get(0).kernels().get(step)).toList();
      kernels.forEach(kernel -> kernel.notice().ifPresent(notes::add));
      DoubleStream rates = kernels.stream().mapToDouble(Kernel::acceptance);
      double acceptance = rates.filter(Double::isFinite).average().orElse(Double.NaN);
      double seconds = rungs.stream().mapToDouble(rung -> rung.seconds(step)).sum();
      String blocks = Block.names(plan.steps().get(step).blocks());
      reports.add(new KernelReport(plan.steps().get(step).kernel(), blocks, acceptance, seconds));
    }
    List<Double> ladder = chains[0].rungs().stream().map(rung -> rung.state().power()).toList();
    return new Posterior(
        model,
        List.of(draws),
        settings.warmup,
        settings.thin,
        ladder,
        reports,
        List.copyOf(notes),
        search);
  }

  @Override
  public void close() {
    // Threads last only as long as each call, so nothing is left to release.
  }

  private void inParallel(IntConsumer work) {
    Parallel.forEach(settings.threads, chains.length, work);
  }

  /** Counts the sweeps of all chains for the listener. */
  private final class Stage {
    private final String name;
    private final long total;
    private final AtomicLong done = new AtomicLong();

    Stage(String name, long sweeps) {
      this.name = name;
      total = sweeps * chains.length;
    }

    void tick() {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Sampling was stopped.");
      }
      long now = done.incrementAndGet();
      if (now % PROGRESS_EVERY == 0 && now < total) {
        settings.progress.update(name, now, total);
      }
    }

    void finish() {
      settings.progress.update(name, total, total);
    }
  }
}
