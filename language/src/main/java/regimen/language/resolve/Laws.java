package regimen.language.resolve;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import regimen.language.law.Family;
import regimen.language.law.PluginLaw;
import regimen.language.law.Truncation;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Operator;
import regimen.language.syntax.Parser;
import regimen.language.syntax.Printer;
import regimen.language.tree.Law;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.spec.ModelException;
import regimen.spec.prior.PriorLaw;

/** Resolves the right side of a {@code ~} to a law of one number, and its arguments. */
final class Laws {
  static final String MULTI_NORMAL = "multi_normal";
  static final String DIRICHLET = "dirichlet";
  private static final String TRUNCATED = "truncated";
  private static final Set<String> REGIME_LAWS = Set.of("markov", "thresholds", "changepoints");
  private static final Pattern VARIANCE =
      Pattern.compile(
          "(?i)(sig|sigma|s|tau|omega|σ|τ|ω)_?2(_.*)?|.*(_sq|sigmasq|_var|variance)|var(_.*)?");

  /** Stan's and R's names for laws, some of which take their last argument through a link. */
  private record Habit(Family family, @Nullable Op link) {}

  private static final Map<String, Habit> HABITS =
      Map.of(
          "lognormal", new Habit(Family.LOG_NORMAL, null),
          "double_exponential", new Habit(Family.LAPLACE, null),
          "neg_binomial_2", new Habit(Family.NEGATIVE_BINOMIAL, null),
          "bernoulli_logit", new Habit(Family.BERNOULLI, Op.LOGISTIC),
          "binomial_logit", new Habit(Family.BINOMIAL, Op.LOGISTIC),
          "poisson_log", new Habit(Family.POISSON, Op.EXP));

  /** A law with its arguments. */
  record Applied(Law law, List<Term> arguments) {}

  private final Context context;
  private final Shapes shapes;
  private final Expressions expressions;
  private final Map<String, Optional<PriorLaw>> plugins = new HashMap<>();
  private final Map<String, Law> pluginLaws = new HashMap<>();

  Laws(Context context, Shapes shapes, Expressions expressions) {
    this.context = context;
    this.shapes = shapes;
    this.expressions = expressions;
  }

  static List<String> names() {
    return joined(
        Family.named().stream().map(Family::word).toList(),
        joined(
            List.of(TRUNCATED, MULTI_NORMAL, DIRICHLET), List.copyOf(new TreeSet<>(REGIME_LAWS))));
  }

  static boolean isOfVector(Expression.Call law) {
    return law.name().equals(MULTI_NORMAL) || law.name().equals(DIRICHLET);
  }

  private static void refuseRegimeLaw(Expression.Call law) {
    if (REGIME_LAWS.contains(law.name())) {
      throw law.at()
          .error(law.name() + " is the law of a series, as in s[t] ~ " + law.name() + "(...).");
    }
  }

  /** The shape of what a law is about; a law of one number repeats over vectors of arguments. */
  List<Integer> shape(Expression.Call law, Scope scope) {
    if (law.name().equals(MULTI_NORMAL)) {
      Expression covariance = Context.arguments(law, List.of("mean", "covariance")).get(1);
      List<Integer> shape = shapes.of(covariance, scope);
      if (shape.size() != 2 || !shape.get(0).equals(shape.get(1))) {
        throw covariance
            .at()
            .error(
                "A covariance is a square matrix, but this is %s.".formatted(Shapes.words(shape)));
      }
      return shape.subList(0, 1);
    }
    if (law.name().equals(DIRICHLET)) {
      return List.of(length(law, scope));
    }
    return Transitions.isOne(law) || law.name().equals("categorical") || law.name().equals("choice")
        ? List.of()
        : shapes.common(law.parts(), scope);
  }

  private int length(Expression.Call law, Scope scope) {
    List<Expression> given = law.arguments();
    List<Integer> shape = given.size() == 1 ? shapes.of(given.get(0), scope) : List.of();
    int length = shape.size() == 1 ? shape.get(0) : given.size();
    if (!law.options().isEmpty() || length < (law.name().equals("choice") ? 1 : 2)) {
      throw law.at()
          .error("%s takes a vector, as in %s([a, b, c]).".formatted(law.name(), law.name()));
    }
    return length;
  }

