package regimen.study;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How often each criterion picks each model, over the replications in which it scores them all. */
final class Choices {
  /** Each criterion, with the sign that makes larger better. */
  private static final Map<String, Integer> SIGNS =
      ImmutableMap.of(
          "log_ml", 1, "dic", -1, "elpd_waic", 1, "elpd_loo", 1, "mbic", -1, "aic", -1, "bic", -1);

  private Choices() {}

  static StudyTable table(List<CellResult> results) {
    List<List<Object>> rows = new ArrayList<>();
    for (List<CellResult> task : CellResult.grouped(results, cell -> cell.names().subList(0, 2))) {
      String trueModel =
          Collections.max(task.stream().map(each -> each.point().trueModel()).toList());
      for (String criterion : SIGNS.keySet()) {
        List<List<CellResult>> complete =
            CellResult.grouped(task, cell -> cell.point().sample().replication()).stream()
                .filter(all -> all.size() > 1)
                .filter(all -> all.stream().allMatch(c -> Double.isFinite(score(c, criterion))))
                .toList();
        for (int m = 0; !complete.isEmpty() && m < complete.get(0).size(); m++) {
          rows.add(row(criterion, complete, m, trueModel));
        }
      }
    }
    return Tables.of("choices", "data,task,criterion,model,is_true,n,picked,doubtful,share", rows);
  }

  private static List<Object> row(
      String criterion, List<List<CellResult>> replications, int model, String trueModel) {
    List<String> names = replications.get(0).get(model).names();
    String name = names.get(2);
    int picked = 0;
    int doubtful = 0;
    for (List<CellResult> models : replications) {
      if (winner(models, criterion) == model) {
        picked++;
        doubtful += models.stream().anyMatch(each -> each.outcome().isDoubtful()) ? 1 : 0;
      }
    }
    String isTrue = trueModel.isEmpty() ? "" : name.equals(trueModel) ? "yes" : "no";
    int n = replications.size();
    return Tables.row(
        names.subList(0, 2), criterion, name, isTrue, n, picked, doubtful, (double) picked / n);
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
