package regimen.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.study.Study;
import regimen.study.Workers;

/**
 * Prints what Spark adds to a study of cells that take next to no time. It runs only when named:
 * see docs/how-to/studies.md.
 */
class SparkOverheadBenchmark {
  private static final Path JAR =
      Path.of(System.getProperty("regimen.root"), "studies-spark/target/studies-spark.jar");
  private static final int FEW = 200;
  private static final int MANY = 4200;

  @TempDir Path folder;

  @Test
  void measure() throws IOException, InterruptedException {
    try (Cluster cluster = new Cluster(folder)) {
      cluster.start();
      double few = extraSeconds(cluster, FEW);
      double each = (extraSeconds(cluster, MANY) - few) / (MANY - FEW);
      System.out.printf(
          "Spark adds %.1f s to a study, and %.1f ms for each cell.%n",
          few - FEW * each, 1000 * each);
    }
  }

  /** The time on two executors, less that on two threads. */
  private double extraSeconds(Cluster cluster, int cells) throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            data:
              noise:
                simulate: {level: [const], priors: {mu: 0, sigma2: 1}}
                rows: 1000
                replications: %d
            models:
              mean: {level: [const]}
            tasks:
              estimate: {method: ols, bootstrap: 0}
            """
                .formatted(cells));
    Path remote = folder.resolve("spark-" + cells);
    Path local = folder.resolve("threads-" + cells);
    long start = System.nanoTime();
    Process driver = cluster.submit(JAR.toString(), file.toString(), "--out", remote.toString());
    cluster.await("driver", () -> !driver.isAlive());
    long middle = System.nanoTime();
    Study.read(file).run(local, Workers.threads(2));
    long end = System.nanoTime();
    assertThat(cluster.log("driver")).contains(" 0 failed.");
    assertThat(remote.resolve("results.csv")).hasSameBinaryContentAs(local.resolve("results.csv"));
    return ((middle - start) - (end - middle)) / 1e9;
  }
}
