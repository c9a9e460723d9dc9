package regimen.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.data.Series;
import regimen.report.draw.FigureFiles;
import regimen.report.fit.TrueRegimes;
import regimen.report.page.Figure;
import regimen.runs.RunException;
import regimen.runs.RunFolder;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.OutputFolder;
import regimen.spec.ModelException;

/**
 * Writes each figure of a folder's report as SVG and PDF, with its data as CSV. Immutable: each
 * option returns new figures.
 *
 * <pre>{@code
 * List<Path> files = Figures.of(Path.of("run")).withoutTitles().write(Path.of("figures"), false);
 * }</pre>
 */
public final class Figures {
  private final Path folder;
  private final boolean titled;
  private final @Nullable Series truth;

  private Figures(Path folder, boolean titled, @Nullable Series truth) {
    this.folder = folder;
    this.titled = titled;
    this.truth = truth;
  }

  /** The figures of a fit, a comparison or a backtest. */
  public static Figures of(Path folder) {
    return new Figures(folder, true, null);
  }

  /** Draws no titles, which a paper gives in its own captions. */
  public Figures withoutTitles() {
    return new Figures(folder, false, truth);
  }

  /**
   * Adds a figure of a fit's regimes against these true ones, numbered from 1 and matched by date.
   */
  public Figures withTrueRegimes(Series regimes) {
    return new Figures(folder, titled, regimes);
  }

  /**
   * Writes the files into a folder, which is made if need be, and returns them.
   *
   * @param replace whether files of the same names may be replaced
   */
  public List<Path> write(Path out, boolean replace) {
    Optional<FolderFormat> kind = FolderFormat.of(out);
    if (kind.isPresent()) {
      throw new ModelException(
          "%s holds a %s. Give the figures a folder of their own."
              .formatted(out, kind.get().noun()));
    }
    List<Figure> against =
        truth == null ? List.of() : List.of(TrueRegimes.of(RunFolder.open(folder), truth));
    List<Figure> figures = new ArrayList<>(Report.page(folder).figures());
    figures.addAll(against);
    try {
      Map<String, byte[]> files = FigureFiles.of(figures, titled);
      List<Path> paths = files.keySet().stream().map(out::resolve).toList();
      Optional<Path> taken =
          paths.stream().filter(path -> !replace && Files.exists(path)).findFirst();
      if (taken.isPresent()) {
        throw new RunException(
            taken.get() + " exists. Choose another --out, or pass --force to replace the figures.");
      }
      OutputFolder.make(out, FolderFormat.RUN);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        AtomicFile.write(out.resolve(file.getKey()), file.getValue());
      }
      return paths;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write the figures to " + out + ": " + RunException.reason(e) + ".", e);
    }
  }
}
