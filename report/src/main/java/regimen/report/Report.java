package regimen.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import regimen.forecast.Backtest;
import regimen.forecast.backtest.BacktestFolder;
import regimen.report.fit.FitPage;
import regimen.report.page.Page;
import regimen.report.tables.ComparisonTables;
import regimen.runs.RunException;
import regimen.runs.RunFolder;
import regimen.runs.compare.ComparisonFolder;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.Staging;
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
  public static final String FILE = FolderFormat.REPORT;

  private Report() {}

  /**
   * Writes the report, in the place of an earlier one, and returns its path. A comparison's fits
   * get theirs too.
   *
   * @throws ModelException if the folder holds nothing to report, or a {@link #FILE} of the user's
   */
  public static Path write(Path folder) {
    requireRoom(folder);
    byte[] html = html(folder).getBytes(StandardCharsets.UTF_8);
    if (Files.exists(folder.resolve(ComparisonFolder.FILE))) {
      ComparisonTables.fits(folder).values().forEach(fit -> write(folder.resolve(fit)));
    }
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
    return page(folder).html();
  }

  static Page page(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new ModelException(
          folder + " is not a folder. Name that of a fit, a comparison or a backtest.");
    }
    new Staging(folder).settle();
    if (Files.exists(folder.resolve(ComparisonFolder.FILE)) || ComparisonFolder.isIn(folder)) {
      return ComparisonPage.of(folder);
    }
    if (Backtest.isIn(folder)) {
      BacktestFolder.verify(folder);
      return BacktestPage.of(folder);
    }
    return FitPage.of(RunFolder.open(folder));
  }

  /** Whether the folder holds a report that this class wrote. */
  public static boolean isIn(Path folder) {
    return FolderFormat.hasReport(folder);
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
