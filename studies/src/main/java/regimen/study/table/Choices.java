package regimen.study.table;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import regimen.study.StudyTable;

/** How often each criterion picks each model, over the replications in which it scores them all. */
final class Choices {
  /** Each criterion, with the sign that makes larger better. */
  private static final Map<String, Integer> SIGNS =
      ImmutableMap.of(
          "log_ml", 1, "dic", -1, "elpd_waic", 1, "elpd_loo", 1, "mbic", -1, "aic", -1, "bic", -1);

  private Choices() {}

  static StudyTable table(List<CellResult> results) {
    List<List<Object>> rows = new ArrayList<>();
    CellResult.grouped(results, point -> List.of(point.sample().name(), point.task()))
        .forEach(
            (names, group) -> {
              Collection<List<CellResult>> replications =
                  CellResult.grouped(group, point -> List.of("" + point.sample().replication()))
                      .values();
              String trueModel =
                  group.stream()
                      .map(each -> each.point().trueModel())
                      .max(Comparator.naturalOrder())
                      .orElseThrow();
              for (String criterion : SIGNS.keySet()) {
                List<List<CellResult>> complete =
                    replications.stream()
                        .filter(
                            all ->
                                all.size() > 1
                                    && all.stream()
                                        .allMatch(each -> Double.isFinite(score(each, criterion))))
                        .toList();
                for (int m = 0; !complete.isEmpty() && m < complete.get(0).size(); m++) {
                  rows.add(row(names, criterion, complete, m, trueModel));
                }
              }
            });
    return Tables.of("choices", "data,task,criterion,model,is_true,n,picked,doubtful,share", rows);
  }

  private static List<Object> row(
      List<String> names,
      String criterion,
      List<List<CellResult>> replications,
      int model,
      String trueModel) {
    String name = replications.get(0).get(model).point().model().name();
    List<List<CellResult>> won =
        replications.stream().filter(all -> winner(all, criterion) == model).toList();
    int doubtful =
        (int)
            won.stream()
                .filter(all -> all.stream().anyMatch(each -> each.outcome().isDoubtful()))
                .count();
    return Tables.row(
        names,
        criterion,
        name,
        trueModel.isEmpty() ? "" : name.equals(trueModel) ? "yes" : "no",
        replications.size(),
        won.size(),
        doubtful,
        (double) won.size() / replications.size());
  }

  /** A tie goes to the model that the file lists first. */
  private static int winner(List<CellResult> models, String criterion) {
    int best = 0;
    for (int m = 1; m < models.size(); m++) {
      best = score(models.get(m), criterion) > score(models.get(best), criterion) ? m : best;
    }
    return best;
  }

  private static double score(CellResult cell, String criterion) {
    return Objects.requireNonNull(SIGNS.get(criterion)) * cell.outcome().value("", criterion);
  }
}
