package regimen.language.lower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.language.tree.Factors;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;

/**
 * A part of a log density that is summed over rows or elements: a coefficient that is the same in
 * each, times a term or its log. The coefficient is then applied once, to the sum.
 */
record Addend(Term coefficient, Term term, boolean isLog) {
  private static final int MAX_ADDENDS = 16;

  static List<Addend> of(Term logDensity) {
    Map<List<Object>, Term> coefficients = new LinkedHashMap<>();
    split(Terms.ONE, logDensity, coefficients);
    List<Addend> addends = new ArrayList<>();
    coefficients.forEach(
        (key, c) -> addends.add(new Addend(c, (Term) key.get(0), (Boolean) key.get(1))));
    return addends;
  }

  private static void split(Term c, Term term, Map<List<Object>, Term> found) {
    if (found.size() < MAX_ADDENDS && !Terms.isKnown(term) && !Terms.isInvariant(term)) {
      if (term.is(Op.ADD) || term.is(Op.SUBTRACT)) {
        split(c, term.part(0), found);
        split(term.is(Op.ADD) ? c : Terms.negate(c), term.part(1), found);
        return;
      }
      if (term.is(Op.NEGATE)) {
        split(Terms.negate(c), term.part(0), found);
        return;
      }
      Factors factors = Factors.of(term);
      if (!Terms.is(factors.invariant(), 1)) {
        split(Terms.times(c, factors.invariant()), factors.varying(), found);
        return;
      }
    }
    boolean invariant = Terms.isInvariant(term);
    boolean isLog = !invariant && term.is(Op.LOG);
    found.merge(
        List.of(invariant ? Terms.ONE : isLog ? term.part(0) : term, isLog),
        invariant ? Terms.times(c, term) : c,
        (a, b) -> Terms.plus(a, b));
  }
}
