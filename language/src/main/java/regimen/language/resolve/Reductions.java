package regimen.language.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Range;
import regimen.language.syntax.Span;
import regimen.language.tree.Affine;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;

/** Sums, means, products and extremes. A short range is written out; a long sum stays a loop. */
final class Reductions {
  static final List<String> NAMES = List.of("sum", "mean", "sd", "prod", "min", "max");
  private static final int SHORT = 32;
  private static final int MAX_COPIES = 128;

  private final Context context;
  private final Shapes shapes;
  private final Expressions expressions;

  /** A range whose ends may depend on the counters outside it. */
  private record Axis(
      String counter, Function<Scope, Term> from, Function<Scope, Term> to, Span at) {}

  Reductions(Context context, Shapes shapes, Expressions expressions) {
    this.context = context;
    this.shapes = shapes;
    this.expressions = expressions;
  }

  static boolean isOfVector(Expression.Call call) {
    return NAMES.contains(call.name()) && call.arguments().size() == 1 && call.options().isEmpty();
  }

  Term overRanges(Expression.Reduction reduction, Scope scope) {
    if (!NAMES.contains(reduction.name())) {
      throw reduction
          .at()
          .error(
              "Only sum, mean, sd, prod, min and max take a 'for'. A statement's 'for' follows its"
                  + " last bracket.");
    }
    List<Axis> axes = new ArrayList<>();
    for (Range range : reduction.ranges()) {
      if (range.counter().equals(Names.ROW) && scope.isByRow()) {
        throw range.at().error("t is already the row here. Count with another letter.");
      }
      axes.add(
          new Axis(
              range.counter(),
              outer -> expressions.scalar(range.from(), outer),
              outer -> expressions.scalar(range.to(), outer),
              range.at()));
    }
    return reduce(
        reduction.name(),
        axes,
        inner -> expressions.scalar(reduction.body(), inner),
        reduction,
        scope);
  }

  Term overVector(Expression.Call call, Scope scope) {
    Expression vector = call.arguments().get(0);
    List<Axis> axes = new ArrayList<>();
    for (int extent : shapes.of(vector, scope)) {
      Term last = extent == context.symbols.rows() ? new Term.Rows(extent) : Terms.number(extent);
      axes.add(new Axis("#" + axes.size(), outer -> Terms.ONE, outer -> last, call.at()));
    }
    if (axes.isEmpty()) {
      throw call.at()
          .error(
              "%s of one number? Write %s(x[i] for i in 1:n).".formatted(call.name(), call.name()));
    }
    Function<Scope, Term> body =
        inner ->
            expressions.element(
                vector,
                axes.stream()
                    .map(axis -> Objects.requireNonNull(inner.counters().get(axis.counter())))
                    .toList(),
                inner);
    return reduce(call.name(), axes, body, call, scope);
  }

  private Term reduce(
      String name, List<Axis> axes, Function<Scope, Term> body, Expression whole, Scope scope) {
    Op op =
        switch (name) {
          case "prod" -> Op.MULTIPLY;
          case "min" -> Op.MIN;
          case "max" -> Op.MAX;
          default -> Op.ADD;
        };
    boolean unroll = mustUnroll(whole);
    Term total = once(fold(op, axes, body, unroll, scope), whole, scope);
    if (!name.equals("mean") && !name.equals("sd")) {
      return total;
    }
    Term count = once(fold(op, axes, inner -> Terms.ONE, false, scope), whole, scope);
    Term mean = Terms.over(total, count);
    if (name.equals("mean")) {
      return mean;
    }
    Term squares =
        fold(op, axes, inner -> Terms.square(Terms.minus(body.apply(inner), mean)), unroll, scope);
    return Terms.sqrt(Terms.over(once(squares, whole, scope), Terms.plus(count, -1)));
  }

  /** Computes a long sum of data now, so that no loop around it repeats the work. */
  private Term once(Term term, Expression whole, Scope scope) {
    if (!(term instanceof Term.Sum) || !Context.isConstant(term)) {
      return term;
    }
    double value = context.evaluate(term, whole.at());
    Term.Read read = context.hide(Printer.text(whole), term, scope, whole.at());
    read.variable().know(new double[] {value});
    return read;
  }

