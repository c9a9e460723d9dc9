package regimen.likelihood;

import java.util.Arrays;
import java.util.List;
import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.Row;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.State;

/**
 * A part's step, with the blocks of a graph for its parameters.
 *
 * @param slots the first value of each slot
 */
@Internal
public record BoundPart<S>(
    S step, List<Parameter> parameters, List<Regressor> inputs, List<Double> slots) {

  /** The part's parameters in one regime, reading these data. */
  public View view(State state, int regime, Observations data) {
    double[] values = new double[parameters.size()];
    Arrays.setAll(values, i -> state.get(parameters.get(i).in(regime)));
    return new View(values, inputs, data);
  }

  /** Makes the rows that a step sees. */
  @Internal
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record View(double[] values, List<Regressor> inputs, Observations data) {
    private static final double[] NO_SLOTS = {};

    /** Row {@code t}, presample included, of a part without slots. */
    public Row at(int t) {
      return at(t, NO_SLOTS, 0, false);
    }

    public Row at(int t, double[] past, int firstSlot, boolean advancing) {
      return new Row() {
        @Override
        public double get(Declaration.Unknown parameter) {
          return values[parameter.index()];
        }

        @Override
        public double get(Declaration.Input input) {
          return inputs.get(input.index()).at(data, t);
        }

        @Override
        public double get(Declaration.Slot slot) {
          return past[firstSlot + slot.index()];
        }

        @Override
        public void set(Declaration.Slot slot, double value) {
          if (!advancing) {
            throw new ModelException("A plug-in's part may set its slots only in 'advance'.");
          }
          past[firstSlot + slot.index()] = value;
        }
      };
    }
  }
}
