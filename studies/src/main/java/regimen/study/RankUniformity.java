package regimen.study;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import regimen.diagnostics.check.Ranks;
import regimen.study.task.CalibrationTask;
import regimen.study.task.Statistic;

/**
 * Neyman's smooth test of order two, that the ranks of one quantity are uniform over replications.
 *
 * @param shift a standard normal score, positive if the truth tends to lie above the draws
 * @param spread another, independent of it, positive if the posterior is too narrow
 */
record RankUniformity(String quantity, List<Integer> ranks, double shift, double spread) {
  private static final int VALUES = Ranks.DRAWS + 1;
  private static final int BINS = 10;

  static RankUniformity of(String quantity, List<Integer> ranks) {
    double variance = (VALUES * VALUES - 1) / 12.0;
    double varianceOfSquare = (VALUES * VALUES - 1.0) * (VALUES * VALUES - 4) / 180;
    double first = 0;
    double second = 0;
    for (int rank : ranks) {
      double centred = rank - Ranks.DRAWS / 2.0;
      first += centred;
      second += centred * centred - variance;
    }
    int n = ranks.size();
    return new RankUniformity(
        quantity, ranks, first / Math.sqrt(n * variance), second / Math.sqrt(n * varianceOfSquare));
  }

  /** The chi-squared tail of the two scores. */
  double probability() {
    return Math.exp(-(shift * shift + spread * spread) / 2);
  }

  /**
   * The tables {@code calibration}, by model, and {@code ranks}, by quantity, if there are ranks.
   */
  static List<StudyTable> tables(List<CellResult> results) {
    List<List<Object>> models = new ArrayList<>();
    List<List<Object>> quantities = new ArrayList<>();
    for (List<CellResult> group : CellResult.replications(results)) {
      List<RankUniformity> tests = tests(group);
      List<String> names = group.get(0).names();
      tests.forEach(test -> quantities.add(test.row(names)));
      tests.stream()
          .min(Comparator.comparingDouble(RankUniformity::probability))
          .ifPresent(
              worst ->
                  models.add(
                      Tables.row(
                          names,
                          worst.ranks.size(),
                          (int) group.stream().filter(cell -> cell.outcome().isDoubtful()).count(),
                          tests.size(),
                          worst.quantity,
                          Math.min(1, tests.size() * worst.probability()))));
    }
    return models.isEmpty()
        ? List.of()
        : List.of(
            Tables.of(
                "calibration", "data,task,model,n,doubtful,quantities,least_uniform,p", models),
            Tables.of("ranks", "data,task,model,quantity,n,shift,spread,p,histogram", quantities));
  }

  private static List<RankUniformity> tests(List<CellResult> replications) {
    ListMultimap<String, Integer> ranks =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (CellResult cell : replications) {
      for (Statistic figure : cell.outcome().figures()) {
        if (figure.statistic().equals(CalibrationTask.RANK)) {
          ranks.put(figure.quantity(), (int) figure.value());
        }
      }
    }
    return Multimaps.asMap(ranks).entrySet().stream()
        .map(each -> of(each.getKey(), each.getValue()))
        .toList();
  }

  private List<Object> row(List<String> names) {
    int[] counts = new int[BINS];
    ranks.forEach(rank -> counts[rank * BINS / VALUES]++);
    String histogram =
        IntStream.of(counts).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    return Tables.row(names, quantity, ranks.size(), shift, spread, probability(), histogram);
  }
}
