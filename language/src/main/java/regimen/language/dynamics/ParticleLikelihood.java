package regimen.language.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.bind.Binding;
import regimen.language.interpret.Evaluator;
import regimen.language.latent.Lags;
import regimen.language.law.Family;
import regimen.language.tree.Law;
import regimen.language.tree.Phase;
import regimen.language.tree.Rule;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;
import regimen.spec.JointRegimes;
import regimen.spec.ModelException;
import regimen.spec.prior.Variates;

/**
 * Estimates each row's density given the rows before it, whatever the laws of the latent series
 * are. It is a {@link ParticleFilter} for the model's own data that works on {@link
 * ParticleArrays}, and its product over the rows is unbiased too.
 *
 * <p>Normal shocks come in antithetic pairs. A chain's values are drawn in proportion to the square
 * roots of their probabilities, so that rare jumps are seldom missed.
 */
final class ParticleLikelihood {
  private static final int MOST_ENUMERATED = 16;

  private final Binding binding;
  private final Recursion recursion;
  private final Lags latent;
  private final ParticleArrays arrays;
  private final UniformRandomProvider random;
  private final double[] weights;
  // The log of the factor that the current row's weights leave out.
  private double logScale;

  /** Given an evaluator that holds the parameters, and all series that are not latent. */
  ParticleLikelihood(
      Binding binding,
      Recursion recursion,
      Lags latent,
      Evaluator known,
      int particles,
      UniformRandomProvider random) {
    this.binding = binding;
    this.recursion = recursion;
    this.latent = latent;
    this.random = random;
    arrays = new ParticleArrays(known, recursion, latent, particles);
    weights = new double[particles];
    Arrays.fill(weights, 1.0 / particles);
  }

  /** Fills in the modelled rows' terms. The first also takes those of the presample. */
  void run(double[] out) {
    int presample = binding.analysis().presample();
    int[] parents = new int[weights.length];
    Arrays.fill(out, 0);
    for (Phase phase : recursion.phases) {
      List<Runnable> steps = phase.rules().stream().map(this::step).toList();
      for (int row = phase.from(); row <= Math.min(phase.to(), presample + out.length); row++) {
        arrays.setRow(row);
        logScale = 0;
        steps.forEach(Runnable::run);
        arrays.endRow();
        double total = 0;
        double squares = 0;
        for (double weight : weights) {
          total += weight;
          squares += weight * weight;
        }
        int place = Math.max(0, row - 1 - presample);
        if (!(total > 0)) {
          Arrays.fill(out, place, out.length, Double.NEGATIVE_INFINITY);
          return;
        }
        out[place] += logScale + Math.log(total);
        for (int i = 0; i < weights.length; i++) {
          weights[i] /= total;
        }
        if (squares * weights.length > 2 * total * total) {
          ParticleFilter.resample(weights, random, parents);
          arrays.resample(parents);
        }
      }
    }
  }

  private Runnable step(Rule rule) {
    Variable series = rule.variable();
    if (series.role() == Variable.Role.OBSERVED) {
      ParticleArrays.Values logs = arrays.of(rule.logDensity());
      return () -> weigh(logs.get());
    }
    if (!latent.covers(series)) {
      return () -> {};
    }
    List<ParticleArrays.Values> arguments = rule.arguments().stream().map(arrays::of).toList();
    if (rule.isDefinition()) {
      return () ->
          System.arraycopy(arguments.get(0).get(), 0, arrays.current(series), 0, weights.length);
    }
    if (rule.law() == Family.NORMAL) {
      return () ->
          drawNormal(arguments.get(0).get(), arguments.get(1).get(), arrays.current(series));
    }
    Interval support = binding.parameters().support(rule);
    if (!rule.law().isDiscrete() || !(JointRegimes.valuesIn(support) <= MOST_ENUMERATED)) {
      return () -> draw(rule.law(), arguments, arrays.current(series));
    }
    int lowest = (int) Math.ceil(support.lower());
    List<ParticleArrays.Values> chances =
        IntStream.rangeClosed(lowest, (int) Math.floor(support.upper()))
            .mapToObj(value -> rule.law().logDensity(Terms.number(value), rule.arguments()))
            .map(log -> arrays.of(Terms.antilog(log)))
            .toList();
    return () -> drawRegimes(now(chances), lowest, arrays.current(series));
  }

  private static double[][] now(List<ParticleArrays.Values> terms) {
    return terms.stream().map(ParticleArrays.Values::get).toArray(double[][]::new);
  }

  private void weigh(double[] logs) {
    double peak = -Double.MAX_VALUE;
    for (int i = 0; i < weights.length; i++) {
      if (logs[i] > peak && logs[i] < Double.POSITIVE_INFINITY && weights[i] > 0) {
        peak = logs[i];
      }
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= logs[i] <= peak ? Math.exp(logs[i] - peak) : 0;
    }
    logScale += peak;
  }

  private void drawNormal(double[] means, double[] sds, double[] out) {
    double shock = 0;
    for (int i = 0; i < out.length; i++) {
      shock = i % 2 == 0 ? Variates.normal(random) : -shock;
      out[i] = means[i] + sds[i] * shock;
      if (!(sds[i] > 0 && Double.isFinite(out[i]))) {
        weights[i] = 0;
      }
    }
  }

  private void drawRegimes(double[][] chances, int lowest, double[] out) {
    double[] roots = new double[chances.length];

    for (int i = 0; i < out.length; i++) {
      double total = 0;
      for (int k = 0; k < roots.length; k++) {
        roots[k] = chances[k][i] > 0 ? Math.sqrt(chances[k][i]) : 0;
        total += roots[k];
      }
      double rest = random.nextDouble() * total - roots[0];
      int chosen = 0;
      while (rest >= 0 && chosen < roots.length - 1) {
        rest -= roots[++chosen];
      }
      out[i] = lowest + chosen;
      weights[i] *= roots[chosen] * total;
    }
  }

  private void draw(Law law, List<ParticleArrays.Values> arguments, double[] out) {
    double[][] all = now(arguments);
    double[] own = new double[all.length];
    for (int i = 0; i < out.length; i++) {
      for (int k = 0; k < own.length; k++) {
        own[k] = all[k][i];
      }
      try {
        out[i] = weights[i] > 0 ? law.of(own).draw(random) : Double.NaN;
      } catch (ModelException outsideDomain) {
        weights[i] = 0;
      }
    }
  }
}
