package regimen.language;

import static regimen.language.tree.Sequences.joined;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.regime.MoreRegimes;
import regimen.language.regime.RegimeLaws;
import regimen.language.resolve.Names;
import regimen.language.resolve.Resolver;
import regimen.language.resolve.UnknownStart;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Parser;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Statement;
import regimen.likelihood.Observations;
import regimen.spec.Internal;
import regimen.spec.ModelException;

/**
 * The equations of a written model, before there are any data. Immutable.
 *
 * <pre>{@code
 * Program program = Program.parse("mu ~ normal(0, 1)\ny[t] ~ normal(mu, 1)");
 * Model graph = program.bind(Observations.of(y), Program.Options.NONE).graph();
 * }</pre>
 *
 * <p>Each fault of a model is a {@link ModelException} that shows its line.
 */
public final class Program {
  private final List<Statement> statements;
  private final Names names;

  /**
   * What a model file says beside its equations.
   *
   * @param presample the least number of leading rows that are not scored
   * @param priors for a name or an element, a law or a number in place of its prior
   * @param keep the derived arrays and series to report
   */
  public record Options(int presample, Map<String, String> priors, List<String> keep) {
    public static final Options NONE = new Options(0, Map.of(), List.of());
  }

  private Program(List<Statement> statements) {
    this.statements = statements;
    names = new Names(new RegimeLaws(statements).statements());
  }

  public static Program parse(String text) {
    return parse(text, line -> "line " + line);
  }

  /** Parses a text whose lines, counted from 1, messages call by these places. */
  public static Program parse(String text, IntFunction<String> places) {
    return new Program(Parser.statements(text, places));
  }

  /** Whether it has a long memory, whose past is zero unless it is given an unknown one. */
  public boolean hasMemory() {
    return UnknownStart.hasMemory(statements);
  }

  /**
   * The same model with an unobserved past for each memory, as under {@code start: unknown}.
   *
   * @throws ModelException unless each memory is added to the mean of the series that it remembers
   */
  public Program withUnknownStart() {
    return new Program(UnknownStart.of(statements));
  }

  @Internal
  public List<Statement> statements() {
    return statements;
  }

  /** Each statement as one line of text. */
  public List<String> equations() {
    return statements.stream().map(Printer::text).toList();
  }

  /** Whether one of its regime laws takes an option: {@code min_share} or {@code min_duration}. */
  public boolean takes(String option) {
    return statements.stream().anyMatch(each -> RegimeLaws.takes(each, option));
  }

  /** Its text with another value of such an option, which messages call by a place. */
  public String textWith(String option, String value, String place) {
    Expression given = Parser.expression(value, place);
    return statements.stream()
        .map(each -> Printer.text(RegimeLaws.with(each, option, given)))
        .collect(Collectors.joining("\n"));
  }

  /** The text of a change-point model with so many regimes, the further ones like its last. */
  @Internal
  public String textWithRegimes(int total) {
    return MoreRegimes.of(statements, total).stream()
        .map(Printer::text)
        .collect(Collectors.joining("\n"));
  }

  /** Whether it is a time series: whether any statement is about the row t. */
  public boolean hasRows() {
    return names.hasRows();
  }

  /** The names that it reads and never defines, which the data must have. */
  public List<String> inputs() {
    return names.inputs();
  }

  /**
   * The error for an input that the data lack, which shows where it is read.
   *
   * @param available the names that the data have
   */
  public ModelException missing(String input, Collection<String> available) {
    String message =
        Resolver.unknownName(input, new TreeSet<>(joined(names.defined(), List.copyOf(available))));
    return names
        .firstRead(input)
        .map(read -> read.at().error(message))
        .orElse(new ModelException(message));
  }

  /** The other names that it takes from the data if they are there: those that have only laws. */
  public List<String> observable() {
    Stream<String> count =
        Stream.of("T").filter(name -> !hasRows() && names.firstRead(name).isPresent());
    return Stream.concat(names.defined().stream().filter(names::isOnlyDrawn), count).toList();
  }

  /** Those of them that have a law for each row, but for those that may be latent chains. */
  public List<String> drawnSeries() {
    return observable().stream()
        .filter(names::isSeries)
        .filter(name -> !names.looksLatent(name) && !names.isChain(name))
        .toList();
  }

  /** The names that are parameters unless the data have them. */
  public List<String> parameterNames() {
    return names.defined().stream()
        .filter(
            name -> names.statementsOf(name).stream().anyMatch(Statement.Draw.class::isInstance))
        .filter(name -> !names.looksLatent(name) || !names.isOnlyDrawn(name))
        .filter(name -> !drawnSeries().contains(name) && !names.isChain(name))
        .toList();
  }

  /** Compiles the model for some data. Code is shared with earlier bindings of the same text. */
  public BoundProgram bind(Observations data, Options options) {
    return BoundProgram.of(statements, data, options);
  }
}
