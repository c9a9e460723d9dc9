package regimen.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.study.Study;
import regimen.study.Workers;

class SparkStudyTest {
  private static final Path ROOT = Path.of(System.getProperty("regimen.root"));
  private static final Path EXAMPLES = ROOT.resolve("examples/studies");

  @TempDir Path folder;

  @Test
  void clustersThatLoseAnExecutorGiveTheBytesOfOneThreadAndOfTwo() throws Exception {
    Path plugin = NarrowPrior.writeJar(folder.resolve("narrow.jar"));
    String smoke = Files.readString(EXAMPLES.resolve("smoke.yaml"));
    String written =
        """
          har: {extends: har, priors: {har1: narrow(0.5)}}
          written:
            equations: |
              φ ~ narrow(0.5)
              y[t] ~ normal(φ * y[t-1], 1)
        """;
    String yaml =
        smoke
            .replace("  har: har\n", written)
            .replace("[har, ar1]", "[har, ar1, written]")
            .replace("{method: ols,", "{models: [mean, har, ar1], method: ols,");
    assertThat(yaml).isNotEqualTo(smoke);
    Path file = Files.writeString(folder.resolve("study.yaml"), yaml);
    Path out = folder.resolve("spark");

    try (Cluster cluster = new Cluster(folder)) {
      cluster.start();
      Process driver =
          cluster.submit(
              "--conf",
              "spark.serializer=org.apache.spark.serializer.KryoSerializer",
              "--conf",
              "spark.kryo.registrationRequired=true",
              // Less than the results of all the cells take.
              "--conf",
              "spark.driver.maxResultSize=128k",
              "--jars",
              plugin.toString(),
              ROOT.resolve("studies-spark/target/studies-spark.jar").toString(),
              file.toString(),
              "--data",
              EXAMPLES.toString(),
              "--out",
              out.toString());
      cluster.await("driver", () -> saved(out) >= 4);
      assertThat(cluster.killAnExecutor()).isTrue();
      cluster.await("driver", () -> !driver.isAlive());

      assertThat(driver.exitValue()).as(cluster.log("driver")).isZero();
      assertThat(cluster.log("driver")).contains("Lost executor", "Lost task", " 0 failed.");
    }

    for (int threads = 1; threads <= 2; threads++) {
      Path local = folder.resolve("threads-" + threads);
      runLocally(file, plugin, local, threads);
      assertThat(out.resolve("results.csv")).hasSameBinaryContentAs(local.resolve("results.csv"));
    }
  }

  @Test
  void badInputIsRefusedBeforeAnyClusterIsAskedFor() throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), "modles: [har]");
    Path out = folder.resolve("out");
    assertThat(SparkStudy.status(file.toString())).isEqualTo(2);
    assertThat(SparkStudy.status(file.toString(), "--out", out.toString())).isEqualTo(2);
    assertThat(out).doesNotExist();
  }

  private static void runLocally(Path file, Path plugin, Path out, int threads) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {plugin.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      Study.read(file).dataIn(EXAMPLES).run(out, Workers.threads(threads));
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static long saved(Path out) throws IOException {
    if (!Files.isDirectory(out.resolve("cells"))) {
      return 0;
    }
    try (Stream<Path> cells = Files.list(out.resolve("cells"))) {
      return cells.filter(cell -> cell.toString().endsWith(".json")).count();
    }
  }
}
