package regimen.study.grid;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import java.util.function.Supplier;
import regimen.data.Series;
import regimen.study.Cell;
import regimen.study.task.CellJson;
import regimen.study.task.Job;
import regimen.study.task.SeriesText;

/** Writes a study's cells as text, each time that one is needed. */
final class CellMaker {
  private static final int KEPT = 16;

  private final long seed;
  private final String program;
  // Neighbouring cells that read the same columns of one series share a text of them.
  private final Cache<List<Object>, String> texts =
      CacheBuilder.newBuilder().maximumSize(KEPT).build();

  CellMaker(long seed, String program) {
    this.seed = seed;
    this.program = program;
  }

  GridPoint point(Dataset sample, Assignment assignment) {
    Supplier<Series> series = sample.series();
    GridPoint.Work work = null;
    if (series != null) {
      Supplier<Cell> cell = () -> cell(sample, series, assignment);
      work = new GridPoint.Work(cell.get().fingerprint(), cell);
    }
    return new GridPoint(sample, assignment.model(), assignment.task().name(), work);
  }

  private Cell cell(Dataset sample, Supplier<Series> series, Assignment assignment) {
    String replication = Integer.toString(sample.replication());
    TaskEntry task = assignment.task();
    long own =
        Digest.seed(
            seed, "cell", sample.name(), replication, assignment.model().name(), task.name());
    String job = CellJson.write(new Job(own, task.task(), assignment.files()));
    String data =
        texts
            .asMap()
            .computeIfAbsent(
                List.of(sample.name(), replication, assignment.columns()),
                any -> CellJson.write(SeriesText.of(series.get(), assignment.columns())));
    return new Cell(Digest.of(program, job, data), job, data);
  }
}
