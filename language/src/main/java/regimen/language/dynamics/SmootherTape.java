package regimen.language.dynamics;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.likelihood.memory.FractionalFilter;
import regimen.spec.prior.Variates;

/**
 * The steps of a {@link KalmanFilter}, from which its latent series are drawn given all rows. The
 * filter runs with a random shock added to every normal law. The smoothed disturbances of that
 * perturbed model are then an exact draw, as in Durbin and Koopman (2002).
 */
final class SmootherTape {
  private final UniformRandomProvider random;
  private final List<Step> steps = new ArrayList<>();

  /** Takes the value of a latent series in a row, counted from zero. */
  interface Receiver {
    void accept(Variable series, int row, double value);
  }

  private interface Step {
    /** Takes the gradient of the later rows' log density in the state back over this step. */
    void back(double[] gradient);

    /** Moves a state on by this step, once the gradient has passed. */
    @SuppressWarnings("UnusedVariable") // An observation moves nothing.
    default void forward(double[] state, Receiver receiver) {}
  }

  /** The slopes of one value in the state, without those that are zero. */
  private static final class Slopes {
    private final int[] places;
    private final double[] sizes;

    Slopes(double[] all) {
      int count = 0;
      for (double slope : all) {
        count += slope == 0 ? 0 : 1;
      }
      places = new int[count];
      sizes = new double[count];
      for (int i = 0, k = 0; k < count; i++) {
        if (all[i] != 0) {
          places[k] = i;
          sizes[k++] = all[i];
        }
      }
    }

    double dot(double[] vector) {
      double sum = 0;
      for (int k = 0; k < places.length; k++) {
        sum += sizes[k] * vector[places[k]];
      }
      return sum;
    }

    void addTo(double[] vector, double factor) {
      for (int k = 0; k < places.length; k++) {
        vector[places[k]] += factor * sizes[k];
      }
    }
  }

  SmootherTape(UniformRandomProvider random) {
    this.random = random;
  }

  /** The perturbation of a law with this variance. */
  double shock(double variance) {
    return variance > 0 ? Math.sqrt(variance) * Variates.normal(random) : 0;
  }

  /**
   * Notes that a place of the state took a rule's value, which has no variance if it is derived.
   */
  void set(Rule rule, int row, int place, double[] inState, double shift, double variance) {
    Slopes slopes = new Slopes(inState);
    steps.add(
        new Step() {
          private double disturbance;

          @Override
          public void back(double[] gradient) {
            double own = gradient[place];
            disturbance = variance * own;
            gradient[place] = 0;
            slopes.addTo(gradient, own);
          }

          @Override
          public void forward(double[] state, Receiver receiver) {
            state[place] = shift + disturbance + slopes.dot(state);
            if (!rule.isDefinition()) {
              receiver.accept(rule.variable(), row, state[place]);
            }
          }
        });
  }

  /** Notes an observation: its covariances with the state, its prediction error and variance. */
  void observe(double[] inState, double[] covariances, double error, double variance) {
    Slopes slopes = new Slopes(inState);
    Slopes gain = new Slopes(covariances);
    steps.add(gradient -> slopes.addTo(gradient, (error - gain.dot(gradient)) / variance));
  }

  /** Notes that the sums of a memory, from some place on, decayed and took in another place. */
  void discount(int first, double[] rates, int leaving) {
    steps.add(
        new Step() {
          @Override
          public void back(double[] gradient) {
            for (int m = 0; m < rates.length; m++) {
              gradient[leaving] += gradient[first + m];
              gradient[first + m] = rates[m] * gradient[first + m] + FractionalFilter.TINY;
            }
          }

          @Override
          public void forward(double[] state, Receiver receiver) {
            KalmanFilter.discount(state, first, rates, leaving);
          }
        });
  }

  /** Hands over the draw, for a state of so many numbers. */
  void smooth(int size, Receiver receiver) {
    double[] gradient = new double[size];
    Lists.reverse(steps).forEach(step -> step.back(gradient));
    double[] state = new double[size];
    steps.forEach(step -> step.forward(state, receiver));
  }
}
