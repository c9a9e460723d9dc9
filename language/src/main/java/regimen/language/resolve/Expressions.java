package regimen.language.resolve;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import regimen.language.ModelFunction;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Span;
import regimen.language.tree.Affine;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.NumericFunction;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.likelihood.memory.FractionalWeights;
import regimen.spec.ModelException;

/** Turns an expression into a term: all of it if it is a single number, or else one element. */
final class Expressions {
  private final Context context;
  private final Shapes shapes;
  private final Reductions reductions;
  private final Map<List<Object>, Variable> memories = new HashMap<>();

  Expressions(Context context, Shapes shapes) {
    this.context = context;
    this.shapes = shapes;
    reductions = new Reductions(context, shapes, this);
  }

  Term scalar(Expression expression, Scope scope) {
    shapes.require(expression, List.of(), scope);
    return element(expression, List.of(), scope);
  }

  /** The element at some indices. A single number is every element of an array. */
  Term element(Expression expression, List<Term> indices, Scope scope) {
    context.visit(1, expression.at());
    List<Term> own = shapes.of(expression, scope).isEmpty() ? List.of() : indices;
    return context.limited(resolve(expression, own, scope), expression.at());
  }

  private Term resolve(Expression expression, List<Term> indices, Scope scope) {
    if (expression instanceof Expression.Literal literal) {
      return Terms.number(literal.value());
    }
    if (expression instanceof Expression.Name name) {
      return name(name, indices, scope);
    }
    if (expression instanceof Expression.Unary unary) {
      return Functions.of(unary.operator(), element(unary.operand(), indices, scope), Terms.ZERO);
    }
    if (expression instanceof Expression.Binary binary) {
      Term left = element(binary.left(), indices, scope);
      return Functions.of(binary.operator(), left, element(binary.right(), indices, scope));
    }
    if (expression instanceof Expression.Reduction reduction) {
      return reductions.overRanges(reduction, scope);
    }
    if (expression instanceof Expression.Call call) {
      return call(call, indices, scope);
    }
    List<Term> rest = indices.subList(1, indices.size());
    List<Expression> options = expression.parts();
    if (indices.get(0) instanceof Term.Constant index) {
      double offset = Arithmetic.within(index.value(), options.size());
      return offset >= 0 ? element(options.get((int) offset), rest, scope) : Terms.number(offset);
    }
    return Terms.pick(indices.get(0), elements(options, rest, scope));
  }

  List<Term> elements(List<Expression> expressions, List<Term> indices, Scope scope) {
    List<Term> terms = new ArrayList<>();
    for (Expression expression : expressions) {
      terms.add(element(expression, indices, scope));
    }
    return terms;
  }

  private Term name(Expression.Name name, List<Term> further, Scope scope) {
    Symbol symbol = context.declared.get(name.name());
    Term plain = scope.counters().getOrDefault(name.name(), context.constants.get(name.name()));
    if (plain == null && symbol != null) {
      int picked = shapes.common(name.indices(), scope).size();
      List<Term> indices =
          joined(
              elements(name.indices(), further.subList(0, picked), scope),
              further.subList(picked, further.size()));
      return read(symbol, indices, scope, name.at());
    }
    plain = plain == null ? builtIn(name, scope) : plain;
    if (!name.indices().isEmpty()) {
      throw name.at().error(name.name() + " is a single number, so it takes no index.");
    }
    return plain;
  }

  private Term builtIn(Expression.Name name, Scope scope) {
    String word = name.name();
    if (word.equals(Names.ROWS) && context.symbols.rows() > 0) {
      return new Term.Rows(context.symbols.rows());
    }
    if (word.equals(Names.ROW)) {
      throw name.at().error("t is the row, so it needs a series on the left side: name[t] = ...");
    }
    if (!context.names.statementsOf(word).isEmpty()) {
      throw name.at().error("This is a cycle: %s is needed to find its own size.".formatted(word));
    }
    Double constant = Names.CONSTANTS.get(word);
    if (constant != null) {
      return Terms.number(constant);
    }
    Set<String> valid = new TreeSet<>(context.names.defined());
    valid.addAll(context.data.arrays().keySet());
    valid.addAll(scope.counters().keySet());
    throw name.at().error(Resolver.unknownName(word, valid));
  }

  /** A read of a symbol at all its indices. */
  Term read(Symbol symbol, List<Term> indices, Scope scope, Span at) {
    int rank = symbol.shape().size();
    if (indices.size() != rank) {
      throw at.error(
          rank == 0
              ? ("%s is a single number, so it takes no index. An array is defined as"
                      + " %s[k] ... for k in 1:K.")
                  .formatted(symbol.name(), symbol.name())
              : "%s is %s, so it takes %d ind%s, not %d."
                  .formatted(
                      symbol.name(),
                      Shapes.words(symbol.shape()),
                      rank,
                      rank == 1 ? "ex" : "ices",
                      indices.size()));
    }
    if (symbol.isSeries()) {
      return member(symbol, indices, 1, 0, scope, at);
    }
    Variable variable = symbol.variable();
    Term.Element element = new Term.Element(variable, List.copyOf(indices), at);
    boolean folds =
        variable.role() == Variable.Role.INPUT
            && !context.data.columns().contains(symbol.name())
            && indices.stream().allMatch(Term.Constant.class::isInstance)
            && context.evaluator.cell(element) < variable.size();
    return folds ? Terms.number(context.evaluator.value(element)) : element;
  }

