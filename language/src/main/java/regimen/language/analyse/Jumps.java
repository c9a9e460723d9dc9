package regimen.language.analyse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import regimen.language.syntax.Span;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/**
 * Finds the terms across which a density jumps: the sides of comparisons, indices, and the like. A
 * comparison makes no jump where a factor vanishes as it flips, as in GJR's {@code (e < 0) * e^2}.
 */
public final class Jumps {
  private static final int MAX_OPENINGS = 4;
  private static final int MAX_STEPS = 200_000;

  /** A term in which the density may jump, and the line that makes it so. */
  public record Jump(Term term, Span at) {}

  private final Flow flow;
  private final List<Jump> jumps = new ArrayList<>();
  private final Set<Rule> seen = new HashSet<>();
  private final Deque<Rule> waiting = new ArrayDeque<>();
  private int steps;

  private Jumps(Flow flow) {
    this.flow = flow;
  }

  /** The jumps in the arguments of some rules, and in the definitions that those need. */
  public static List<Jump> in(List<Rule> rules, Flow flow) {
    Jumps search = new Jumps(flow);
    search.waiting.addAll(rules);
    while (!search.waiting.isEmpty()) {
      Rule rule = search.waiting.pop();
      rule.arguments().forEach(argument -> search.walk(argument, Set.of(), 0, rule.at()));
    }
    return search.jumps;
  }

  /** Walks a term that is multiplied by factors that vanish where any of {@code zeros} does. */
  private void walk(Term term, Set<Term> zeros, int openings, Span at) {
    // A guard only marks where the density is zero.
    if (Terms.isKnown(term) || term.is(Op.GUARD)) {
      return;
    }
    if (term instanceof Term.Read read) {
      read(read, zeros, openings, at);
    } else if (term instanceof Term.Sum sum) {
      walk(sum.body(), zeros, openings, at);
      sum.parts().subList(1, 3).forEach(end -> jump(end, at));
    } else if (term.is(Op.MULTIPLY)) {
      walk(term.part(0), union(zeros, factors(term.part(1), 0)), openings, at);
      walk(term.part(1), union(zeros, factors(term.part(0), 0)), openings, at);
    } else if (term.is(Op.SELECT)) {
      Set<Term> both = new HashSet<>(factors(term.part(Terms.is(term.part(1), 0) ? 2 : 1), 0));
      both.retainAll(Terms.is(term.part(2), 0) ? both : factors(term.part(2), 0));
      walk(term.part(0), union(zeros, both), openings, at);
      term.parts().subList(1, 3).forEach(branch -> walk(branch, zeros, openings, at));
    } else if (term instanceof Term.Apply step && step.op().isStep() && !isHarmless(step, zeros)) {
      jump(term, at);
    } else {
      Set<Term> inner = term instanceof Term.Apply step && step.op().isStep() ? Set.of() : zeros;
      term.parts().forEach(part -> walk(part, inner, openings, at));
    }
  }

  private void read(Term.Read read, Set<Term> zeros, int openings, Span at) {
    if (read instanceof Term.Memory memory) {
      walk(memory.order(), Set.of(), openings, at);
    } else {
      read.parts().forEach(index -> jump(index, at));
    }
    Term opened = zeros.isEmpty() ? null : open(read, openings);
    if (opened != null) {
      walk(opened, zeros, openings + 1, flow.rulesOf(read.variable()).get(0).at());
    } else if (read.variable().role() == Variable.Role.DERIVED) {
      flow.sources(read).stream().filter(seen::add).forEach(waiting::add);
    }
  }

  private @Nullable Term open(Term term, int openings) {
    Term opened =
        openings < MAX_OPENINGS && steps < MAX_STEPS ? flow.open(term).orElse(null) : null;
    steps += opened == null ? 0 : (int) opened.size();
    return opened;
  }

  private void jump(Term term, Span at) {
    if (!Terms.isKnown(term)) {
      jumps.add(new Jump(term, at));
    }
  }

  private boolean isHarmless(Term.Apply step, Set<Term> zeros) {
    if (step.op() == Op.SIGN) {
      return zeros.containsAll(factors(step.part(0), 0));
    }
    return step.op().isComparison()
        && (zeros.containsAll(factors(Terms.minus(step.part(0), step.part(1)), 0))
            || zeros.containsAll(factors(Terms.minus(step.part(1), step.part(0)), 0)));
  }

  /** The factors of a term: it is zero just where one of them is. */
  private Set<Term> factors(Term term, int openings) {
    Term opened = open(term, openings);
    if (opened != null) {
      return factors(opened, openings + 1);
    }
    if (!(term instanceof Term.Apply apply)) {
      return term instanceof Term.Constant ? Set.of() : Set.of(term);
    }
    return switch (apply.op()) {
      case MULTIPLY -> union(factors(term.part(0), openings), factors(term.part(1), openings));
      case NEGATE, SQUARE, SQRT, ABS, DIVIDE, POWER -> factors(term.part(0), openings);
      case EXP -> Set.of();
      default -> Set.of(term);
    };
  }

  private static Set<Term> union(Set<Term> a, Set<Term> b) {
    Set<Term> both = new HashSet<>(a);
    both.addAll(b);
    return both;
  }
}
