package regimen.language.resolve;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Parser;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.ModelException;
import regimen.spec.Spelling;

/** The laws and fixed values under {@code priors}, which replace those of the equations. */
public final class Overrides {
  private static final Pattern KEY = Pattern.compile("[^\\[\\]]+(\\[\\d{1,9}(,\\d{1,9})*+\\])?");

  private final Map<String, Expression.Call> laws = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  /** From each name or element to its law, or to its number or vector. */
  public Overrides(Map<String, String> priors) {
    priors.forEach(
        (key, text) -> {
          Expression given = Parser.expression(text, "priors." + key);
          String name = key.replace(" ", "");
          if (!KEY.matcher(name).matches()) {
            throw given
                .at()
                .error("A prior is for a name, such as mu, or for an element, such as mu[2].");
          }
          boolean isLaw = given instanceof Expression.Call || Expression.Name.is(given, "flat");
          laws.put(
              name,
              isLaw
                  ? Parser.law(given)
                  : new Expression.Call(given.at(), "fixed", List.of(given), Map.of()));
        });
  }

  /** The laws by name or element. */
  public Map<String, Expression.Call> all() {
    return Collections.unmodifiableMap(laws);
  }

  public static String family(String key) {
    return key.replaceFirst("\\[.*", "");
  }

  boolean hasElementOf(String name) {
    return laws.keySet().stream().anyMatch(key -> key.startsWith(name + "["));
  }

  /** The law for the longest part of these indices that has one. */
  Optional<Expression.Call> find(String name, List<Term> indices) {
    Expression.Call law = null;
    int[] known =
        indices.stream()
            .takeWhile(Term.Constant.class::isInstance)
            .mapToInt(index -> (int) ((Term.Constant) index).value())
            .toArray();
    for (int length = 0; length <= known.length; length++) {
      String key = Variable.indexed(name, Arrays.copyOf(known, length));
      used.add(key);
      law = laws.getOrDefault(key, law);
    }
    return Optional.ofNullable(law);
  }

  /** Refuses a law that found no parameter. */
  void requireAllUsed() {
    for (Map.Entry<String, Expression.Call> entry : laws.entrySet()) {
      if (!used.contains(entry.getKey())) {
        throw new ModelException(
            "%s: The equations give no parameter %s a law of its own. %s"
                .formatted(
                    entry.getValue().at().place(),
                    entry.getKey(),
                    Spelling.suggest(entry.getKey(), new TreeSet<>(used))));
      }
    }
  }
}
