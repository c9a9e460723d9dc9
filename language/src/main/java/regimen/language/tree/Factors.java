package regimen.language.tree;

/** A term as the product of a part that is the same in every row and turn, and the rest. */
public record Factors(Term invariant, Term varying) {
  public static Factors of(Term term) {
    if (Terms.isInvariant(term)) {
      return new Factors(term, Terms.ONE);
    }
    if (term instanceof Term.Apply apply && (term.is(Op.MULTIPLY) || term.is(Op.DIVIDE))) {
      Factors a = of(term.part(0));
      Factors b = of(term.part(1));
      return new Factors(
          Terms.apply(apply.op(), a.invariant, b.invariant),
          Terms.apply(apply.op(), a.varying, b.varying));
    }
    return new Factors(Terms.ONE, term);
  }
}
