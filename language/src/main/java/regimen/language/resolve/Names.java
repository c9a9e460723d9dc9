package regimen.language.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Operator;
import regimen.language.syntax.Range;
import regimen.language.syntax.Statement;
import regimen.likelihood.Observations;

/** What the text alone says about each name, before there are any data. */
public final class Names {
  static final String ROW = "t";
  static final String ROWS = "T";
  static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "inf", Double.POSITIVE_INFINITY, "Inf", Double.POSITIVE_INFINITY);

  private final Map<String, List<Statement>> statements = new LinkedHashMap<>();
  private final Map<String, Set<String>> needs = new HashMap<>();
  private final Map<String, Expression.Name> reads = new LinkedHashMap<>();
  private final Set<String> series = new LinkedHashSet<>();
  private final Set<String> readByRow = new LinkedHashSet<>();
  private final Set<String> indices = new HashSet<>();
  private Set<String> current = new LinkedHashSet<>();

  public Names(List<Statement> all) {
    for (Statement statement : all) {
      current = new LinkedHashSet<>();
      // For each counter, whether it moves with the row.
      Map<String, Boolean> counters = new HashMap<>();
      for (Range range : statement.ranges()) {
        enter(range, counters);
        counters.put(range.counter(), isOverRows(range));
      }
      for (Expression.Name target : statement.targets()) {
        if (target.name().equals(ROW) || target.name().equals(ROWS)) {
          throw target.at().error("t is the row, and T the number of rows. Choose another name.");
        }
        statements.computeIfAbsent(target.name(), name -> new ArrayList<>()).add(statement);
        if (!target.indices().isEmpty() && movesWithRow(target.indices().get(0), counters)) {
          series.add(target.name());
          counters.put(ROW, true);
        }
        target.indices().forEach(index -> visit(index, counters));
      }
      visit(statement.body(), counters);
      for (Expression.Name target : statement.targets()) {
        needs.computeIfAbsent(target.name(), name -> new LinkedHashSet<>()).addAll(current);
      }
    }
  }

  /** Whether a range is {@code t in first:T}, which only says where a series' rule begins. */
  static boolean isOverRows(Range range) {
    return range.counter().equals(ROW) && Expression.Name.is(range.to(), ROWS);
  }

  private void enter(Range range, Map<String, Boolean> counters) {
    for (Expression end : List.of(range.from(), range.to())) {
      visit(end, counters);
      noteIndex(end);
    }
    counters.put(range.counter(), movesWithRow(range.to(), counters));
  }

  private void visit(Expression expression, Map<String, Boolean> counters) {
    if (expression instanceof Expression.Reduction reduction) {
      Map<String, Boolean> inner = new HashMap<>(counters);
      reduction.ranges().forEach(range -> enter(range, inner));
      visit(reduction.body(), inner);
      return;
    }
    if (expression instanceof Expression.Name name && !counters.containsKey(name.name())) {
      reads.putIfAbsent(name.name(), name);
      current.add(name.name());
      name.indices().forEach(this::noteIndex);
      if (!name.indices().isEmpty() && movesWithRow(name.indices().get(0), counters)) {
        readByRow.add(name.name());
      }
    }
    if (expression instanceof Expression.Call call
        && call.name().equals("memory")
        && !call.arguments().isEmpty()) {
      bareNames(call.arguments().get(0), readByRow);
    }
    // The first argument of truncated is a law, which may be a bare word.
    boolean bareLaw =
        expression instanceof Expression.Call call
            && call.name().equals("truncated")
            && !call.arguments().isEmpty()
            && call.arguments().get(0) instanceof Expression.Name;
    expression.parts().stream().skip(bareLaw ? 1 : 0).forEach(part -> visit(part, counters));
  }

  private static void bareNames(Expression expression, Set<String> found) {
    if (expression instanceof Expression.Name name) {
      found.addAll(name.indices().isEmpty() ? List.of(name.name()) : List.of());
    } else {
      expression.parts().forEach(part -> bareNames(part, found));
    }
  }

  private void noteIndex(Expression index) {
    if (index instanceof Expression.Name name) {
      indices.add(name.name());
    } else if (index instanceof Expression.Binary sum
        && sum.operator().precedence() == Operator.PLUS.precedence()) {
      sum.parts().forEach(this::noteIndex);
    }
  }

  private static boolean movesWithRow(Expression index, Map<String, Boolean> counters) {
    if (index instanceof Expression.Binary sum) {
      return sum.operator().precedence() == Operator.PLUS.precedence()
          && (movesWithRow(sum.left(), counters) || movesWithRow(sum.right(), counters));
    }
    return index instanceof Expression.Name name
        && name.indices().isEmpty()
        && counters.getOrDefault(name.name(), name.name().equals(ROW));
  }

  /** Whether any statement is about the row t. */
  public boolean hasRows() {
    return !series.isEmpty();
  }

  /** The names on the left of statements, in order. */
  public List<String> defined() {
    return List.copyOf(statements.keySet());
  }

  /** The names that are read and never defined, which the data must have. */
  public List<String> inputs() {
    return reads.values().stream()
        .filter(read -> !read.indices().isEmpty() || !isBuiltIn(read.name()))
        .map(Expression.Name::name)
        .filter(name -> !statements.containsKey(name))
        .toList();
  }

  private static boolean isBuiltIn(String name) {
    // The one law that is written without brackets can be an argument, of truncated.
    return List.of(ROW, ROWS, "flat").contains(name) || CONSTANTS.containsKey(name);
  }

  /** Whether a name has a law, and no statement defines it with {@code =}. */
  public boolean isOnlyDrawn(String name) {
    return statements.containsKey(name)
        && statementsOf(name).stream().allMatch(Statement.Draw.class::isInstance);
  }

  /** Whether a name is a series of finitely many values, and so a chain unless the data have it. */
  public boolean isChain(String name) {
    return isSeries(name)
        && isOnlyDrawn(name)
        && !name.equals(Observations.Y)
        && statementsOf(name).stream()
            .allMatch(each -> Transitions.isFinite(((Statement.Draw) each).body()))
        && isReadByOthers(name);
  }

  public boolean isSeries(String name) {
    return series.contains(name);
  }

  /** Whether a statement is about a name at row t, and so is no start. */
  static boolean isGeneral(Statement statement, String name) {
    return statement.targets().stream()
            .anyMatch(
                each ->
                    each.name().equals(name)
                        && !each.indices().isEmpty()
                        && Expression.Name.is(each.indices().get(0), ROW))
        && statement.ranges().stream()
            .allMatch(range -> !range.counter().equals(ROW) || isOverRows(range));
  }

  boolean isReadByOthers(String name) {
    return needs.entrySet().stream()
        .anyMatch(other -> !other.getKey().equals(name) && other.getValue().contains(name));
  }

  /** Whether a series with a law is latent if no data say otherwise: it has a start or a memory. */
  public boolean looksLatent(String name) {
    Set<String> calls = new HashSet<>();
    for (Statement statement : statementsOf(name)) {
      statement
          .body()
          .forEach(part -> calls.add(part instanceof Expression.Call call ? call.name() : ""));
    }
    return !name.equals(Observations.Y)
        && isSeries(name)
        && isReadByOthers(name)
        && (calls.contains("memory")
            || statementsOf(name).stream().anyMatch(each -> !isGeneral(each, name)));
  }

  /** Where a name is first read, if it is. */
  public Optional<Expression.Name> firstRead(String name) {
    return Optional.ofNullable(reads.get(name));
  }

  public List<Statement> statementsOf(String name) {
    return statements.getOrDefault(name, List.of());
  }

  Set<String> needs(String name) {
    return needs.getOrDefault(name, Set.of());
  }

  boolean isReadByRow(String name) {
    return readByRow.contains(name);
  }

  /** Whether a name serves as an index, a lag or the end of a range, and so must be whole. */
  boolean isIndex(String name) {
    return indices.contains(name);
  }
}
