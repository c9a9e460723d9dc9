package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import regimen.forecast.Scored;
import regimen.sampler.Progress;
import regimen.spec.Parallel;

/** Cuts a backtest into batches, and runs in parallel those that are not in its folder. */
public final class Schedule {
  private Schedule() {}

  /** Each model's forecasts, in the order of origin, horizon and quantity. */
  public static List<List<Scored>> run(
      BacktestDesign design, Optional<BacktestFolder> folder, int threads, Progress progress) {
    List<OriginBatch> batches = new ArrayList<>();
    for (int from = design.firstOrigin(); from < design.endOrigin(); from += design.batch()) {
      int to = Math.min(design.endOrigin(), from + design.batch());
      for (int model = 0; model < design.models().size(); model++) {
        batches.add(new OriginBatch(design, model, from, to));
      }
    }
    Map<String, List<Scored>> results = new ConcurrentHashMap<>();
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
          List<Scored> rows = batch.run(Math.max(1, threads / left.size()), tick);
          folder.ifPresent(saved -> saved.save(batch, rows));
          results.put(batch.name(), rows);
        });
    List<List<Scored>> forecasts =
        Stream.<List<Scored>>generate(ArrayList::new).limit(design.models().size()).toList();
    batches.forEach(batch -> forecasts.get(batch.model()).addAll(results.get(batch.name())));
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
