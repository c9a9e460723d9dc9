package regimen.zoo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.spec.Catalogue;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.PriorLaw;

/** A prior as a model file writes it: a number, a parameter's name, or a call on such things. */
record PriorText(String head, List<PriorText> arguments, @Nullable PriorLaw family) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?\\.?inf(inity)?");
  private static final int MAX_NESTING = 8;

  static PriorText parse(String text) {
    return parse(text.strip(), 0);
  }

  private static PriorText parse(String text, int depth) {
    int open = text.indexOf('(');
    if (open < 0) {
      return new PriorText(text, List.of(), null);
    }
    if (!text.endsWith(")") || depth > MAX_NESTING) {
      throw new ModelException(
          "The brackets of '" + text + "' do not match. Inside { } or [ ], put a prior in quotes.");
    }
    String head = text.substring(0, open).strip();
    Catalogue catalogue = Catalogue.current();
    PriorLaw family = catalogue.find(PriorLaw.class, head).orElse(null);
    if (family == null) {
      throw new ModelException(
          "'" + head + "' is no prior. " + catalogue.suggest(PriorLaw.class, head));
    }
    String signature = String.join(", ", family.arguments());
    List<PriorText> arguments = new ArrayList<>();
    int level = 0;
    for (int i = open + 1, from = i; i < text.length(); i++) {
      char c = text.charAt(i);
      if (level == 0 && (c == ',' || i == text.length() - 1)) {
        arguments.add(parse(text.substring(from, i).strip(), depth + 1));
        from = i + 1;
      }
      level += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    if (level != -1 || (!signature.isEmpty() && arguments.size() != family.arguments().size())) {
      throw new ModelException(
          "'%s' should read %s(%s)."
              .formatted(text, head, signature.isEmpty() ? "a, b, ..." : signature));
    }
    return new PriorText(head, arguments, family);
  }

  static double number(String text, String what) {
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (!NUMBER.matcher(text).matches()) {
      throw new ModelException(what + " must be a number, not '" + text + "'.");
    }
    return Double.parseDouble(text);
  }

  static int whole(String text, String what, int least, int most) {
    double number = number(text, what);
    if (number != Math.rint(number) || number < least || number > most) {
      throw new ModelException(
          "%s must be a whole number from %d to %d, not %s.".formatted(what, least, most, text));
    }
    return (int) number;
  }

  boolean isCall(String name) {
    return head.equals(name) && !arguments.isEmpty();
  }

  /** The parameters that appear as arguments. */
  List<String> parents() {
    return arguments.stream()
        .flatMap(a -> a.isName() ? Stream.of(a.head) : a.parents().stream())
        .distinct()
        .toList();
  }

  /** The arguments, which must all be numbers. */
  double[] numbers() {
    String what = "Each argument of " + head;
    return arguments.stream().mapToDouble(a -> number(a.head, what)).toArray();
  }

  /**
   * The law, given the values of its {@link #parents()}.
   *
   * @param whole whether it is for a whole number, so that "uniform" means the discrete law
   */
  Distribution law(ToDoubleFunction<String> parents, boolean whole) {
    if (family == null) {
      return Distributions.fixed(number(head, "A prior is a law such as normal(0, 1), or else it"));
    }
    if (family == BuiltInPrior.TRUNCATED) {
      return Distributions.truncated(
          arguments.get(0).law(parents, whole),
          arguments.get(1).value(parents),
          arguments.get(2).value(parents));
    }
    if (family == BuiltInPrior.CENTRED || family == BuiltInPrior.DIRICHLET) {
      return family.of();
    }
    double[] x =
        family == BuiltInPrior.CHOICE
            ? numbers()
            : arguments.stream().mapToDouble(argument -> argument.value(parents)).toArray();
    return whole && family == BuiltInPrior.UNIFORM ? wholeRange(x[0], x[1]) : family.of(x);
  }

  private boolean isName() {
    return arguments.isEmpty()
        && !NUMBER.matcher(head).matches()
        && !INFINITY.matcher(head).matches();
  }

  private double value(ToDoubleFunction<String> parents) {
    return isName() ? parents.applyAsDouble(head) : number(head, "The argument");
  }

  private static Distribution wholeRange(double lower, double upper) {
    if (!(lower <= upper && upper - lower <= 1e7)) {
      throw new ModelException("A uniform law on whole numbers needs 1 to 10,000,000 values.");
    }
    return Distributions.choice(IntStream.rangeClosed(whole(lower), whole(upper)).toArray());
  }

  static int whole(double value) {
    if (value != (int) value) {
      throw new ModelException("Expected a whole number, not " + value + ".");
    }
    return (int) value;
  }
}
