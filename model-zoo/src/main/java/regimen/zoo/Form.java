package regimen.zoo;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.likelihood.Observations;
import regimen.spec.Internal;
import regimen.zoo.keyed.RegimeRule;

/** The way in which a model file gives its model, and what it says before there are any data. */
@Internal
public interface Form {

  /** The keys that belong to this form alone. */
  List<String> keys();

  /** The columns that the model reads besides y, with where each is first named. */
  Map<String, Setting> columns();

  /** The series that it gives a law. */
  default List<String> observed() {
    return List.of(Observations.Y);
  }

  /** The further columns that it observes if the data have them. */
  default List<String> optionalColumns() {
    return List.of();
  }

  /** The number of leading rows that are not scored, on these data or on any. */
  int unscoredRows(Recipe recipe, Optional<Observations> data);

  /** The name of every block that can be given a prior. */
  List<String> blockNames();

  /** The blocks that a key under {@code priors} or {@code samplers} stands for. */
  default List<String> matching(String key, List<String> blocks) {
    return blocks.stream()
        .filter(block -> block.equals(key) || block.startsWith(key + "["))
        .toList();
  }

  /** The file's {@code regimes}. */
  default Optional<RegimeRule> regimes() {
    return Optional.empty();
  }

  /** Whether it takes a past as zero that {@code start: unknown} would allow for. */
  default boolean startsFromZero() {
    return false;
  }

  /** Whether a parameter's default prior ends at a value that ordinary data have. */
  default boolean mayRestOnBound(String parameter) {
    return false;
  }

  /** The number of regimes. */
  int count();

  /** The plug-ins whose parts it uses. */
  List<String> plugins();

  /** The lines of a model file that give its own keys and the presample. */
  public List<String> yaml();

  List<String> equationText();

  SeriesModel bind(Recipe recipe, Observations data);

  /** The presample that a file asks for; the lags in use may need more. */
  static int presample(Map<String, Setting> keys) {
    return Setting.mapping(keys, "").get("presample", "0").whole("presample", 0, Integer.MAX_VALUE);
  }

  /** What could be added to the model if its residuals fail a check. */
  default Remedies remedies() {
    return Remedies.NONE;
  }
}
