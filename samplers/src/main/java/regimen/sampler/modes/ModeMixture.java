package regimen.sampler.modes;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.generic.Ellipsoid;
import regimen.spec.prior.Variates;

/**
 * A Student law at each mode, on the unconstrained scale. Its density is summed over the
 * renumberings of exchangeable regimes, as the posterior's is equal over them. Immutable.
 */
final class ModeMixture {
  private static final double DEGREES = 5;

  private final List<Ellipsoid> components;
  private final double[] weights;
  private final Renumberings renumberings;

  ModeMixture(List<Ellipsoid> components, double[] weights, Renumberings renumberings) {
    double total = Arrays.stream(weights).sum();
    this.components = List.copyOf(components);
    this.weights = Arrays.stream(weights).map(weight -> weight / total).toArray();
    this.renumberings = renumberings;
  }

  int size() {
    return weights.length;
  }

  Ellipsoid component(int k) {
    return components.get(k);
  }

  double weight(int k) {
    return weights[k];
  }

  /** A draw from one component. */
  double[] draw(int k, UniformRandomProvider random) {
    double[] point = new double[components.get(k).mean().length];
    components.get(k).drawStudent(DEGREES, random, point);
    return point;
  }

  /** The log density, up to a constant. */
  double logDensity(double[] point) {
    double[] terms = logTerms(point);
    return Variates.normalise(terms, terms.length);
  }

  /** The component whose region a point lies in: the one with the greatest weighted density. */
  int regionOf(double[] point) {
    double[] terms = logTerms(point);
    int best = 0;
    for (int n = 1; n < terms.length; n++) {
      best = terms[n] > terms[best] ? n : best;
    }
    return best % size();
  }

  /** The least squared Mahalanobis distance of a point from any component. */
  double distance(double[] point) {
    double least = Double.POSITIVE_INFINITY;
    double[] work = new double[point.length];
    for (int r = 0; r < renumberings.count(); r++) {
      for (Ellipsoid component : components) {
        least = Math.min(least, component.distance(renumberings.apply(r, point), work));
      }
    }
    return least;
  }

  /**
   * A move that is reversible for this mixture. It draws the component and numbering that the point
   * came from, and goes to a component drawn by weight, in the same numbering.
   *
   * @param fresh whether the new point is drawn afresh. Otherwise it has the same standardised
   *     position, which fails less often in many dimensions; within one component that is the very
   *     array that was given.
   */
  double[] move(double[] point, boolean fresh, UniformRandomProvider random) {
    double[] shares = logTerms(point);
    Variates.normalise(shares, shares.length);
    int origin = Variates.categorical(shares, shares.length, random);
    int numbering = origin / size();
    int from = origin % size();
    int to = Variates.categorical(weights, size(), random);
    if (fresh) {
      return renumberings.undo(numbering, draw(to, random));
    }
    if (from == to) {
      return point;
    }
    double[] standardised = new double[point.length];
    components.get(from).distance(renumberings.apply(numbering, point), standardised);
    return renumberings.undo(numbering, components.get(to).place(standardised));
  }

  /** For each renumbering in turn, each component's log weighted density. */
  private double[] logTerms(double[] point) {
    double[] terms = new double[renumberings.count() * size()];
    double[] work = new double[point.length];
    for (int r = 0; r < renumberings.count(); r++) {
      double[] renumbered = renumberings.apply(r, point);
      for (int k = 0; k < size(); k++) {
        double spread = Math.log1p(components.get(k).distance(renumbered, work) / DEGREES);
        terms[r * size() + k] =
            Math.log(weights[k])
                - components.get(k).logVolume()
                - 0.5 * (DEGREES + point.length) * spread;
      }
    }
    return terms;
  }
}
