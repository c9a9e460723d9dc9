package regimen.language.regime;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.bind.Binding;
import regimen.language.law.Family;
import regimen.language.regression.LinearForm;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Block;

/** Terms of the modelled rows that depend on the regimes through that row's own regime alone. */
final class OwnRegime {
  final Dependence dependence;
  private final int count;
  private final BiFunction<Variable, Integer, @Nullable Term> values;

  /** For so many regimes, given the term that stands for a series of regimes in each. */
  OwnRegime(
      Dependence dependence, int count, BiFunction<Variable, Integer, @Nullable Term> values) {
    this.dependence = dependence;
    this.count = count;
    this.values = values;
  }

  /** A term in each regime; empty if it reads an earlier regime, or its form changes by row. */
  Optional<List<Term>> of(Term term, Rule reader) {
    return withMemories(term, reader, reader.from())
        .filter(terms -> terms.stream().noneMatch(t -> t.has(Term.Memory.class::isInstance)));
  }

  /** The same from some row on, but with any memories of the regimes left as they are. */
  Optional<List<Term>> withMemories(Term term, Rule reader, int from) {
    Analysis analysis = dependence.analysis;
    NavigableSet<Integer> rows = Dependence.changes(analysis.plain().definitions(List.of(term)));
    rows.add(from);
    Set<List<Term>> forms = new HashSet<>();
    for (int row : rows.tailSet(from)) {
      Supplier<List<Term>> form =
          () -> IntStream.range(0, count).mapToObj(j -> at(term, reader, row, j)).toList();
      forms.add(Obstacle.unlessMet(form, reason -> {}).orElse(List.of()));
    }
    return forms.stream().findFirst().filter(form -> forms.size() == 1 && !form.isEmpty());
  }

  private Term at(Term term, Rule reader, int row, int regime) {
    Substitution.Given given =
        (series, lag) -> {
          if (lag > 0) {
            throw new Obstacle("a row reads an earlier row of " + series);
          }
          return values.apply(series, regime);
        };
    return new Substitution(dependence, dependence.analysis.bounds(reader), row, given).of(term);
  }

  /**
   * Some laws as a regression in each regime, if they are one normal law whose spread depends on a
   * row's own regime alone, and if some block is a coefficient or a variance.
   */
  Optional<LinearForm> regression(Binding binding, List<Rule> laws) {
    Rule law = laws.get(0);
    if (laws.size() > 1 || law.law() != Family.NORMAL) {
      return Optional.empty();
    }
    List<Term> means =
        of(law.arguments().get(0), law).orElse(Collections.nCopies(count, law.arguments().get(0)));
    return of(law.arguments().get(1), law)
        .map(
            spreads ->
                IntStream.range(0, count)
                    .mapToObj(j -> List.of(means.get(j), spreads.get(j)))
                    .map(arguments -> Rule.draw(law.target(), List.of(), law.law(), arguments))
                    .map(rule -> rule.over(law.from(), law.to()))
                    .toList())
        .flatMap(rules -> LinearForm.of(binding, rules));
  }

  /** Whether the residuals of such a regression still read the regimes. */
  boolean isCarried(LinearForm form) {
    return dependence.isIn(form.groups().get(0).residual());
  }

  /** What such a regression earns, in words. */
  static String finding(LinearForm form) {
    return "Given the regimes, the observations are a regression on %s, with variances %s."
        .formatted(
            form.coefficients().isEmpty() ? "nothing" : Block.names(form.coefficients()),
            form.variances().isEmpty()
                ? "that have no Gibbs draws"
                : Block.names(form.variances()));
  }
}
