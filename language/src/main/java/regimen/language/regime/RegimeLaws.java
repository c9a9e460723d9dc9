package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.resolve.Transitions;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Operator;
import regimen.language.syntax.Span;
import regimen.language.syntax.Statement;
import regimen.likelihood.Observations;

/**
 * A model's statements with their regime laws written out: a Markov chain as a law given the last
 * row and a start, and thresholds or change points as a count of the cuts that a row has passed.
 */
public final class RegimeLaws {
  static final String THRESHOLDS = "thresholds";
  static final String CHANGEPOINTS = "changepoints";
  private static final String MARKOV = "markov";
  private static final String PRESAMPLE = "presample";
  private static final int MAX_REGIMES = 100;

  private final List<Statement> written;
  private final List<Statement> statements = new ArrayList<>();
  private final List<CutLaw> cuts = new ArrayList<>();
  private final Set<String> held = new HashSet<>();

  /**
   * A series whose regimes are divided by thresholds or by break dates.
   *
   * @param sampled the parameter that holds the number of regimes, of which {@code count} is the
   *     most
   */
  record CutLaw(String series, Expression.Call law, int count, Optional<String> sampled) {
    boolean isOfDates() {
      return law.name().equals(CHANGEPOINTS);
    }

    /** The name of the parameters that it declares. */
    String cuts() {
      return isOfDates() ? "break" : "r";
    }
  }

  public RegimeLaws(List<Statement> written) {
    this.written = written;
    for (Statement statement : written) {
      String law = statement instanceof Statement.Draw draw ? draw.body().name() : "";
      switch (law) {
        case MARKOV -> markov((Statement.Draw) statement);
        case THRESHOLDS, CHANGEPOINTS -> cut((Statement.Draw) statement);
        default -> statements.add(givenStart(statement));
      }
    }
  }

  /** Whether a statement's law has an option, {@code min_share} or {@code min_duration}. */
  public static boolean takes(Statement statement, String option) {
    return statement instanceof Statement.Draw draw
        && draw.body()
            .name()
            .equals(Map.of("min_share", THRESHOLDS, "min_duration", CHANGEPOINTS).get(option));
  }

  /** A statement with another value of that option, if it takes it. */
  public static Statement with(Statement statement, String option, Expression value) {
    if (!takes(statement, option)) {
      return statement;
    }
    Expression.Call law = (Expression.Call) statement.body();
    Map<String, Expression> options = new LinkedHashMap<>(law.options());
    options.put(option, value);
    return new Statement.Draw(
        statement.at(),
        statement.targets(),
        new Expression.Call(law.at(), law.name(), law.arguments(), options),
        statement.ranges());
  }

  public List<Statement> statements() {
    return List.copyOf(statements);
  }

  /** The series whose presample lies in the regime of the first modelled row. */
  public Set<String> held() {
    return Set.copyOf(held);
  }

  List<CutLaw> cuts() {
    return cuts;
  }

  private void markov(Statement.Draw draw) {
    Expression.Call law = draw.body();
    Expression.Name target = series(draw, 1, "markov(P)", PRESAMPLE);
    Span at = law.at();
    Expression before = new Expression.Binary(at, Operator.MINUS, name(at, "t"), number(at, 1));
    Expression matrix = law.arguments().get(0);
    statements.add(
        new Statement.Draw(
            draw.at(),
            draw.targets(),
            call(at, Transitions.STEP, matrix, atRow(target, before)),
            draw.ranges()));
    List<Statement> starts = about(target.name()).filter(each -> !isGeneral(each)).toList();
    if (starts.isEmpty()) {
      statements.add(start(draw, call(at, Transitions.STATIONARY, matrix)));
    }
    if (held.contains(target.name()) && starts.stream().anyMatch(each -> index(each) != 1)) {
      throw at.error("With presample: first, a chain takes a start for row 1 only.");
    }
  }

