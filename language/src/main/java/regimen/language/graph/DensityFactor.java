package regimen.language.graph;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.language.bind.Routine;
import regimen.language.regression.LinearForm;
import regimen.language.regression.LinearSums;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.LatentTerms;
import regimen.spec.capability.Regression;

/** One chain's copy of a density, with its gradient and, where it has them, its sums of squares. */
public abstract class DensityFactor implements Factor, Gradient {
  private final Density density;
  private final boolean constantTime;
  final RowTerms terms;
  private Routine.@Nullable Frame frame;
  private @Nullable LinearSums sums;

  DensityFactor(Density density) {
    this.density = density;
    terms = new RowTerms(density);
    // A prior has no more rows than coefficients, so its sums would only lose digits.
    constantTime =
        density.rules.get(0).variable().role() == Variable.Role.OBSERVED
            && density.form.filter(LinearForm::isConstantTime).isPresent();
  }

  public Density density() {
    return density;
  }

  @Override
  public String name() {
    return density.name;
  }

  @Override
  public List<Block> blocks() {
    return density.blocks;
  }

  @Override
  public List<Block> differentiable() {
    return density.differentiable;
  }

  @Override
  public double logDensity(State state) {
    return finite(constantTime ? sums().logDensity(state, 0, null) : forward(state));
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    if (constantTime) {
      return finite(sums().logDensity(state, weight, gradient));
    }
    double logDensity = forward(state);
    if (Double.isFinite(logDensity)) {
      Density.Code code = density.code();
      frame().array(code.total().adjoint())[0] = weight;
      frame().run(code.reverse().get());
      frame().addAdjoints(gradient);
    }
    return finite(logDensity);
  }

  private double forward(State state) {
    Density.Code code = density.code();
    frame().load(state::get);
    frame().run(code.forward());
    return frame().array(code.total())[0];
  }

  static double finite(double logDensity) {
    return Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY;
  }

  private Routine.Frame frame() {
    if (frame == null) {
      frame = density.code().routine().newFrame();
    }
    return frame;
  }

  private LinearSums sums() {
    if (sums == null) {
      sums = density.newSums();
    }
    return sums;
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    if (type == LatentTerms.class) {
      boolean offered =
          density.rules.stream().allMatch(Rule::isByRow)
              && density.blocks.stream().anyMatch(Block::isLatent);
      return offered ? Optional.of(type.cast(terms)) : Optional.empty();
    }
    return type == Regression.class
        ? density.form.map(form -> type.cast(sums()))
        : Factor.super.capability(type);
  }

  @Override
  public Optional<String> whyZero(State state) {
    return density.whyZero(state);
  }
}
