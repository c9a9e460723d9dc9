package regimen.language.resolve;

import static regimen.language.tree.Sequences.joined;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Operator;
import regimen.spec.ModelException;

/** The types of expressions: a single number, or an array of given extents. */
final class Shapes {
  private final Context context;
  private final IdentityHashMap<Expression, List<Integer>> found = new IdentityHashMap<>();

  Shapes(Context context) {
    this.context = context;
  }

  /** Forgets what was found while some names of a recursion had no shape yet. */
  void forget() {
    found.clear();
  }

  List<Integer> of(Expression expression, Scope scope) {
    List<Integer> shape = found.get(expression);
    if (shape == null) {
      shape = find(expression, scope);
      found.put(expression, shape);
    }
    return shape;
  }

  private List<Integer> find(Expression expression, Scope scope) {
    if (expression instanceof Expression.Name name) {
      Symbol symbol = context.declared.get(name.name());
      if (symbol == null || scope.counters().containsKey(name.name())) {
        return List.of();
      }
      int rank = symbol.shape().size();
      return joined(
          common(name.indices(), scope),
          symbol.shape().subList(Math.min(rank, name.indices().size()), rank));
    }
    if (expression instanceof Expression.Vector vector) {
      List<Integer> first = of(vector.elements().get(0), scope);
      for (Expression element : vector.elements()) {
        if (!of(element, scope).equals(first)) {
          throw element
              .at()
              .error(
                  "This is %s, but the first element is %s."
                      .formatted(words(of(element, scope)), words(first)));
        }
      }
      return joined(List.of(vector.elements().size()), first);
    }
    if (expression instanceof Expression.Reduction
        || (expression instanceof Expression.Call call
            && (call.name().equals("memory") || Reductions.isOfVector(call)))) {
      return List.of();
    }
    if (expression instanceof Expression.Binary product
        && product.operator() == Operator.TIMES
        && of(product.left(), scope).size() * of(product.right(), scope).size() > 1) {
      throw product
          .at()
          .error("There is no matrix product. Write sum(X[i,k] * b[k] for k in 1:K).");
    }
    return common(expression.parts(), scope);
  }

  /** The shape of operands that are combined element by element. */
  List<Integer> common(List<Expression> operands, Scope scope) {
    List<Integer> shape = List.of();
    for (Expression operand : operands) {
      List<Integer> own = of(operand, scope);
      if (!shape.isEmpty() && !own.isEmpty() && !own.equals(shape)) {
        throw mismatch(operand, shape, scope);
      }
      shape = own.isEmpty() ? shape : own;
    }
    return shape;
  }

  /** Refuses an expression that is neither a single number nor of the given shape. */
  void require(Expression expression, List<Integer> shape, Scope scope) {
    if (!of(expression, scope).isEmpty() && !of(expression, scope).equals(shape)) {
      throw mismatch(expression, shape, scope);
    }
  }

  /** The part of an expression that makes it an array. */
  Expression cause(Expression expression, Scope scope) {
    return expression instanceof Expression.Name || expression instanceof Expression.Vector
        ? expression
        : expression.parts().stream()
            .filter(part -> !of(part, scope).isEmpty())
            .findFirst()
            .map(part -> cause(part, scope))
            .orElse(expression);
  }

  ModelException mismatch(Expression expression, List<Integer> needed, Scope scope) {
    Expression cause = cause(expression, scope);
    String advice = "";
    if (cause instanceof Expression.Name name && needed.isEmpty()) {
      Symbol symbol = context.declared.get(name.name());
      boolean byRow =
          symbol != null && (symbol.isSeries() || context.data.columns().contains(name.name()));
      advice =
          byRow && name.indices().isEmpty() && context.names.hasRows()
              ? " Say which row: %s[t].".formatted(name.name())
              : " Give it an index.";
    }
    return cause
        .at()
        .error(
            "This is %s, but %s is needed here.%s"
                .formatted(words(of(expression, scope)), words(needed), advice));
  }

  static String words(List<Integer> shape) {
    return switch (shape.size()) {
      case 0 -> "a single number";
      case 1 -> "a vector of " + shape.get(0);
      default ->
          shape.stream()
              .map(String::valueOf)
              .collect(Collectors.joining(" by ", "an array of ", ""));
    };
  }
}