  /** Whether an expression holds something that a counter can only pick among. */
  private boolean mustUnroll(Expression expression) {
    Symbol symbol =
        expression instanceof Expression.Name name ? context.declared.get(name.name()) : null;
    return expression instanceof Expression.Vector
        || (expression instanceof Expression.Call call && call.name().equals("memory"))
        || (symbol != null && symbol.isFamily())
        || expression.parts().stream().anyMatch(this::mustUnroll);
  }

  private Term fold(
      Op op, List<Axis> axes, Function<Scope, Term> body, boolean unroll, Scope scope) {
    if (axes.isEmpty()) {
      return body.apply(scope);
    }
    Axis axis = axes.get(0);
    Term from = axis.from().apply(scope);
    Term to = axis.to().apply(scope);
    // In t-5:t-1 the counter runs from -5 to -1, and t is added to it.
    Term origin = Affine.of(to).slope(Term.ROW) == 1 ? Term.ROW : Terms.ZERO;
    from = Affine.of(Terms.minus(from, origin)).term();
    to = Affine.of(Terms.minus(to, origin)).term();
    if (Affine.of(from).slope(Term.ROW) != 0 || Affine.of(to).slope(Term.ROW) != 0) {
      throw axis.at()
          .error(
              "This range grows with t. Write a recursion instead, such as S[t] = S[t-1] +"
                  + " y[t-1].");
    }
    BiFunction<Term, Scope, Term> inner =
        (value, outer) ->
            fold(
                op,
                axes.subList(1, axes.size()),
                body,
                unroll,
                outer.with(axis.counter(), Terms.plus(origin, value)));
    boolean fixed = Context.isConstant(from) && Context.isConstant(to);
    int first = fixed ? context.whole(from, "The start of a range", axis.at()) : 0;
    int count =
        fixed ? Math.max(0, context.whole(to, "The end of a range", axis.at()) - first + 1) : 0;
    boolean brief =
        to instanceof Term.Constant && count <= SHORT && count * scope.copies() <= MAX_COPIES;
    if (!fixed || !(unroll || brief)) {
      Term.Counter counter = context.symbols.counter(axis.counter(), from, to);
      Term term = inner.apply(counter, scope);
      if (op == Op.ADD || op == Op.MULTIPLY) {
        return op == Op.ADD ? new Term.Sum(counter, term) : product(counter, term);
      }
      if (!fixed) {
        throw axis.at().error("The range of min or max must be fixed by the text or the data.");
      }
      if (Context.isConstant(new Term.Sum(counter, term))) {
        return extreme(op, counter, term, axis.at());
      }
    }
    context.visit(count, axis.at());
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      terms.add(inner.apply(Terms.number(first + i), scope.repeated(count)));
    }
    return terms.isEmpty() ? Terms.number(identity(op)) : Terms.join(op, terms);
  }

  private static double identity(Op op) {
    return switch (op) {
      case MULTIPLY -> 1;
      case MIN -> Double.POSITIVE_INFINITY;
      case MAX -> Double.NEGATIVE_INFINITY;
      default -> 0;
    };
  }

  private Term extreme(Op op, Term.Counter counter, Term term, Span at) {
    context.spend(context.bounds.work(new Term.Sum(counter, term)), at);
    double[] best = {identity(op)};
    context.evaluator.loop(
        List.of(counter), () -> best[0] = op.apply(best[0], context.evaluator.value(term), 0));
    return Terms.number(best[0]);
  }

  /** A long product, from the sum of its factors' log sizes and the count of negative ones. */
  private static Term product(Term.Counter counter, Term factor) {
    Term size = new Term.Sum(counter, Terms.log(Terms.apply(Op.ABS, factor)));
    Term negatives = new Term.Sum(counter, Terms.less(factor, Terms.ZERO));
    Term sign = Terms.apply(Op.COS, Terms.times(Math.PI, negatives));
    return Terms.times(sign, Terms.apply(Op.EXP, size));
  }
}