  private static Statement start(Statement.Draw draw, Expression.Call law) {
    return new Statement.Draw(
        draw.at(),
        List.of(atRow(draw.targets().get(0), number(law.at(), 1))),
        law,
        draw.ranges().stream().filter(range -> !range.counter().equals("t")).toList());
  }

  /** A start such as {@code s[1] = 1} of a latent chain is a law with one value. */
  private Statement givenStart(Statement statement) {
    return statement instanceof Statement.Define start
            && !isGeneral(start)
            && !start.target().name().equals(Observations.Y)
            && about(start.target().name())
                .anyMatch(
                    each ->
                        isGeneral(each)
                            && each instanceof Statement.Draw draw
                            && Transitions.isFinite(draw.body()))
        ? new Statement.Draw(
            start.at(),
            start.targets(),
            call(start.body().at(), "choice", start.body()),
            start.ranges())
        : statement;
  }

  private void cut(Statement.Draw draw) {
    Expression.Call law = draw.body();
    Span at = law.at();
    boolean dates = law.name().equals(CHANGEPOINTS);
    Expression.Name target =
        dates
            ? series(draw, 1, "changepoints(3, min_duration: 22)", "min_duration", "stay")
            : series(draw, 2, "thresholds(x[t-1], 2, min_share: 0.1)", "min_share", PRESAMPLE);
    if (!draw.ranges().isEmpty()
        || about(target.name()).count() > 1
        || target.indices().size() > 1
        || cuts.stream().anyMatch(other -> other.isOfDates() == dates)) {
      throw at.error("A model has one series with " + law.name() + ", and that takes no start.");
    }
    Expression given = law.arguments().get(dates ? 0 : 1);
    Optional<Statement> prior =
        dates && given instanceof Expression.Name name && name.indices().isEmpty()
            ? about(name.name()).filter(Statement.Draw.class::isInstance).findFirst()
            : Optional.empty();
    CutLaw cut =
        new CutLaw(
            target.name(),
            law,
            count(prior.map(each -> most((Expression.Call) each.body())).orElse(given)),
            prior.map(each -> each.targets().get(0).name()));
    cuts.add(cut);
    declare(cut);
    Expression position = dates ? name(at, "t") : law.arguments().get(0);
    Expression regime = number(at, 1);
    for (int j = 1; j < cut.count(); j++) {
      Expression passed =
          new Expression.Binary(
              at, Operator.AT_MOST, name(at, cut.cuts(), number(at, j)), position);
      regime = new Expression.Binary(at, Operator.PLUS, regime, passed);
    }
    statements.add(new Statement.Define(draw.at(), target, regime, List.of()));
    if (held.contains(target.name())) {
      // The analysis, which finds the first modelled row, gives this start its value.
      statements.add(
          new Statement.Define(draw.at(), atRow(target, number(at, 1)), number(at, 1), List.of()));
    }
  }

  /** Gives the cuts that have no law of their own one that says nothing. */
  private void declare(CutLaw cut) {
    Span at = cut.law().at();
    Consumer<Expression> refuseSeries =
        part -> {
          if (part instanceof Expression.Name read
              && read.name().equals(cut.cuts())
              && read.indices().stream().anyMatch(RegimeLaws::readsRow)) {
            throw read.at()
                .error(
                    "%s declares %s[j], so no series can have that name. Rename it under 'columns'."
                        .formatted(cut.law().name(), cut.cuts()));
          }
        };
    for (Statement statement : written) {
      joined(statement.reads(), statement.targets()).forEach(read -> read.forEach(refuseSeries));
    }
    Set<Integer> given = about(cut.cuts()).map(RegimeLaws::index).collect(Collectors.toSet());
    for (int j = 1; j < cut.count() && !given.contains(0); j++) {
      if (!given.contains(j)) {
        statements.add(
            new Statement.Draw(
                at,
                List.of(name(at, cut.cuts(), number(at, j))),
                cut.isOfDates()
                    ? call(at, "discrete_uniform", number(at, 1), name(at, "T"))
                    : call(at, "flat"),
                List.of()));
      }
    }
  }

