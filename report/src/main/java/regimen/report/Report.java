package regimen.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import regimen.forecast.Backtest;
import regimen.report.fit.FitPage;
import regimen.report.page.Page;
import regimen.runs.RunException;
import regimen.runs.RunFolder;
import regimen.runs.compare.ComparisonFolder;
import regimen.runs.io.AtomicFile;
import regimen.spec.ModelException;

/**
 * Writes {@code report.html} into the folder of a fit, a comparison or a backtest.
 *
 * <pre>{@code
 * Path page = Report.write(Path.of("regimen-runs/ms-arfima-1"));
 * }</pre>
 */
public final class Report {
  /** The report's name in its folder. */
  public static final String FILE = "report.html";

  private Report() {}

  /**
   * Writes the report, in the place of an earlier one, and returns its path.
   *
   * @throws ModelException if the folder holds nothing to report, or a {@link #FILE} of the user's
   */
  public static Path write(Path folder) {
    requireRoom(folder);
    byte[] html = html(folder).getBytes(StandardCharsets.UTF_8);
    try {
      AtomicFile.write(folder.resolve(FILE), html);
      return folder.resolve(FILE);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write " + folder.resolve(FILE) + ": " + RunException.reason(e) + ".", e);
    }
  }

  /** The page itself. The same folder always gives the same page. */
  public static String html(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new ModelException(
          folder + " is not a folder. Name that of a fit, a comparison or a backtest.");
    }
    if (Files.exists(folder.resolve(ComparisonFolder.FILE))) {
      return ComparisonPage.of(folder).html();
    }
    if (Backtest.isIn(folder)) {
      return BacktestPage.of(folder).html();
    }
    return FitPage.of(RunFolder.open(folder)).html();
  }

  /** Whether the folder holds a report that this class wrote. */
  public static boolean isIn(Path folder) {
    byte[] start = Page.START.getBytes(StandardCharsets.UTF_8);
    if (!Files.isRegularFile(folder.resolve(FILE), LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(folder.resolve(FILE))) {
      return Arrays.equals(start, in.readNBytes(start.length));
    } catch (IOException e) {
      return false;
    }
  }

  /** Refuses a folder in which something else has the report's name. */
  public static void requireRoom(Path folder) {
    if (Files.exists(folder.resolve(FILE), LinkOption.NOFOLLOW_LINKS) && !isIn(folder)) {
      throw new ModelException(
          folder.resolve(FILE)
              + " was not written by Regimen, so it is left alone. Move it first.");
    }
  }
}