  /** Picks a series from its family, index by index. */
  private Term member(
      Symbol symbol, List<Term> indices, int next, int offset, Scope scope, Span at) {
    if (next == indices.size()) {
      return atRow(symbol.members().apply(offset), indices.get(0), scope, at);
    }
    int extent = symbol.shape().get(next);
    if (indices.get(next) instanceof Term.Constant index) {
      double within = Arithmetic.within(index.value(), extent);
      if (Double.isNaN(within)) {
        throw at.error(
            "Index %d of %s is %s here, but it runs from 1 to %d."
                .formatted(next + 1, symbol.name(), Printer.text(index.value()), extent));
      }
      return member(symbol, indices, next + 1, offset * extent + (int) within, scope, at);
    }
    context.visit(extent, at);
    List<Term> options = new ArrayList<>();
    for (int j = 0; j < extent; j++) {
      options.add(member(symbol, indices, next + 1, offset * extent + j, scope, at));
    }
    return options.isEmpty() ? Terms.number(Double.NaN) : Terms.pick(indices.get(next), options);
  }

  private static Term atRow(Variable series, Term row, Scope scope, Span at) {
    Term lag = Affine.fromRow(row);
    if (Affine.of(row).slope(Term.ROW) == 1
        || (row instanceof Term.Constant number
            && number.value() <= scope.start()
            && number.value() >= 1)) {
      return new Term.Lagged(series, lag, at);
    }
    if (row.has(part -> part == Term.ROW)) {
      throw at.error(
          "A row of %s is t less a lag, as in %s[t-1], or a fixed row.".formatted(series, series));
    }
    return new Term.Element(series, List.of(row), at);
  }

  private Term call(Expression.Call call, List<Term> indices, Scope scope) {
    String name = call.name();
    if (name.equals("memory")) {
      return memory(call, scope);
    }
    if (Reductions.isOfVector(call)) {
      return reductions.overVector(call, scope);
    }
    if (name.matches("f?(min|max)|pmin|pmax")
        && call.options().isEmpty()
        && !call.arguments().isEmpty()) {
      return Terms.join(
          name.endsWith("min") ? Op.MIN : Op.MAX, elements(call.arguments(), indices, scope));
    }
    Functions.Entry function =
        Functions.named(name)
            .or(() -> context.plugin(ModelFunction.class, name).map(Expressions::entry))
            .orElseThrow(() -> unknown(call));
    List<Expression> arguments = Context.arguments(call, function.arguments());
    if (name.equals("ifelse")
        && element(arguments.get(0), indices, scope) instanceof Term.Constant condition
        && !Double.isNaN(condition.value())) {
      return element(arguments.get(condition.value() == 0 ? 2 : 1), indices, scope);
    }
    return function.term().apply(elements(arguments, indices, scope));
  }

  private static Functions.Entry entry(ModelFunction plugin) {
    NumericFunction function =
        new NumericFunction() {
          @Override
          public double value(double[] arguments) {
            return plugin.value(arguments);
          }

          @Override
          public double derivative(int argument, double[] arguments) {
            return plugin.derivative(argument, arguments);
          }
        };
    return new Functions.Entry(
        plugin.arguments(), terms -> new Term.Call(function, List.copyOf(terms)));
  }

  private ModelException unknown(Expression.Call call) {
    String name = call.name();
    if (Reductions.NAMES.contains(name)) {
      return call.at()
          .error("Write %s(x[i] for i in 1:n), or %s of one vector.".formatted(name, name));
    }
    if (context.declared.containsKey(name)) {
      return call.at()
          .error(
              "%s is no function. An index goes in square brackets, and a product needs *."
                  .formatted(name));
    }
    if (Laws.names().contains(name)) {
      return call.at().error("%s is a law, so it follows a ~, not an =.".formatted(name));
    }
    return Context.unknown(call, "function", Functions.names(), ModelFunction.class);
  }

  private Term memory(Expression.Call call, Scope scope) {
    Span at = call.at();
    if (call.arguments().size() != 2 || !Set.of("lags").containsAll(call.options().keySet())) {
      throw at.error("Write memory(z, d) or, to truncate it, memory(z, d, lags: 100).");
    }
    if (!scope.isByRow()) {
      throw at.error("memory has a value for each row, so it needs a series on the left side.");
    }
    Expression input = call.arguments().get(0);
    shapes.require(input, List.of(context.symbols.rows()), scope);
    Term now = element(input, List.of(Term.ROW), scope);
    if (!Terms.readsRow(now)) {
      throw input.at().error("memory needs a series, such as z where z[t] = y[t] - mu.");
    }
    Term order = scalar(call.arguments().get(1), scope);
    int lags = lags(call.options().get("lags"), scope);
    List<Object> key = List.of(now, order, lags);
    Variable memory = memories.get(key);
    if (memory == null) {
      Term.Read series =
          now instanceof Term.Lagged read && Terms.is(read.lag(), 0)
              ? read
              : context.hide("(" + Printer.text(input) + ")", now, scope, input.at());
      Term value = new Term.Memory(series.variable(), order, lags, 1, at);
      memory = context.hide(Printer.text(call), value, scope, at).variable();
      memories.put(key, memory);
    }
    return new Term.Lagged(memory, Terms.ZERO, at);
  }

  private int lags(@Nullable Expression option, Scope scope) {
    if (option == null || Expression.Name.is(option, "all")) {
      return FractionalWeights.ALL_LAGS;
    }
    int lags = context.whole(scalar(option, scope), "lags", option.at());
    if (lags < 1 || lags > 10_000) {
      throw option
          .at()
          .error("lags must be from 1 to 10,000. Leave it out for all lags, which is fast.");
    }
    return lags;
  }
}
