package regimen.spark;

import com.beust.jcommander.JCommander;
import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParameterException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.runs.RunException;
import regimen.spec.ModelException;
import regimen.study.Study;
import regimen.study.StudyResult;

/** The driver for {@code spark-submit}, with the flags and exit statuses of {@code study}. */
public final class SparkStudy {
  private static final String USAGE =
      "Usage: spark-submit [--jars PLUGIN,...] studies-spark.jar FILE --out DIR [--data DIR]"
          + " [--replications N] [--retry]";
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  @Parameter private List<String> files = new ArrayList<>();

  @Parameter(names = "--out")
  private @Nullable String out;

  @Parameter(names = "--data")
  private @Nullable String data;

  @Parameter(names = "--replications")
  private int replications = Integer.MAX_VALUE;

  @Parameter(names = "--retry")
  private boolean retry;

  private SparkStudy() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    int status = status(args);
    // A cluster manager may take even exit(0) for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  static int status(String... args) {
    SparkStudy command = new SparkStudy();
    try {
      JCommander.newBuilder().addObject(command).expandAtSign(false).build().parse(args);
      return command.run();
    } catch (ParameterException e) {
      say("regimen: " + e.getMessage() + " " + USAGE);
      return BAD_INPUT;
    } catch (ModelException | DataException | InvalidPathException e) {
      say("regimen: " + e.getMessage());
      return BAD_INPUT;
    } catch (IOException e) {
      say("regimen: " + RunException.reason(e));
      return FAILED;
    } catch (IllegalStateException | UncheckedIOException e) {
      say("regimen: " + e.getMessage());
      return FAILED;
    }
  }

  private int run() throws IOException {
    if (files.size() != 1 || out == null) {
      throw new ParameterException("Name one study file and --out, but got " + files + ".");
    }
    Path file = Path.of(files.get(0));
    Study study = Study.read(file).replications(replications).progress(SparkStudy::announce);
    study = data == null ? study : study.dataIn(Path.of(data));
    study = retry ? study.retryingFailures() : study;
    // The cluster is asked for only once the file is known to be sound and some cell is missing.
    StudyResult result =
        study.run(
            Path.of(out),
            (cells, done) -> {
              SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "regimen study");
              try (JavaSparkContext spark = new JavaSparkContext(conf)) {
                new SparkWorkers(spark).run(cells, done);
              }
            });
    result.remarks().forEach(SparkStudy::say);
    say("Wrote the study to " + out);
    return result.failures().isEmpty() ? 0 : FAILED;
  }

  /** A stage of no steps is a warning or a remark. Spark shows the progress itself. */
  private static void announce(String stage, long done, long total) {
    if (total == 0) {
      say(stage);
    }
  }

  private static void say(String line) {
    System.err.println(line.replaceAll("\\p{Cc}", " "));
  }
}
