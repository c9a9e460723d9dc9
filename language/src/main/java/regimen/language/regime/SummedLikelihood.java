package regimen.language.regime;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.Pointwise;

/** The density of the observed series with the regimes summed out by the exact filter. */
final class SummedLikelihood implements Factor, Gradient, Pointwise {
  private final EnlargedChain chain;
  private final Reading reading;
  private final Supplier<ForwardBackward> filter;

  SummedLikelihood(EnlargedChain chain, Reading reading) {
    this.chain = chain;
    this.reading = reading;
    filter = Suppliers.memoize(() -> new ForwardBackward(chain));
  }

  @Override
  public String name() {
    return reading.name() + ", with " + chain.chains.names() + " summed out";
  }

  @Override
  public List<Block> blocks() {
    return reading.blocks();
  }

  @Override
  public List<Block> differentiable() {
    return reading.differentiable();
  }

  @Override
  public Factor forChain() {
    return new SummedLikelihood(chain, reading);
  }

  @Override
  public double logDensity(State state) {
    return filter.get().filter(state);
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    double logDensity = logDensity(state);
    if (Double.isFinite(logDensity)) {
      filter.get().addGradient(weight, gradient);
    }
    return logDensity;
  }

  @Override
  public int rows() {
    return chain.chains.analysis.rows() - chain.chains.analysis.presample();
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    logDensity(state);
    int presample = chain.chains.analysis.presample();
    for (int t = 0; t < rows(); t++) {
      logDensities[t] = filter.get().term(presample + t);
    }
    // The presample adds nothing, unless it has laws that are not valid.
    for (int t = 0; t < presample; t++) {
      logDensities[0] += filter.get().term(t);
    }
  }

  @Override
  public Optional<String> whyZero(State state) {
    logDensity(state);
    return IntStream.range(0, chain.chains.analysis.rows())
        .filter(t -> !Double.isFinite(filter.get().term(t)))
        .limit(1)
        .mapToObj(t -> chain.chains.noRegime(t + 1))
        .findFirst();
  }
}
