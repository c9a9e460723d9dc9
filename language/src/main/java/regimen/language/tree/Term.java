package regimen.language.tree;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import regimen.language.syntax.Span;

/** A resolved expression, whose value is one number. Terms that read alike are equal. */
public sealed interface Term {
  // Position is only ever reached through this field, so the two cannot wait for each other.
  @SuppressWarnings("ClassInitializationDeadlock")
  Term ROW = Position.ROW;

  /** The terms directly inside this one. */
  default List<Term> parts() {
    return List.of();
  }

  /** This term with other parts. */
  default Term with(List<Term> parts) {
    return this;
  }

  /** The number of nodes, with shared ones counted each time. */
  default long size() {
    long size = 1;
    for (Term part : parts()) {
      size += part.size();
    }
    return size;
  }

  /** Whether this term or any inside it passes a test. */
  default boolean has(Predicate<Term> test) {
    if (test.test(this)) {
      return true;
    }
    for (Term part : parts()) {
      if (part.has(test)) {
        return true;
      }
    }
    return false;
  }

  /** Visits every read of a variable inside this term. */
  default void forEachRead(Consumer<Read> visitor) {
    if (this instanceof Read read) {
      visitor.accept(read);
    }
    for (Term part : parts()) {
      part.forEachRead(visitor);
    }
  }

  default boolean is(Op op) {
    return this instanceof Apply apply && apply.op() == op;
  }

  default Term part(int index) {
    return parts().get(index);
  }

  /** The row t, from 1. */
  enum Position implements Term {
    ROW
  }

  /** The number of rows, T. It is no constant, so that one code serves windows of any length. */
  record Rows(int count) implements Term {}

  /** A number. */
  record Constant(double value) implements Term {}

  /** The counter of a loop or a sum, which knows the ends of its range. */
  final class Counter implements Term {
    private final int id;
    private final String name;
    private final Term from;
    private final Term to;

    Counter(int id, String name, Term from, Term to) {
      this.id = id;
      this.name = name;
      this.from = from;
      this.to = to;
    }

    public int id() {
      return id;
    }

    public Term from() {
      return from;
    }

    public Term to() {
      return to;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A term that reads a variable. */
  sealed interface Read extends Term {
    Variable variable();

    Span at();
  }

  /** An element of an array; of a series, a row that is given by its number. */
  record Element(Variable variable, List<Term> parts, Span at) implements Read {
    @Override
    public Term with(List<Term> indices) {
      return new Element(variable, indices, at);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Element e && variable.equals(e.variable) && parts.equals(e.parts);
    }

    @Override
    public int hashCode() {
      return 31 * variable.id() + parts.hashCode();
    }
  }

  /** A series at row t − lag. */
  record Lagged(Variable variable, Term lag, Span at) implements Read {
    @Override
    public List<Term> parts() {
      return List.of(lag);
    }

    @Override
    public Term with(List<Term> parts) {
      return new Lagged(variable, parts.get(0), at);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Lagged l && variable.equals(l.variable) && lag.equals(l.lag);
    }

    @Override
    public int hashCode() {
      return 37 * variable.id() + lag.hashCode();
    }
  }

  /**
   * The long memory of a series. It is always the whole right side of a rule.
   *
   * @param first the first row of that series, which the analysis finds
   */
  record Memory(Variable variable, Term order, int lags, int first, Span at) implements Read {
    @Override
    public List<Term> parts() {
      return List.of(order);
    }

    @Override
    public Term with(List<Term> parts) {
      return new Memory(variable, parts.get(0), lags, first, at);
    }
  }

  /** A sum over a counter's range. Its parts are its body and the ends of that range. */
  record Sum(Counter counter, Term body) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(body, counter.from(), counter.to());
    }

    @Override
    public Term with(List<Term> parts) {
      return new Sum(counter, parts.get(0));
    }
  }

  /** A call of a function in Java. */
  record Call(NumericFunction function, List<Term> parts) implements Term {
    @Override
    public Term with(List<Term> arguments) {
      return new Call(function, arguments);
    }
  }

  /** An operation; {@link Terms#apply} makes them. It keeps its size and its hash code. */
  final class Apply implements Term {
    private final Op op;
    private final List<Term> parts;
    private final long size;
    private final int hash;

    Apply(Op op, List<Term> parts) {
      this.op = op;
      this.parts = parts;
      size = Math.min(Term.super.size(), Integer.MAX_VALUE);
      hash = 41 * parts.hashCode() + op.name().hashCode();
    }

    public Op op() {
      return op;
    }

    @Override
    public List<Term> parts() {
      return parts;
    }

    @Override
    public Term with(List<Term> arguments) {
      return Terms.apply(op, arguments.toArray(Term[]::new));
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Apply a && hash == a.hash && op == a.op && parts.equals(a.parts));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
