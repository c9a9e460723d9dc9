package regimen.language.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Operator;
import regimen.language.syntax.Parser;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Statement;
import regimen.likelihood.UnknownPast;
import regimen.likelihood.start.LagQuadrature;
import regimen.spec.Block;

/**
 * A model's statements with an unknown past for each {@code memory} that predicts a series from its
 * own earlier values. That past is fractional noise of the same order, whose shocks have the sd of
 * the series' law in row 1.
 */
public final class UnknownStart {
  private static final Set<String> MEAN_AND_SD = Set.of("normal", "skew_t", "ged", "nig");

  private final List<Statement> written;
  private final List<String> added = new ArrayList<>();
  // By the text of a memory, the series that is added to it.
  private final Map<String, String> effects = new LinkedHashMap<>();

  private UnknownStart(List<Statement> written) {
    this.written = written;
    for (Statement statement : written) {
      memories(statement.body()).forEach(call -> add(call, statement));
    }
  }

  /**
   * The statements, with each past written out.
   *
   * @throws regimen.spec.ModelException if the equations do not say what a memory's past is
   */
  public static List<Statement> of(List<Statement> written) {
    UnknownStart start = new UnknownStart(written);
    String added = String.join("\n", start.added);
    return Stream.concat(
            Parser.statements(added, line -> "the unknown start").stream(),
            written.stream().map(start::extended))
        .toList();
  }

  public static boolean hasMemory(List<Statement> statements) {
    return statements.stream().anyMatch(each -> !memories(each.body()).isEmpty());
  }

  /** The statement that declares the standard normal values of a past. */
  public static String values(String name, int count) {
    return "%s[i] ~ normal(0, 1) for i in 1:%s".formatted(name, count);
  }

  /**
   * The statements of a series that adds an unknown past to a memory that begins at row 1.
   *
   * @param values the name of {@link UnknownPast#SAMPLED_RANK} standard normal values
   * @param sd that of the unobserved shocks; if it reads the row, then in row 1
   */
  public static List<String> effect(String name, String values, String order, String sd) {
    String d = order.matches("[\\w\\[\\]]+") ? order : "(" + order + ")";
    LagQuadrature nodes = new LagQuadrature(UnknownPast.SAMPLED_RANK);
    StringJoiner sum = new StringJoiner(" + ", "(", ")");
    for (int i = 0; i < nodes.size(); i++) {
      sum.add(
          String.format(
              Locale.ROOT,
              "%1$s[%2$d] * %3$.7g * exp(lgamma(%4$.7g + %5$s) - lgamma(%4$.7g)"
                  + " - lgamma(1 + %5$s)) / (t + %6$.7g)",
              values,
              i + 1,
              nodes.spread(i),
              nodes.lag(i) + 1,
              d,
              nodes.lag(i)));
    }
    boolean varies = sd.matches(".*\\bt\\b.*");
    return List.of(
        name + "_before[1] = 0",
        "%1$s_before[t] = %1$s_size[t-1] * (t - 1 - %2$s) / (t - 1)".formatted(name, d),
        "%1$s_size[t] = %1$s_before[t] + (t == 1) * %2$s"
            .formatted(name, varies ? d + " * " + sd : d),
        "%1$s[t] = %2$s%1$s_size[t] * %3$s".formatted(name, varies ? "" : sd + " * ", sum));
  }

  private static List<Expression.Call> memories(Expression expression) {
    List<Expression.Call> calls = new ArrayList<>();
    expression.forEach(
        part -> {
          if (part instanceof Expression.Call call && call.name().equals("memory")) {
            calls.add(call);
          }
        });
    return calls;
  }

  private void add(Expression.Call call, Statement statement) {
    String text = Printer.text(call);
    if (effects.containsKey(text)) {
      return;
    }
    if (call.arguments().size() != 2
        || !call.options().isEmpty()
        || !statement.ranges().isEmpty()
        || reads(call.arguments().get(1), name -> name.name().equals("t"), new HashSet<>())) {
      throw call.at()
          .error("An unknown start needs memory(z, d) with all lags, one order and no 'for'.");
    }
    Statement.Draw draw =
        predicted(call)
            .orElseThrow(
                () ->
                    call.at()
                        .error(
                            "An unknown start needs each memory to be added to the mean of the"
                                + " series that it remembers, as in y[t] ~ normal(mu + memory(z,"
                                + " d), sigma) with z[t] = y[t] - mu. Remove 'start'."));
    List<Expression> law = draw.body().arguments();
    boolean student = !MEAN_AND_SD.contains(draw.body().name());
    Expression spread = law.get(student ? 2 : 1);
    if (beginsLate(call.arguments().get(0), new HashSet<>())
        || beginsLate(spread, new HashSet<>())) {
      throw call.at()
          .error(
              "An unknown start needs this series, and the spread of its law, to exist from row 1."
                  + " Give what they read a start, or remove 'start'.");
    }
    String sd = "(" + Printer.text(spread) + ")";
    sd += student ? " * sqrt((%1$s) / ((%1$s) - 2))".formatted(Printer.text(law.get(0))) : "";
    String number = effects.isEmpty() ? "" : "" + (effects.size() + 1);
    String values = "past" + number + Block.AUXILIARY;
    effects.put(text, values + "effect");
    added.add(values(values, UnknownPast.SAMPLED_RANK));
    added.addAll(effect(values + "effect", values, Printer.text(call.arguments().get(1)), sd));
  }

