package regimen.spark;

import com.google.common.collect.Lists;
import java.io.Serializable;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import org.apache.spark.SparkDriverExecutionException;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import regimen.spec.Parallel;
import regimen.study.Cell;
import regimen.study.Workers;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs each cell as a Spark task. Spark repeats the tasks of a lost executor, which is safe because
 * a cell's outcome depends on the cell alone.
 *
 * <p>Spark limits the total size of a job's results, so the cells go in many small jobs. These run
 * side by side, as far as the driver's memory holds their text, so that no executor waits for the
 * end of one.
 */
public record SparkWorkers(JavaSparkContext spark) implements Workers {
  private static final int LARGEST_JOB = 64;
  private static final int JOBS_AT_ONCE = 128;
  // A cell's outcome and Spark's own record of its task take about a tenth of this.
  private static final int RESULT_BYTES = 128 * 1024;
  private static final int KB = 1024;

  /**
   * {@inheritDoc}
   *
   * @throws IllegalStateException after all else is done, if Spark gave up on some cells
   */
  @Override
  public void run(List<Cell> cells, BiConsumer<Cell, String> done) {
    int memory = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 8 / KB);
    Semaphore room = new Semaphore(memory, true);
    List<List<Cell>> jobs = Lists.partition(cells, jobSize());
    Queue<String> reasons = new ConcurrentLinkedQueue<>();
    Parallel.forEach(
        JOBS_AT_ONCE,
        jobs.size(),
        i -> {
          List<Cell> job;
          int need;
          synchronized (room) {
            job = List.copyOf(jobs.get(i));
            need =
                (int)
                    Math.min(
                        memory, job.stream().mapToLong(cell -> cell.series().length()).sum() / KB);
            room.acquireUninterruptibly(need);
          }
          try {
            submit(job, done, reasons);
          } finally {
            room.release(need);
          }
        });
    if (!reasons.isEmpty()) {
      throw new IllegalStateException(
          "Spark could not run %d of the cells: %s The rest are saved. Submit again to go on."
              .formatted(reasons.size(), reasons.peek()));
    }
  }

  private int jobSize() {
    long limit = spark.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    return limit <= 0
        ? LARGEST_JOB
        : (int) Math.max(1, Math.min(LARGEST_JOB, limit / RESULT_BYTES));
  }

  /** Runs a job. If Spark gives it up, each cell that is left gets a job of its own. */
  private void submit(List<Cell> job, BiConsumer<Cell, String> done, Queue<String> reasons) {
    List<Cell> left = new CopyOnWriteArrayList<>(job);
    try {
      runJob(
          job,
          (cell, outcome) -> {
            done.accept(cell, outcome);
            left.remove(cell);
          });
    } catch (SparkException e) {
      if (e instanceof SparkDriverExecutionException
          && e.getCause() instanceof RuntimeException own) {
        // An outcome could not be saved.
        throw own;
      }
      if (job.size() == 1 || spark.sc().isStopped()) {
        left.forEach(
            cell -> reasons.add(String.valueOf(e.getMessage()).lines().findFirst().orElse("")));
      } else {
        left.forEach(cell -> submit(List.of(cell), done, reasons));
      }
    }
  }

  /**
   * Unlike collect, this hands over each outcome at once, so a lost driver loses little.
   *
   * @throws SparkException which Scala does not declare
   */
  private void runJob(List<Cell> job, BiConsumer<Cell, String> done) throws SparkException {
    spark
        .sc()
        .runJob(
            new CellBatch(spark.sc(), job),
            new OnlyOutcome(),
            (Object partition, String outcome) -> {
              done.accept(job.get((Integer) partition), outcome);
              return BoxedUnit.UNIT;
            },
            CellBatch.TEXT);
  }

  private static final class OnlyOutcome extends AbstractFunction1<Iterator<String>, String>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public String apply(Iterator<String> partition) {
      return partition.next();
    }
  }
}
