package regimen.language.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.law.Flat;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.Regression;
import regimen.spec.capability.SumsOfSquares;

/**
 * An improper prior. Over the whole line it is a regression with no rows, so that its block can
 * still have Gibbs draws.
 */
record FlatPrior(Block block, Flat law) implements Prior, Gradient, Regression {
  @Override
  public String name() {
    return block + " ~ " + law;
  }

  @Override
  public List<Block> blocks() {
    return List.of(block);
  }

  @Override
  public List<Block> targets() {
    return blocks();
  }

  @Override
  public Interval support(Block target) {
    return law.support();
  }

  @Override
  public double logDensity(State state) {
    double sum = 0;
    for (int i = 0; i < block.size(); i++) {
      sum += law.logDensity(state.get(block, i));
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    state.set(block, DoubleStream.generate(() -> law.draw(random)).limit(block.size()).toArray());
    return true;
  }

  @Override
  public boolean start(State state, UniformRandomProvider random) {
    state.set(block, DoubleStream.generate(() -> law.start(random)).limit(block.size()).toArray());
    return true;
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    return type == Regression.class && !law.support().equals(Interval.REAL)
        ? Optional.empty()
        : Prior.super.capability(type);
  }

  @Override
  public List<Block> differentiable() {
    return blocks();
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    return logDensity(state);
  }

  @Override
  public List<Block> coefficients() {
    return blocks();
  }

  @Override
  public List<Block> variances() {
    return List.of();
  }

  @Override
  public SumsOfSquares sums(State state) {
    return new SumsOfSquares(List.of());
  }

  @Override
  public boolean constantTime() {
    return true;
  }
}
