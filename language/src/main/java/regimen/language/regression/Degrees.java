package regimen.language.regression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import regimen.language.analyse.Flow;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;

/**
 * Whether terms are constant, linear or neither in some unknowns, through definitions and
 * recursions.
 */
public final class Degrees {
  public static final int CONSTANT = 0;
  public static final int LINEAR = 1;
  public static final int NONLINEAR = 2;

  private final Flow flow;
  private final ToIntFunction<Term.Read> unknowns;
  private final Map<Rule, Integer> degrees = new HashMap<>();

  /**
   * For terms that need only these stages.
   *
   * @param unknowns the degree of a read that is itself an unknown; {@link #CONSTANT} for any other
   */
  public Degrees(List<Stage> stages, Flow flow, ToIntFunction<Term.Read> unknowns) {
    this.flow = flow;
    this.unknowns = unknowns;
    for (Stage stage : stages) {
      for (boolean rose = true; rose; ) {
        rose = false;
        for (Rule rule : stage.rules()) {
          int before = of(rule);
          degrees.put(rule, of(rule.value()));
          rose |= of(rule) > before;
        }
      }
    }
  }

  int of(Rule rule) {
    return degrees.getOrDefault(rule, CONSTANT);
  }

  int of(List<Term> terms) {
    int degree = CONSTANT;
    for (Term term : terms) {
      degree = Math.max(degree, of(term));
    }
    return degree;
  }

  public int of(Term term) {
    List<Term> parts = term.parts();
    if (term instanceof Term.Read read) {
      int own = unknowns.applyAsInt(read);
      if (own > CONSTANT && read instanceof Term.Memory) {
        return own;
      }
      for (Rule source : flow.sources(read)) {
        own = Math.max(own, of(source));
      }
      return Math.max(own, opaque(parts));
    }
    if (term instanceof Term.Sum) {
      return Math.max(of(parts.get(0)), opaque(parts.subList(1, 3)));
    }
    if (!(term instanceof Term.Apply apply)) {
      return opaque(parts);
    }
    return switch (apply.op()) {
      case ADD, SUBTRACT, NEGATE -> of(parts);
      case MULTIPLY -> Math.min(NONLINEAR, of(parts.get(0)) + of(parts.get(1)));
      case DIVIDE -> Math.max(of(parts.get(0)), opaque(parts.subList(1, 2)));
      case SELECT -> Math.max(opaque(parts.subList(0, 1)), of(parts.subList(1, 3)));
      default -> opaque(parts);
    };
  }

  /** The degree of a function of these terms that is not linear. */
  private int opaque(List<Term> terms) {
    return of(terms) == CONSTANT ? CONSTANT : NONLINEAR;
  }
}
