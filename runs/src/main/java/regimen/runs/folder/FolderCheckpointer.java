package regimen.runs.folder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import regimen.runs.RunException;
import regimen.runs.folder.Checkpoint.WarmUp;
import regimen.runs.io.AtomicFile;
import regimen.runs.sampling.Checkpointer;
import regimen.runs.sampling.RunLength;
import regimen.runs.stan.ChainCsv;
import regimen.sampler.Posterior;
import regimen.sampler.Progress;
import regimen.sampler.Sampling;
import regimen.spec.Draws;
import regimen.spec.State;

/**
 * Records a fit in its folder while it runs, and takes it up again from there.
 *
 * <p>Draws are appended to the chain files before the checkpoint that counts them is committed, so
 * the files always hold at least those. What the kernels learnt is not stored: the seed decides it,
 * so the warm-up is replayed, and checked against a fingerprint. If the replay differs, as under
 * another version, the draws are kept and the chains warm up anew from where they stood.
 */
public final class FolderCheckpointer implements Checkpointer {
  private static final long LEAST_INTERVAL_NANOS = 500_000_000;

  /** Checkpoints are spaced by this multiple of the time that the last one took. */
  private static final long SPACING = 30;

  private static final int AUDITED_DRAWS = 25;
  private static final double DENSITY_TOLERANCE = 1e-7;

  private final Staging staging;
  private final RunRequest request;
  private final Progress progress;
  private final List<List<double[]>> savedRows;
  private double earlierSeconds;
  private Checkpoint point;
  private @Nullable Sampling chains;
  private long lastNanos;
  private long dueNanos;

  /** Goes on from a checkpoint, given each chain's draws up to it. */
  public FolderCheckpointer(
      Staging staging,
      RunRequest request,
      Progress progress,
      Checkpoint from,
      List<List<double[]>> rows) {
    this.staging = staging;
    this.request = request;
    this.progress = progress;
    point = from;
    savedRows = new ArrayList<>(rows);
    earlierSeconds = from.seconds();
  }

  @Override
  public Sampling start(Supplier<Sampling> fresh) {
    Sampling sampling = fresh.get();
    if (point.kept() == 0) {
      begin(sampling);
      return sampling;
    }
    // The folder is left as it is until the chains are ready to go on.
    replay(point.warmUp(), sampling);
    boolean same = sampling.fingerprint() == point.warmUp().fingerprint();
    restore(sampling);
    if (!same) {
      requireSamePosterior(sampling.posterior());
      sampling = warmUpAnew(sampling.position(), fresh.get());
    }
    savedRows.clear();
    commit(sampling.posterior().chains());
    progress.update("going on from draw " + point.kept(), 0, 0);
    startClock(sampling);
    return sampling;
  }

  private void begin(Sampling sampling) {
    commit(List.of());
    replay(point.warmUp(), sampling);
    startClock(sampling);
  }

  private static void replay(WarmUp warmUp, Sampling sampling) {
    if (warmUp.from().length > 0) {
      sampling.restorePosition(warmUp.from());
    }
    if (warmUp.tempered()) {
      sampling.temper(RunLength.RUNGS);
    } else {
      sampling.warmUp();
    }
    if (warmUp.probe() > 0) {
      sampling.sample(warmUp.probe());
    }
  }

  private void restore(Sampling sampling) {
    try {
      sampling.restore(point.chains(), savedRows);
    } catch (IllegalArgumentException e) {
      throw new RunException(
          "The chain files in %s do not match its checkpoint. Restore them, or fit the model again."
              .formatted(staging.folder()),
          e);
    }
  }

  /** Another sampler may add to the draws, but draws of another posterior must never join them. */
  private void requireSamePosterior(Posterior stored) {
    State state = stored.model().newState();
    for (Draws draws : stored.chains()) {
      double[] recorded = draws.column(Draws.LOG_DENSITY);
      int step = draws.pathStride() * (1 + draws.size() / draws.pathStride() / AUDITED_DRAWS);
      for (int draw = 0; draw < draws.size(); draw += step) {
        draws.load(draw, state);
        double gap = Math.abs(state.logPosterior() - recorded[draw]);
        if (!(gap <= DENSITY_TOLERANCE * (10 + Math.abs(recorded[draw])))) {
          throw new RunException(
              ("The draws in %s no longer have the density recorded with them, so its model or data"
                      + " were edited. It is unchanged. Restore them, or fit the model again.")
                  .formatted(staging.folder()));
        }
      }
    }
  }

