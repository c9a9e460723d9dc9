package regimen.language.analyse;

import java.util.function.Consumer;
import regimen.language.interpret.Evaluator;
import regimen.language.tree.Bounds;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.spec.Interval;

/** Goes through the elements that a term reads, at an evaluator's row and counters. */
record Reads(Evaluator evaluator, Bounds bounds, Consumer<Term.Element> visitor) {
  /** Whether the indices of an element follow from the data. */
  static boolean isLocated(Term.Element element) {
    for (Term index : element.parts()) {
      if (!Terms.isKnown(index)) {
        return false;
      }
    }
    return true;
  }

  /** Leaves out the branches that the data rule out. */
  void walk(Term term) {
    if (term.is(Op.SELECT) && Terms.isKnown(term.part(0))) {
      walk(term.part(0));
      walk(term.part(evaluator.value(term.part(0)) == 0 ? 2 : 1));
    } else if (term instanceof Term.Sum sum) {
      Term.Counter counter = sum.counter();
      walk(counter.from());
      walk(counter.to());
      int from = (int) end(counter.from()).lower();
      int to = (int) end(counter.to()).upper();
      for (int i = from; i <= to; i++) {
        evaluator.set(counter, i);
        walk(sum.body());
      }
    } else {
      for (Term part : term.parts()) {
        walk(part);
      }
      if (term instanceof Term.Element element) {
        visitor.accept(element);
      }
    }
  }

  private Interval end(Term term) {
    return Terms.isKnown(term)
        ? new Interval(evaluator.value(term), evaluator.value(term))
        : bounds.of(term);
  }
}
