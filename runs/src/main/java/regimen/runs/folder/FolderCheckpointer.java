package regimen.runs.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import regimen.runs.RunException;
import regimen.runs.folder.Checkpoint.WarmUp;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.Staging;
import regimen.runs.sampling.Checkpointer;
import regimen.runs.sampling.RunLength;
import regimen.runs.stan.ChainCsv;
import regimen.sampler.Progress;
import regimen.sampler.Sampling;
import regimen.spec.Draws;

/**
 * Records a fit in its folder while it runs, and takes it up again from there.
 *
 * <p>Draws are appended to the chain files before the checkpoint that counts them is committed, so
 * the files always hold at least those.
 *
 * <p>The checkpoint holds what the kernels learnt. With that they must reproduce the first few
 * draws after the warm-up. If they do not, or if one saves nothing, the warm-up is replayed from
 * the seed. If that differs too, as under another version, the draws are kept and the chains warm
 * up anew from where they stood.
 */
public final class FolderCheckpointer implements Checkpointer {
  private static final long LEAST_INTERVAL_NANOS = 500_000_000;

  /** Checkpoints are spaced by this multiple of the time that the last one took. */
  private static final long SPACING = 30;

  private final Path folder;
  private final Staging staging;
  private final RunRequest request;
  private final Progress progress;
  private final List<List<double[]>> savedRows;
  private double earlierSeconds;
  private double skippedSeconds;
  private Checkpoint point;
  private @Nullable Sampling chains;
  private long lastNanos;
  private long dueNanos;

  /**
   * Goes on from a checkpoint, given each chain's draws up to it.
   *
   * @param staging where to write: the folder, or aside within it
   */
  public FolderCheckpointer(
      Path folder,
      Staging staging,
      RunRequest request,
      Progress progress,
      Checkpoint from,
      List<List<double[]>> rows) {
    this.folder = folder;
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
    boolean skipped = skipWarmUp(sampling);
    if (skipped) {
      skippedSeconds = point.warmUp().seconds();
    } else {
      // An attempt to skip it has changed the chains.
      sampling = point.adaptation().length == 0 ? sampling : fresh.get();
      point = point.after(replay(point.warmUp(), sampling));
    }
    boolean same = sampling.fingerprint() == point.warmUp().fingerprint();
    restore(sampling);
    if (!same) {
      // Another sampler may add to the draws, but draws of another posterior must never join them.
      DrawAudit.require(folder, request.model().graph(), sampling.posterior().chains());
      sampling = warmUpAnew(sampling.position(), fresh.get());
    } else if (skipped) {
      // Again, for the counts behind the acceptance rates, which the first draws have added to.
      sampling.restoreAdaptation(point.adaptation());
    }
    savedRows.clear();
    commit(sampling.posterior().chains());
    progress.update("going on from draw " + point.kept(), 0, 0);
    startClock(sampling);
    return sampling;
  }

  /** Whether the saved adaptation gives the draws that followed the warm-up. */
  private boolean skipWarmUp(Sampling sampling) {
    WarmUp warmUp = point.warmUp();
    try {
      if (point.adaptation().length == 0 || !sampling.restoreAdaptation(point.adaptation())) {
        return false;
      }
      sampling.restore(warmUp.end(), Collections.nCopies(savedRows.size(), List.of()));
    } catch (IllegalArgumentException | IndexOutOfBoundsException otherKernels) {
      return false;
    }
    sampling.sample(warmUp.probe());
    return sampling.fingerprint() == warmUp.fingerprint();
  }

  private void begin(Sampling sampling) {
    commit(List.of());
    long start = System.nanoTime();
    point = point.after(replay(point.warmUp(), sampling));
    startClock(sampling);
    // A long warm-up is saved with the first draws that follow it.
    dueNanos = start + LEAST_INTERVAL_NANOS;
  }

  private static WarmUp replay(WarmUp warmUp, Sampling sampling) {
    long start = System.nanoTime();
    if (warmUp.from().length > 0) {
      sampling.restorePosition(warmUp.from());
    }
    if (warmUp.tempered()) {
      sampling.temper(RunLength.RUNGS);
    } else {
      sampling.warmUp();
    }
    WarmUp ended = warmUp.endedAt(sampling, (System.nanoTime() - start) / 1e9);
    if (warmUp.probe() > 0) {
      sampling.sample(warmUp.probe());
    }
    return ended;
  }

  private void restore(Sampling sampling) {
    try {
      sampling.restore(point.chains(), savedRows);
    } catch (IllegalArgumentException e) {
      throw new RunException(
          "The chain files in %s do not match its checkpoint. Restore them, or fit the model again."
              .formatted(folder),
          e);
    }
  }

  private Sampling warmUpAnew(byte[] position, Sampling sampling) {
    progress.update(
        "another sampler began this run, so its draws are kept and the chains warm up anew", 0, 0);
    WarmUp old = point.warmUp();
    WarmUp renewed = WarmUp.starting(position, old.tempered(), point.kept(), old.probe());
    WarmUp probed = replay(renewed, sampling).probedBy(sampling);
    byte[] warm = sampling.position();
    restore(sampling);
    sampling.restorePosition(warm);
    point = point.after(probed).at(sampling, 0);
    return sampling;
  }

  private void commit(List<Draws> draws) {
    try {
      staging.commit(RunFiles.unfinished(request, draws, point));
    } catch (IOException e) {
      throw RunFiles.unwritable(folder, staging, e);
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
      point = point.after(point.warmUp().probedBy(sampling));
    }
    if (System.nanoTime() - dueNanos >= 0) {
      save();
    }
  }

  @Override
  public void temper(Sampling sampling, int first) {
    point = Checkpoint.start(first, sampling.position());
    earlierSeconds = 0;
    skippedSeconds = 0;
    begin(sampling);
  }

  @Override
  public double earlierSeconds() {
    return earlierSeconds + skippedSeconds;
  }

  @Override
  public double earlierWarmUpSeconds() {
    return skippedSeconds;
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
      throw RunFiles.unwritable(folder, staging, e);
    }
    long end = System.nanoTime();
    dueNanos = end + Math.max(LEAST_INTERVAL_NANOS, SPACING * (end - start));
  }

  /** The point that the chains have reached. */
  public Checkpoint checkpoint() {
    Sampling sampling = Objects.requireNonNull(chains);
    if (sampling.kept() > point.kept()) {
      long now = System.nanoTime();
      point = point.at(sampling, (now - lastNanos) / 1e9);
      lastNanos = now;
    }
    return point;
  }

  public RunRequest request() {
    return request;
  }
}