  /** The arguments of a law that takes one vector, or its elements one by one. */
  List<Term> list(Expression.Call law, Scope scope) {
    int length = length(law, scope);
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < length; k++) {
      terms.add(
          length == law.arguments().size()
              ? expressions.scalar(law.arguments().get(k), scope)
              : expressions.element(law.arguments().get(0), List.of(Terms.number(k + 1)), scope));
    }
    return terms;
  }

  /**
   * The law of one element.
   *
   * @param whole whether the target must be whole, so that {@code uniform} is the discrete law
   */
  Applied resolve(Expression.Call call, List<Term> element, boolean whole, Scope scope) {
    String name = call.name();
    refuseRegimeLaw(call);
    if (Transitions.isOne(call)) {
      return new Applied(
          Family.CATEGORICAL, Transitions.probabilities(call, shapes, expressions, scope));
    }
    if (isOfVector(call)) {
      throw call.at()
          .error(
              name + " is the law of a whole vector. It cannot be truncated, or be one element's.");
    }
    if (name.equals(TRUNCATED)) {
      List<Expression> given = Context.arguments(call, List.of("law", "lower", "upper"));
      Applied base = resolve(Parser.law(given.get(0)), element, whole, scope);
      if (base.law() instanceof Truncation inner) {
        // Two cuts are one, at the tighter of each pair of ends.
        List<Term> all = new ArrayList<>(base.arguments());
        int n = all.size() - 2;
        all.set(
            n, Terms.apply(Op.MAX, all.get(n), expressions.element(given.get(1), element, scope)));
        all.set(
            n + 1,
            Terms.apply(Op.MIN, all.get(n + 1), expressions.element(given.get(2), element, scope)));
        return new Applied(inner, all);
      }
      List<Term> ends = expressions.elements(given.subList(1, 3), element, scope);
      return new Applied(new Truncation(base.law()), joined(base.arguments(), ends));
    }
    PriorLaw plugin =
        plugins.computeIfAbsent(name, word -> context.plugin(PriorLaw.class, word)).orElse(null);
    if (plugin != null) {
      return new Applied(
          pluginLaws.computeIfAbsent(name, word -> new PluginLaw(plugin)),
          expressions.elements(Context.arguments(call, plugin.arguments()), element, scope));
    }
    if (name.equals("std_normal") && call.parts().isEmpty()) {
      return new Applied(Family.NORMAL, List.of(Terms.ZERO, Terms.ONE));
    }
    Habit habit = HABITS.get(name);
    Family family =
        habit != null
            ? habit.family()
            : Family.named().stream()
                .filter(each -> each.word().equals(name))
                .findFirst()
                .orElseThrow(() -> unknown(call));
    if (family.takesList()) {
      return new Applied(family, list(call, scope));
    }
    List<Expression> given = Context.arguments(call, family.arguments());
    int spread = Math.max(family.arguments().indexOf("sd"), family == Family.STUDENT_T ? 2 : -1);
    if (spread >= 0 && suggestsVariance(given.get(spread))) {
      String text = Printer.text(given.get(spread));
      context.warnings.add(
          given
              .get(spread)
              .at()
              .show(
                  ("%s takes a standard deviation or scale, but %s looks like a"
                          + " variance. If it is one, write sqrt(%s).")
                      .formatted(name, text, text)));
    }
    List<Term> arguments = expressions.elements(given, element, scope);
    if (habit != null && habit.link() != null) {
      arguments.add(Terms.apply(habit.link(), arguments.remove(arguments.size() - 1)));
    }
    return new Applied(
        whole && family == Family.UNIFORM ? Family.DISCRETE_UNIFORM : family, arguments);
  }

  private ModelException unknown(Expression.Call call) {
    return Functions.names().contains(call.name()) || context.declared.containsKey(call.name())
        ? call.at()
            .error(
                "%s is no law. To define a quantity, write = in place of ~.".formatted(call.name()))
        : Context.unknown(call, "law", names(), PriorLaw.class);
  }

  private boolean suggestsVariance(Expression spread) {
    if (!(spread instanceof Expression.Name name)) {
      return isSquare(spread);
    }
    // Beside sigma1, sigma2 is only the second of two.
    String sibling = name.name().replace('2', '1');
    if (!sibling.equals(name.name()) && context.declared.containsKey(sibling)) {
      return false;
    }
    return VARIANCE.matcher(name.name()).matches()
        || (name.name().equals("h")
            && context.names.statementsOf("h").stream().anyMatch(each -> addsSquare(each.body())));
  }

  private static boolean addsSquare(Expression expression) {
    return isSquare(expression)
        || (expression instanceof Expression.Binary
            && expression.parts().stream().anyMatch(Laws::addsSquare));
  }

  private static boolean isSquare(Expression expression) {
    return expression instanceof Expression.Binary power
        && power.operator() == Operator.POWER
        && power.right() instanceof Expression.Literal exponent
        && exponent.value() == 2;
  }
}