  private Sampling warmUpAnew(byte[] position, Sampling sampling) {
    progress.update(
        "another sampler began this run, so its draws are kept and the chains warm up anew", 0, 0);
    WarmUp old = point.warmUp();
    WarmUp renewed = new WarmUp(position, old.tempered(), point.kept(), old.probe(), 0);
    replay(renewed, sampling);
    WarmUp probed = renewed.probedBy(sampling);
    byte[] warm = sampling.position();
    restore(sampling);
    sampling.restorePosition(warm);
    point = new Checkpoint(point.kept(), point.target(), point.seconds(), probed, sampling.save());
    return sampling;
  }

  private void commit(List<Draws> draws) {
    try {
      staging.commit(RunFiles.unfinished(request, draws), Optional.of(point));
    } catch (IOException e) {
      throw staging.unwritable(e);
    }
  }

  private void startClock(Sampling sampling) {
    chains = sampling;
    lastNanos = System.nanoTime();
    dueNanos = lastNanos + LEAST_INTERVAL_NANOS;
  }

  @Override
  public int target(int usual) {
    return point.target();
  }

  @Override
  public void sample(Sampling sampling, int target) {
    point = point.until(target);
    sampling.sample(target - sampling.kept(), () -> pause(sampling));
  }

  private void pause(Sampling sampling) {
    if (point.warmUp().probe() == 0) {
      point =
          new Checkpoint(0, point.target(), 0, point.warmUp().probedBy(sampling), point.chains());
    }
    if (System.nanoTime() - dueNanos >= 0) {
      save();
    }
  }

  @Override
  public void temper(Sampling sampling, int first) {
    point = Checkpoint.start(first, sampling.position());
    earlierSeconds = 0;
    begin(sampling);
  }

  @Override
  public double earlierSeconds() {
    return earlierSeconds;
  }

  @Override
  public List<String> notes() {
    String note =
        "The first %d draws of each chain come from another version of the sampler. The rest follow"
            + " a new warm-up, so the seed alone does not reproduce this run.";
    int after = point.warmUp().after();
    return after == 0 ? List.of() : List.of(note.formatted(after));
  }

  /** Appends the new draws to the chain files, and then commits a checkpoint after them. */
  public void save() {
    long start = System.nanoTime();
    List<Draws> all = Objects.requireNonNull(chains).posterior().chains();
    if (point.kept() == 0 && all.get(0).hasNutsColumns()) {
      // The headers were written before warm-up had decided on the columns.
      checkpoint();
      commit(all);
    }
    try {
      for (int c = 0; c < all.size(); c++) {
        Draws draws = all.get(c);
        AtomicFile.append(
            staging.folder().resolve(RunFiles.chain(c)),
            out -> ChainCsv.writeDraws(request.model().graph(), draws, point.kept(), out));
      }
      AtomicFile.write(staging.folder().resolve(RunFiles.CHECKPOINT), checkpoint().bytes());
    } catch (IOException e) {
      throw staging.unwritable(e);
    }
    long end = System.nanoTime();
    dueNanos = end + Math.max(LEAST_INTERVAL_NANOS, SPACING * (end - start));
  }

  /** The point that the chains have reached. */
  public Checkpoint checkpoint() {
    Sampling sampling = Objects.requireNonNull(chains);
    if (sampling.kept() > point.kept()) {
      long now = System.nanoTime();
      double seconds = point.seconds() + (now - lastNanos) / 1e9;
      point =
          new Checkpoint(sampling.kept(), point.target(), seconds, point.warmUp(), sampling.save());
      lastNanos = now;
    }
    return point;
  }

  public RunRequest request() {
    return request;
  }
}
