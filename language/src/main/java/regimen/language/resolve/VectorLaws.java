package regimen.language.resolve;

import static regimen.language.tree.Terms.ONE;
import static regimen.language.tree.Terms.apply;
import static regimen.language.tree.Terms.minus;
import static regimen.language.tree.Terms.number;
import static regimen.language.tree.Terms.over;
import static regimen.language.tree.Terms.plus;
import static regimen.language.tree.Terms.select;
import static regimen.language.tree.Terms.sqrt;
import static regimen.language.tree.Terms.times;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import regimen.language.law.Family;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Span;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Symbols;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/**
 * Writes a law of a vector as one conditional law for each element, so that no later pass needs to
 * know it: a normal vector through its Cholesky factor, a Dirichlet one by breaking a stick.
 */
final class VectorLaws {
  /** A normal vector up to this length is written out; a longer one stays in loops. */
  static final int SHORT = 8;

  private static final int MAX_LENGTH = 1_000;
  private static final String FACTOR = "cholesky(covariance)";
  private static final String SHOCK = "shock(multi_normal)";

  private final Context context;
  private final Expression.Call law;
  private final BiFunction<Term, Term, Term> covariance;
  private final UnaryOperator<Term> mean;
  private final Scope scope;

  /** For a {@code multi_normal}, at one value of its statement's counters. */
  VectorLaws(Context context, Expressions expressions, Expression.Call law, Scope scope) {
    this.context = context;
    this.law = law;
    this.scope = scope;
    List<Expression> given = Context.arguments(law, List.of("mean", "covariance"));
    mean = i -> expressions.element(given.get(0), List.of(i), scope);
    covariance = (i, j) -> expressions.element(given.get(1), List.of(i, j), scope);
  }

  /** An entry of the covariance, or NaN if its mirror image differs. */
  private Term symmetric(Term i, Term j) {
    Term entry = covariance.apply(i, j);
    Term mirror = covariance.apply(j, i);
    Term scale = plus(covariance.apply(i, i), covariance.apply(j, j));
    Term agree = Terms.atMost(apply(Op.ABS, minus(entry, mirror)), times(1e-8, scale));
    return entry.equals(mirror) ? entry : plus(entry, Terms.guard(agree));
  }

  /** The rules of a normal vector whose elements are given one by one. */
  List<Rule> normal(List<Term.Read> targets) {
    List<List<Term>> factor = new ArrayList<>();
    List<Term> shocks = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      List<Term> row = new ArrayList<>();
      factor.add(row);
      for (int j = 0; j <= i; j++) {
        Term rest = minus(symmetric(number(i + 1), number(j + 1)), dot(row, factor.get(j), j));
        row.add(hidden(FACTOR, i == j ? sqrt(rest) : over(rest, factor.get(j).get(j))));
      }
      Term centre = plus(mean.apply(number(i + 1)), dot(row, shocks, i));
      rules.add(
          Rule.draw(targets.get(i), scope.loops(), Family.NORMAL, List.of(centre, row.get(i))));
      if (i + 1 < targets.size()) {
        shocks.add(hidden(SHOCK, over(minus(targets.get(i), centre), row.get(i))));
      }
    }
    return rules;
  }

  private Term hidden(String name, Term value) {
    return value instanceof Term.Constant ? value : context.hide(name, value, scope, law.at());
  }

  private static Term dot(List<Term> a, List<Term> b, int length) {
    return Terms.sum(
        IntStream.range(0, length)
            .filter(k -> !Terms.is(a.get(k), 0))
            .mapToObj(k -> times(a.get(k), b.get(k)))
            .toList());
  }

  /** The rule of a long normal vector. Its statement's own loops must have been unrolled. */
  Rule longNormal(Function<Term, Term.Read> target, int length) {
    Span at = law.at();
    if (length > MAX_LENGTH) {
      throw at.error("A multi_normal has at most 1,000 elements, and this has " + length + ".");
    }
    Symbols symbols = context.symbols;
    Variable factor = symbols.array(FACTOR, Variable.Role.DERIVED, new int[] {length, length}, at);
    Variable shocks = symbols.array(SHOCK, Variable.Role.DERIVED, new int[] {length}, at);
    BiFunction<Term, Term, Term.Read> l = (r, c) -> new Term.Element(factor, List.of(r, c), at);
    Function<Term, Term.Read> z = r -> new Term.Element(shocks, List.of(r), at);
    Term.Counter i = symbols.counter("i", ONE, number(length));
    Term.Counter j = symbols.counter("j", ONE, i);
    Term.Counter k = symbols.counter("k", ONE, plus(j, -1));
    Term rest = minus(symmetric(i, j), new Term.Sum(k, times(l.apply(i, k), l.apply(j, k))));
    Term entry = select(Terms.equal(i, j), sqrt(rest), over(rest, l.apply(j, j)));
    context.add(Rule.define(l.apply(i, j), List.of(i, j), entry));
    Term.Counter m = symbols.counter("m", ONE, plus(i, -1));
    Term centre = plus(mean.apply(i), new Term.Sum(m, times(l.apply(i, m), z.apply(m))));
    context.add(
        Rule.define(z.apply(i), List.of(i), over(minus(target.apply(i), centre), l.apply(i, i))));
    return Rule.draw(target.apply(i), List.of(i), Family.NORMAL, List.of(centre, l.apply(i, i)));
  }

  static List<Rule> dirichlet(List<Term.Read> targets, List<Term> weights, Scope scope) {
    List<Rule> rules = new ArrayList<>();
    for (int k = 0; k < targets.size(); k++) {
      Term left = minus(ONE, Terms.sum(List.copyOf(targets.subList(0, k))));
      List<Term> later = weights.subList(k + 1, weights.size());
      rules.add(
          later.isEmpty()
              ? Rule.draw(targets.get(k), scope.loops(), Family.REMAINDER, List.of(left))
              : Rule.draw(
                  targets.get(k),
                  scope.loops(),
                  Family.SHARE,
                  List.of(weights.get(k), Terms.sum(later), left)));
    }
    return rules;
  }
}
