package regimen.runs.compare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.zoo.Recipe;

/** A model to compare, under the name that the ranking shows. */
public record Candidate(String name, Recipe recipe) {
  private static final int MOST = 200;
  private static final Pattern RANGE = Pattern.compile("(-?\\d+)\\s*\\.\\.\\s*(-?\\d+)");

  public static Candidate of(Recipe recipe) {
    return new Candidate(recipe.name(), recipe);
  }

  /**
   * Replaces each model that has a key by one model for each of some values.
   *
   * @param variation such as {@code regimes.count=2..5} or {@code noise=normal,student}; a comma
   *     inside brackets belongs to its value, and {@code har:} before the key keeps it to that
   *     model
   * @throws ModelException if no model has the key, or one refuses a value
   */
  public static List<Candidate> vary(List<Candidate> models, String variation) {
    String[] parts = variation.split("=", 2);
    String place = "--vary " + variation + ": ";
    if (parts.length < 2) {
      throw new ModelException(place + "expected key=values, such as regimes.count=2..5.");
    }
    String key = keyOf(variation);
    List<Candidate> chosen = addressed(models, variation, place);
    List<String> values = values(parts[1].strip(), place);
    if (chosen.stream().noneMatch(model -> model.recipe.has(key))) {
      String hint = "'regimen models NAME' shows a model's keys.";
      throw new ModelException(place + "none of the models has the key " + key + ". " + hint);
    }
    List<Candidate> varied = new ArrayList<>();
    for (Candidate model : models) {
      if (chosen.contains(model) && model.recipe.has(key)) {
        values.forEach(value -> varied.add(model.variant(key + "=" + value)));
      } else {
        varied.add(model);
      }
      requireFew(varied.size(), place);
    }
    return List.copyOf(varied);
  }

  /**
   * Applies assignments to every model. A key of {@code regimes}, {@code priors} or {@code
   * samplers} that only some of the models have goes to those alone, and one such as {@code
   * gjr:series.column} to the model of that name.
   */
  public static List<Candidate> set(List<Candidate> models, List<String> assignments) {
    List<Candidate> result = new ArrayList<>();
    for (Candidate model : models) {
      List<String> own =
          assignments.stream()
              .filter(each -> model.takes(each, addressed(models, each, "--set " + each + ": ")))
              .map(each -> each.substring(nameEnd(each) + 1))
              .toList();
      result.add(own.isEmpty() ? model : new Candidate(model.name, model.recipe.set(own)));
    }
    return List.copyOf(result);
  }

  private boolean takes(String assignment, List<Candidate> models) {
    String key = keyOf(assignment);
    return models.contains(this)
        && (!key.matches("(regimes|priors|samplers)\\..*")
            || recipe.has(key)
            || models.stream().noneMatch(model -> model.recipe.has(key)));
  }

  /** The key of an assignment, without the name of any model before it. */
  @Internal
  public static String keyOf(String assignment) {
    return assignment.substring(nameEnd(assignment) + 1).split("=", 2)[0].strip();
  }

  /** Where the colon after a model's name is; -1 if there is none. */
  private static int nameEnd(String assignment) {
    return assignment.lastIndexOf(':', assignment.indexOf('='));
  }

  /** The models that an assignment names, by their name or file; all, if it names none. */
  private static List<Candidate> addressed(
      List<Candidate> models, String assignment, String place) {
    if (nameEnd(assignment) < 0) {
      return models;
    }
    String name =
        assignment
            .substring(0, nameEnd(assignment))
            .strip()
            .replaceAll("(?i).*[/\\\\]|\\.(ya?ml|json)$", "");
    List<Candidate> named =
        models.stream().filter(model -> model.recipe.name().equals(name)).toList();
    if (named.isEmpty()) {
      List<String> names = models.stream().map(model -> model.recipe.name()).distinct().toList();
      throw new ModelException(
          place + "no model is called '" + name + "'. " + Spelling.suggest(name, names));
    }
    return named;
  }

  private Candidate variant(String assignment) {
    try {
      return new Candidate(name + " " + assignment, recipe.set(assignment));
    } catch (ModelException e) {
      throw new ModelException(
          name + ", " + String.valueOf(e.getMessage()).replace("--set ", "--vary "), e);
    }
  }

  private static List<String> values(String text, String place) {
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      BigInteger first = new BigInteger(range.group(1));
      BigInteger width = new BigInteger(range.group(2)).subtract(first);
      if (width.signum() < 0) {
        throw new ModelException(place + "the range is empty. Put the smaller number first.");
      }
      int count = width.min(BigInteger.valueOf(MOST)).intValue() + 1;
      requireFew(count, place);
      return IntStream.range(0, count)
          .mapToObj(i -> first.add(BigInteger.valueOf(i)).toString())
          .toList();
    }
    List<String> values = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ',';
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (i == text.length() || (c == ',' && depth == 0)) {
        values.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (values.contains("")) {
      throw new ModelException(place + "a value is empty.");
    }
    return values;
  }

  private static void requireFew(int count, String place) {
    if (count > MOST) {
      throw new ModelException(place + "that makes more than " + MOST + " models.");
    }
  }
}
