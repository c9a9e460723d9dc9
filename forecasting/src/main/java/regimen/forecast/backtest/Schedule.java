package regimen.forecast.backtest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import regimen.sampler.Progress;
import regimen.spec.ModelException;
import regimen.spec.Parallel;

/** Cuts a backtest into batches, and runs in parallel those that are not in its folder. */
public final class Schedule {
  private Schedule() {}

  /** Each model's forecasts. */
  public static List<BatchForecasts> run(
      BacktestDesign design, Optional<BacktestFolder> folder, int threads, Progress progress) {
    List<OriginBatch> batches = batches(design);
    Map<String, BatchForecasts> results = new ConcurrentHashMap<>();
    for (OriginBatch batch : batches) {
      folder.flatMap(saved -> saved.load(batch)).ifPresent(rows -> results.put(batch.name(), rows));
    }
    List<OriginBatch> left = batches.stream().filter(s -> !results.containsKey(s.name())).toList();
    if (!results.isEmpty()) {
      String news = "going on from the stored forecasts: %d of %d blocks of origins are done";
      progress.update(news.formatted(results.size(), batches.size()), 0, 0);
    }
    Runnable tick = ticker(left.stream().mapToLong(s -> s.to() - s.from()).sum(), progress);
    Parallel.forEach(
        threads,
        left.size(),
        i -> {
          OriginBatch batch = left.get(i);
          BatchForecasts rows = batch.run(Math.max(1, threads / left.size()), tick);
          folder.ifPresent(saved -> saved.save(batch, rows));
          results.put(batch.name(), rows);
        });
    return joined(design, batch -> Objects.requireNonNull(results.get(batch.name())));
  }

  /** The same from a folder that has them all, and which is left as it is. */
  public static List<BatchForecasts> stored(BacktestDesign design, Path folder) {
    String lacking =
        "The backtest in %s is unfinished or damaged. Go on with 'regimen resume'."
            .formatted(folder);
    return joined(
        design,
        batch -> BacktestFolder.load(folder, batch).orElseThrow(() -> new ModelException(lacking)));
  }

  private static List<OriginBatch> batches(BacktestDesign design) {
    List<OriginBatch> batches = new ArrayList<>();
    Optional<PanelDesign> panel = PanelDesign.of(design);
    int first = panel.map(PanelDesign::firstOrigin).orElse(design.firstOrigin());
    int end = panel.map(PanelDesign::endOrigin).orElse(design.endOrigin());
    for (int from = first; from < end; from += design.batch()) {
      int to = Math.min(end, from + design.batch());
      for (int model = 0; model < design.models().size(); model++) {
        batches.add(new OriginBatch(design, model, from, to));
      }
    }
    return batches;
  }

  private static List<BatchForecasts> joined(
      BacktestDesign design, Function<OriginBatch, BatchForecasts> results) {
    List<BatchForecasts> forecasts =
        Stream.generate(BatchForecasts::empty).limit(design.models().size()).toList();
    batches(design).forEach(batch -> forecasts.get(batch.model()).add(results.apply(batch)));
    return forecasts;
  }

  private static Runnable ticker(long total, Progress progress) {
    AtomicLong done = new AtomicLong();
    if (total > 0) {
      progress.update("forecasting", 0, total);
    }
    return () -> {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The backtest was stopped.");
      }
      synchronized (done) {
        progress.update("forecasting", done.incrementAndGet(), total);
      }
    };
  }
}