  /** The law of the series that a memory remembers, if the memory is a term of its mean. */
  private Optional<Statement.Draw> predicted(Expression.Call memory) {
    for (Statement statement : written) {
      if (statement instanceof Statement.Draw draw && draw.targets().size() == 1) {
        List<Expression> law = draw.body().arguments();
        boolean student = draw.body().name().equals("student_t");
        String series = draw.targets().get(0).name();
        if ((student || MEAN_AND_SD.contains(draw.body().name()))
            && law.size() > (student ? 2 : 1)
            && isTermOf(law.get(student ? 1 : 0), Printer.text(memory), new HashSet<>())
            && reads(
                memory.arguments().get(0), name -> name.name().equals(series), new HashSet<>())) {
          return Optional.of(draw);
        }
      }
    }
    return Optional.empty();
  }

  private boolean isTermOf(Expression sum, String term, Set<String> seen) {
    if (sum instanceof Expression.Binary both) {
      boolean plus = both.operator() == Operator.PLUS;
      return ((plus || both.operator() == Operator.MINUS) && isTermOf(both.left(), term, seen))
          || (plus && isTermOf(both.right(), term, seen));
    }
    return (sum instanceof Expression.Name name && !isLagged(name) && seen.add(name.name()))
        ? definitions(name).anyMatch(each -> isTermOf(each.body(), term, seen))
        : Printer.text(sum).equals(term);
  }

  /** Whether an expression, or a definition that it rests on, reads such a name. */
  private boolean reads(Expression expression, Predicate<Expression.Name> test, Set<String> seen) {
    return (expression instanceof Expression.Name name
            && (test.test(name)
                || (seen.add(name.name())
                    && definitions(name).anyMatch(each -> reads(each.body(), test, seen)))))
        || expression.parts().stream().anyMatch(part -> reads(part, test, seen));
  }

  /** Whether an expression may lack a value in row 1. */
  private boolean beginsLate(Expression expression, Set<String> seen) {
    if (expression instanceof Expression.Name name) {
      if (isLagged(name)) {
        return true;
      }
      List<Statement> about =
          written.stream().filter(each -> defines(each, name) && isSeriesRule(each)).toList();
      boolean started =
          written.stream()
              .anyMatch(
                  each ->
                      defines(each, name) && Printer.text(each).startsWith(name.name() + "[1]"));
      if (!started
          && seen.add(name.name())
          && about.stream().anyMatch(each -> isLate(each, seen))) {
        return true;
      }
    }
    return expression.parts().stream().anyMatch(part -> beginsLate(part, seen));
  }

  /** Of the series with a law, only regimes that follow a lagged series begin with their law. */
  private boolean isLate(Statement rule, Set<String> seen) {
    if (rule instanceof Statement.Draw draw) {
      boolean follows = draw.body().name().equals("thresholds");
      return follows
          ? !draw.body().options().containsKey("presample")
          : isLatentAndLate(draw, seen);
    }
    return rule.ranges().stream().anyMatch(range -> range.counter().equals("t"))
        || beginsLate(rule.body(), seen);
  }

  private boolean isLatentAndLate(Statement.Draw draw, Set<String> seen) {
    return !draw.targets().get(0).name().equals("y") && beginsLate(draw.body(), seen);
  }

  private static boolean isSeriesRule(Statement statement) {
    List<Expression> indices = statement.targets().get(0).indices();
    return !indices.isEmpty() && Expression.Name.is(indices.get(0), "t");
  }

  private static boolean isLagged(Expression.Name name) {
    return !name.indices().isEmpty()
        && name.indices().get(0) instanceof Expression.Binary index
        && Printer.text(index).matches("t\\b.*");
  }

  private static boolean defines(Statement statement, Expression.Name name) {
    return statement.targets().stream().anyMatch(target -> target.name().equals(name.name()));
  }

  private Stream<Statement> definitions(Expression.Name name) {
    return written.stream().filter(each -> each instanceof Statement.Define && defines(each, name));
  }

  private Statement extended(Statement statement) {
    Expression body = extended(statement.body());
    if (statement instanceof Statement.Draw draw) {
      return new Statement.Draw(draw.at(), draw.targets(), (Expression.Call) body, draw.ranges());
    }
    return statement instanceof Statement.Define define
        ? new Statement.Define(define.at(), define.target(), body, define.ranges())
        : statement;
  }

  private Expression extended(Expression expression) {
    if (memories(expression).isEmpty()) {
      return expression;
    }
    String effect = effects.get(Printer.text(expression));
    if (effect != null) {
      Expression row = new Expression.Name(expression.at(), "t", List.of());
      Expression read = new Expression.Name(expression.at(), effect, List.of(row));
      return new Expression.Binary(expression.at(), Operator.PLUS, expression, read);
    }
    if (expression instanceof Expression.Binary both) {
      return new Expression.Binary(
          both.at(), both.operator(), extended(both.left()), extended(both.right()));
    }
    if (expression instanceof Expression.Unary one) {
      return new Expression.Unary(one.at(), one.operator(), extended(one.operand()));
    }
    if (expression instanceof Expression.Call call) {
      List<Expression> arguments = call.arguments().stream().map(this::extended).toList();
      return new Expression.Call(call.at(), call.name(), arguments, call.options());
    }
    throw expression.at().error("An unknown start needs this memory on a line of its own.");
  }
}
