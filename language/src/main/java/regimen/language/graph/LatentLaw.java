package regimen.language.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import regimen.language.bind.Binding;
import regimen.language.bind.Parameters;
import regimen.language.interpret.Interpreter;
import regimen.language.latent.LatentForm;
import regimen.language.memory.LagWeights;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.LatentSeries;

/** What the prior of a model's continuous latent series says about them. Thread-safe. */
final class LatentLaw implements LatentSeries {
  private final LatentForm form;
  private final List<Block> series;
  private final int reach;
  private final Optional<Function<State, Memory>> memory;

  LatentLaw(Binding binding, LatentForm form) {
    this.form = form;
    series =
        Parameters.sorted(
            form.priors().stream()
                .flatMap(rule -> binding.parameters().targets(rule).stream())
                .toList());
    reach = form.reach();
    memory = form.memory().map(term -> memory(binding, term, form.priors().get(0)));
  }

  private static Function<State, Memory> memory(Binding binding, Term.Memory term, Rule prior) {
    LagWeights lags = new LagWeights(term.lags(), binding.analysis().rows());
    Term sd = prior.arguments().get(1);
    Function<State, Interpreter> values = binding.interpreter(List.of(term.order(), sd));
    boolean constant = Terms.isInvariant(sd);
    return state -> {
      Interpreter interpreter = values.apply(state);
      double[] weights = lags.at(interpreter.value(term.order()));
      double[] rates = lags.rates();
      double[] head = Arrays.copyOfRange(weights, rates.length, weights.length);
      // The exponentials now start at lag 1, so the head keeps only what they miss there.
      double[] sizes = Arrays.copyOf(weights, rates.length);
      for (int k = head.length - 1; k >= 0; k--) {
        for (int m = 0; m < rates.length; m++) {
          sizes[m] /= rates[m];
          head[k] -= sizes[m];
        }
      }
      double same = constant ? interpreter.value(sd) : Double.NaN;
      return new Memory() {
        @Override
        public double[] lags() {
          return head;
        }

        @Override
        public double[] rates() {
          return rates;
        }

        @Override
        public double[] sizes() {
          return sizes;
        }

        @Override
        public double sd(int element) {
          interpreter.setRow(prior.from() + element);
          return constant ? same : interpreter.value(sd);
        }
      };
    };
  }

  @Override
  public List<Block> series() {
    return series;
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public boolean isGaussian() {
    return form.isGaussian();
  }

  @Override
  public Optional<Memory> memory(State state) {
    return memory.map(prior -> prior.apply(state));
  }
}
