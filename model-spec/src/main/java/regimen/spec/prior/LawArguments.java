package regimen.spec.prior;

import java.util.Arrays;
import java.util.stream.Collectors;
import regimen.spec.ModelException;

/** Checks and prints the arguments of a law. */
final class LawArguments {
  private LawArguments() {}

  static void requireFinite(String law, String argument, double value) {
    if (!Double.isFinite(value)) {
      throw new ModelException(
          "The %s of %s must be a finite number, not %s.".formatted(argument, law, value));
    }
  }

  static void requirePositive(String law, String argument, double value) {
    requireFinite(law, argument, value);
    if (value <= 0) {
      throw new ModelException(
          "The %s of %s must be positive, not %s.".formatted(argument, law, text(value)));
    }
  }

  static void requireMoments(String law, double mean, double sd) {
    requireFinite(law, "mean", mean);
    requirePositive(law, "standard deviation", sd);
  }

  static void requireInside(String law, String argument, double value, double lower, double upper) {
    if (!(value > lower && value < upper)) {
      throw new ModelException(
          "The %s of %s must lie strictly between %s and %s, not %s."
              .formatted(argument, law, text(lower), text(upper), text(value)));
    }
  }

  static void requireProbability(String law, double p) {
    if (!(p >= 0 && p <= 1)) {
      throw new ModelException("The p of %s must lie from 0 to 1, not %s.".formatted(law, text(p)));
    }
  }

  static String call(String law, double... arguments) {
    return Arrays.stream(arguments)
        .mapToObj(LawArguments::text)
        .collect(Collectors.joining(", ", law + "(", ")"));
  }

  /** Text that reads back as the same number. */
  static String text(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace('E', 'e');
  }
}
