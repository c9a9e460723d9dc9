package regimen.study.grid;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.Series;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/**
 * One series of a study: a file, a symbol of a panel, or a replication.
 *
 * @param series null if it could not be read or simulated, for the reason in {@code failure}. A
 *     replication is drawn again when it is asked for.
 * @param truth what it was simulated from; null for real data
 */
public record Dataset(
    String name,
    int replication,
    @Nullable Supplier<Series> series,
    String failure,
    @Nullable Truth truth) {
  /**
   * The values that a replication was drawn with.
   *
   * @param model the name of the study's model that counts as true; empty if none does
   */
  public record Truth(String model, int regimes, Map<String, Double> parameters) {
    /** What a model can be judged by: an index means the same only among as many regimes. */
    Map<String, Double> comparableWith(Recipe fitted) {
      Map<String, Double> kept = new TreeMap<>(parameters);
      boolean alike = fitted.regimeCount() == regimes && !fitted.has("priors.count");
      kept.keySet().removeIf(name -> name.contains("[") && !alike);
      return kept;
    }
  }

  /** What reading the file gave cause to say, such as that rows were dropped. */
  public Stream<String> warnings() {
    return series == null || truth != null
        ? Stream.empty()
        : series.get().warnings().stream().map(text -> name + ": " + text);
  }

  static Dataset attempt(String name, int replication, Supplier<Dataset> make) {
    try {
      return make.get();
    } catch (DataException | ModelException e) {
      return new Dataset(name, replication, null, String.valueOf(e.getMessage()), null);
    }
  }
}
