package regimen.language.bind;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import regimen.language.generate.Executable;
import regimen.language.lower.Slot;
import regimen.language.syntax.Span;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.State;

/** The values of some variables at any state, by generated code. Any thread may ask. */
public final class Outputs {
  private final Supplier<Compiled> compiled;
  private final List<Routine.Frame> idle = new ArrayList<>();

  private record Compiled(Routine routine, Executable code, Map<Variable, Slot> slots) {}

  public Outputs(Binding binding, Collection<Variable> variables, Span at) {
    compiled =
        Suppliers.memoize(
            () -> {
              Routine routine =
                  new Routine(binding, variables.stream().map(v -> whole(v, at)).toList());
              Map<Variable, Slot> slots = new HashMap<>();
              variables.forEach(variable -> slots.put(variable, routine.lowering().slot(variable)));
              return new Compiled(routine, Executable.of(routine.definitions()), slots);
            });
  }

  /** A read that may touch any element of a variable. */
  public static Term whole(Variable variable, Span at) {
    return new Term.Element(
        variable, Collections.nCopies(variable.rank(), Terms.number(Double.NaN)), at);
  }

  /** Hands a reader the cells of each variable, which it must not keep. */
  public <T> T read(State state, Function<Function<Variable, double[]>, T> reader) {
    Compiled code = compiled.get();
    Routine.Frame kept = borrow(state);
    Routine.Frame frame = kept == null ? code.routine().newFrame() : kept;
    if (kept == null || !frame.holds(state)) {
      frame.load(state::get);
      frame.run(code.code());
    }
    T result =
        reader.apply(variable -> frame.array(Objects.requireNonNull(code.slots().get(variable))));
    synchronized (idle) {
      idle.add(frame);
    }
    return result;
  }

  /** An idle frame: if there is one, that which has this state's values. */
  private Routine.@Nullable Frame borrow(State state) {
    synchronized (idle) {
      int chosen = idle.size() - 1;
      while (chosen > 0 && !idle.get(chosen).holds(state)) {
        chosen--;
      }
      return chosen < 0 ? null : idle.remove(chosen);
    }
  }
}
