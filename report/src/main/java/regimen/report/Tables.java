package regimen.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import regimen.report.tables.BacktestTables;
import regimen.report.tables.ComparisonTables;
import regimen.report.tables.RunTables;
import regimen.report.tables.StudyTables;
import regimen.report.tables.TableSet;
import regimen.runs.RunFolder;
import regimen.runs.Settings;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.Staging;
import regimen.spec.ModelException;

/**
 * The tables of a finished fit, comparison, backtest or study, as a paper lays them out. Immutable:
 * each option returns new tables.
 *
 * <pre>{@code
 * String rmse = Tables.of(Path.of("backtest")).benchmark("har").withMarks().list().get(0).latex();
 * }</pre>
 */
public final class Tables {
  private static final int MOST_DECIMALS = 15;

  private final Path folder;
  private final TableSet.Style style;

  private Tables(Path folder, TableSet.Style style) {
    this.folder = folder;
    this.style = style;
  }

  public static Tables of(Path folder) {
    return new Tables(
        folder, new TableSet.Style(Optional.empty(), false, List.of(), OptionalInt.empty()));
  }

  /** Gives losses as ratios to this model's, and log scores as differences from its. */
  public Tables benchmark(String model) {
    return new Tables(
        folder,
        new TableSet.Style(Optional.of(model), style.marks(), style.rows(), style.decimals()));
  }

  /** Adds one, two or three stars at the levels of 10%, 5% and 1%. Each note says of what. */
  public Tables withMarks() {
    return new Tables(
        folder, new TableSet.Style(style.benchmark(), true, style.rows(), style.decimals()));
  }

  /** Keeps these models or parameters, in this order. A bare name covers all its elements. */
  public Tables rows(List<String> names) {
    return new Tables(
        folder,
        new TableSet.Style(style.benchmark(), style.marks(), List.copyOf(names), style.decimals()));
  }

  /** Gives every number that is not a count so many decimals. */
  public Tables digits(int decimals) {
    Settings.require("digits", decimals, 0, MOST_DECIMALS);
    return new Tables(
        folder,
        new TableSet.Style(
            style.benchmark(), style.marks(), style.rows(), OptionalInt.of(decimals)));
  }

  /**
   * Reads the folder.
   *
   * @throws ModelException if it is unfinished, or lacks the benchmark or a row that was named
   */
  public List<PaperTable> list() {
    if (!Files.isDirectory(folder)) {
      throw new ModelException(
          folder + " is not a folder. Name that of a fit, a comparison, a backtest or a study.");
    }
    new Staging(folder).settle();
    TableSet tables = new TableSet(style);
    switch (FolderFormat.of(folder).orElse(FolderFormat.RUN)) {
      case COMPARISON -> ComparisonTables.add(folder, tables);
      case BACKTEST -> BacktestTables.add(folder, tables);
      case STUDY -> StudyTables.add(folder, tables);
      default -> RunTables.add(RunFolder.open(folder), tables);
    }
    return tables.list();
  }
}
