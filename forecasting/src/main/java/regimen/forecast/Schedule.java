package regimen.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import regimen.sampler.Progress;
import regimen.spec.Parallel;

/** Cuts a backtest into stretches, and runs in parallel those that are not in its folder. */
final class Schedule {
  private Schedule() {}

  /** Each model's forecasts, in the order of origin, horizon and quantity. */
  static List<List<Scored>> run(
      Experiment experiment, Optional<BacktestFolder> folder, int threads, Progress progress) {
    List<Stretch> stretches = new ArrayList<>();
    for (int from = experiment.firstOrigin();
        from < experiment.endOrigin();
        from += experiment.stretch()) {
      for (int model = 0; model < experiment.models().size(); model++) {
        stretches.add(
            new Stretch(
                experiment,
                model,
                from,
                Math.min(experiment.endOrigin(), from + experiment.stretch())));
      }
    }
    Map<String, List<Scored>> results = new ConcurrentHashMap<>();
    stretches.forEach(
        stretch ->
            folder
                .flatMap(saved -> saved.load(stretch))
                .ifPresent(rows -> results.put(stretch.name(), rows)));
    List<Stretch> left = stretches.stream().filter(s -> !results.containsKey(s.name())).toList();
    if (!results.isEmpty()) {
      String news = "going on from the stored forecasts: %d of %d blocks of origins are done";
      progress.update(news.formatted(results.size(), stretches.size()), 0, 0);
    }
    Runnable tick = ticker(left.stream().mapToLong(s -> s.to() - s.from()).sum(), progress);
    Parallel.forEach(
        threads,
        left.size(),
        i -> {
          Stretch stretch = left.get(i);
          List<Scored> rows = stretch.run(Math.max(1, threads / left.size()), tick);
          folder.ifPresent(saved -> saved.save(stretch, rows));
          results.put(stretch.name(), rows);
        });
    return IntStream.range(0, experiment.models().size())
        .mapToObj(
            model ->
                stretches.stream()
                    .filter(s -> s.model() == model)
                    .flatMap(s -> Objects.requireNonNull(results.get(s.name())).stream())
                    .toList())
        .toList();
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
