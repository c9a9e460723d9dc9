package regimen.language.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import regimen.language.syntax.Expression;
import regimen.language.tree.NumericFunction;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.likelihood.regime.MarkovChain;

/** The two laws into which {@code markov} is written out, as probabilities of 1, 2, and so on. */
public final class Transitions {
  /** The law of a row given a matrix and the row before. No user can write this name. */
  public static final String STEP = "markov(step)";

  /** The stationary distribution of a matrix. */
  public static final String STATIONARY = "markov(start)";

  private static final int MAX_STATIONARY = 10;
  private static final Set<String> FINITE =
      Set.of(
          "markov",
          STEP,
          STATIONARY,
          "categorical",
          "choice",
          "bernoulli",
          "bernoulli_logit",
          "binomial",
          "binomial_logit",
          "discrete_uniform");

  private Transitions() {}

  /** Whether a law has a finite number of values, so that a latent series of it is a chain. */
  public static boolean isFinite(Expression.Call law) {
    return FINITE.contains(law.name());
  }

  static boolean isOne(Expression.Call law) {
    return law.name().equals(STEP) || law.name().equals(STATIONARY);
  }

  static List<Term> probabilities(
      Expression.Call law, Shapes shapes, Expressions expressions, Scope scope) {
    Expression matrix = law.arguments().get(0);
    List<Integer> shape = shapes.of(matrix, scope);
    if (shape.size() != 2 || !shape.get(0).equals(shape.get(1)) || shape.get(0) < 2) {
      throw matrix
          .at()
          .error("A transition matrix is square, but this is %s.".formatted(Shapes.words(shape)));
    }
    List<Term> regimes = IntStream.rangeClosed(1, shape.get(0)).mapToObj(Terms::number).toList();
    if (law.name().equals(STEP)) {
      Term before = expressions.scalar(law.arguments().get(1), scope);
      return regimes.stream()
          .map(to -> expressions.element(matrix, List.of(before, to), scope))
          .toList();
    }
    List<Term> entries = new ArrayList<>();
    for (Term from : regimes) {
      regimes.forEach(to -> entries.add(expressions.element(matrix, List.of(from, to), scope)));
    }
    if (regimes.size() > MAX_STATIONARY || entries.stream().anyMatch(Transitions::readsSeries)) {
      throw matrix
          .at()
          .error(
              "This matrix changes by row, or has more than 10 rows, so the chain needs a start,"
                  + " such as s[1] ~ categorical([0.5, 0.5]).");
    }
    return IntStream.range(0, regimes.size())
        .mapToObj(j -> stationary(entries, regimes.size(), j))
        .toList();
  }

  private static boolean readsSeries(Term term) {
    return term.has(part -> part instanceof Term.Read read && read.variable().isSeries());
  }

  private static Term stationary(List<Term> entries, int count, int regime) {
    if (count == 2) {
      Term moves = Terms.plus(entries.get(1), entries.get(2));
      return Terms.select(moves, Terms.over(entries.get(2 - regime), moves), Terms.number(regime));
    }
    NumericFunction share =
        p -> {
          double[][] matrix = new double[count][];
          Arrays.setAll(matrix, i -> Arrays.copyOfRange(p, i * count, (i + 1) * count));
          return MarkovChain.stationary(matrix)[regime];
        };
    return new Term.Call(share, entries);
  }
}
