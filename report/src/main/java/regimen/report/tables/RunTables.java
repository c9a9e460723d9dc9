package regimen.report.tables;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.report.SideBySide;
import regimen.report.fit.FitTables;
import regimen.report.page.Vectors;
import regimen.runs.CountSummary;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.runs.SavedSummary;
import regimen.runs.Summary;
import regimen.runs.summary.ShownDraws;
import regimen.spec.ModelException;

/** The tables of one fit. */
public final class RunTables {
  static final String MARKS =
      "Stars: the central 90% (*), 95% (**) or 99% (***) interval leaves out zero. A parameter"
          + " whose draws never change sign may be bound by its prior.";
  static final String UNCONVERGED = "NOT CONVERGED. ";

  private RunTables() {}

  public static void add(RunFolder run, TableSet tables) {
    TableSet.Style style = tables.style();
    if (style.benchmark().isPresent()) {
      throw new ModelException(
          "A benchmark needs several models, but " + run.folder() + " holds one fit.");
    }
    SavedSummary saved = SavedSummary.of(run);
    Summary summary = saved.summary();
    String note = (summary.converged() ? "" : UNCONVERGED) + (style.marks() ? MARKS : "");
    String name = run.model().recipe().name();
    tables.add(
        "Estimates of " + name,
        SideBySide.of("mean (sd)", estimates(run, summary, style), run.model()),
        1,
        note.strip());
    tables.add("The posterior", FitTables.parameters(summary), "");
    tables.add("Modes", FitTables.modes(summary.modes()), "");
    List<CountSummary> counts = CountSummary.of(FittedModel.of(run));
    tables.add(
        "Regimes",
        counts.isEmpty()
            ? FitTables.shares(summary.regimeShares(), run.model().rows())
            : FitTables.counts(counts),
        "");
    tables.add("Breaks", FitTables.breaks(summary.breaks()), "");
    tables.add("Evidence", FitTables.evidence(saved.evidence()), "");
  }

  /** Each parameter as "mean (sd)", and each break as its most probable date. */
  static Map<String, String> estimates(RunFolder run, Summary summary, TableSet.Style style) {
    ShownDraws draws = ShownDraws.of(FittedModel.of(run).posterior());
    Map<String, String> cells = new LinkedHashMap<>();
    summary
        .parameters()
        .forEach(
            (name, each) -> {
              double[] values = Vectors.pooled(draws.column(name));
              double tail =
                  Math.min(
                      Arrays.stream(values).filter(x -> x <= 0).count(),
                      Arrays.stream(values).filter(x -> x >= 0).count());
              cells.put(
                  name,
                  "%s (%s)%s"
                      .formatted(
                          style.number(each.mean(), each.sd()),
                          style.number(each.sd(), each.sd()),
                          style.stars(2 * tail / values.length)));
            });
    summary.breaks().forEach(date -> cells.put(date.name(), date.overall().date()));
    return cells;
  }
}
