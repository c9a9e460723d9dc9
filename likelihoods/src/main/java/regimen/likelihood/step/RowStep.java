package regimen.likelihood.step;

import regimen.likelihood.PredictiveStep;

/** A step that can also be taken through the presample one row at a time. */
public interface RowStep extends PredictiveStep {

  int presample();

  /** Fills in what is remembered before the first row of the presample. */
  void clear(double[] past);

  @Override
  default void begin(int regime, double[] past) {
    clear(past);
    for (int row = -presample(); row < 0; row++) {
      advance(past, row, regime, past);
    }
  }
}