  private static boolean readsRow(Expression index) {
    return Expression.Name.is(index, "t")
        || (index instanceof Expression.Binary && readsRow(index.parts().get(0)));
  }

  /** The greatest value that the law of a sampled count allows. */
  private Expression most(Expression.Call law) {
    List<Expression> ends =
        law.arguments().stream().skip(law.name().equals("truncated") ? 1 : 0).toList();
    if (ends.isEmpty() || !Set.of("discrete_uniform", "choice", "truncated").contains(law.name())) {
      throw law.at()
          .error(
              "A number of regimes takes a law such as discrete_uniform(1, 6), choice(1, 2, 4) or"
                  + " truncated(poisson(2), 1, 8).");
    }
    return Collections.max(ends, Comparator.comparingDouble(this::constant));
  }

  private int count(Expression given) {
    double count = constant(given);
    if (!(count >= 2 && count <= MAX_REGIMES && count % 1 == 0)) {
      throw given.at().error("The number of regimes is a whole number from 2 to 100.");
    }
    return (int) count;
  }

  /** A number that is written out, here or in the definition of a name. */
  double constant(Expression given) {
    return number(given)
        .orElseThrow(
            () -> given.at().error("This must be a number, or a name that is defined as one."));
  }

  /** The same, if the expression is one. */
  Optional<Double> number(Expression given) {
    Expression value =
        given instanceof Expression.Name name && name.indices().isEmpty()
            ? about(name.name()).map(Statement::body).findFirst().orElse(given)
            : given;
    return value instanceof Expression.Literal literal
        ? Optional.of(literal.value())
        : Optional.empty();
  }

  /** The target of a regime law, once its arguments and options have been checked. */
  private Expression.Name series(
      Statement.Draw draw, int arguments, String example, String... options) {
    Expression.Call law = draw.body();
    if (draw.targets().size() > 1
        || !isGeneral(draw)
        || law.arguments().size() != arguments
        || !Set.of(options).containsAll(law.options().keySet())) {
      throw law.at()
          .error(
              "Write s[t] ~ %s. Its options are: %s."
                  .formatted(example, String.join(", ", options)));
    }
    Expression presample = law.options().get(PRESAMPLE);
    if (presample != null && !Expression.Name.is(presample, "first")) {
      throw presample
          .at()
          .error("Write presample: first, to keep the presample in the first modelled regime.");
    }
    if (presample != null) {
      held.add(draw.targets().get(0).name());
    }
    return draw.targets().get(0);
  }

  private Stream<Statement> about(String name) {
    return written.stream()
        .filter(each -> each.targets().stream().anyMatch(target -> target.name().equals(name)));
  }

  private static boolean isGeneral(Statement statement) {
    List<Expression> indices = statement.targets().get(0).indices();
    return !indices.isEmpty() && Expression.Name.is(indices.get(0), "t");
  }

  /** The first index of a statement's target if it is a number, or else zero. */
  private static int index(Statement statement) {
    List<Expression> indices = statement.targets().get(0).indices();
    return !indices.isEmpty() && indices.get(0) instanceof Expression.Literal literal
        ? (int) literal.value()
        : 0;
  }

  private static Expression.Name atRow(Expression.Name series, Expression row) {
    List<Expression> indices = new ArrayList<>(series.indices());
    indices.set(0, row);
    return new Expression.Name(series.at(), series.name(), indices);
  }

  private static Expression.Name name(Span at, String name, Expression... indices) {
    return new Expression.Name(at, name, List.of(indices));
  }

  static Expression number(Span at, int value) {
    return new Expression.Literal(at, value, Integer.toString(value));
  }

  private static Expression.Call call(Span at, String name, Expression... arguments) {
    return new Expression.Call(at, name, List.of(arguments), Map.of());
  }
}
