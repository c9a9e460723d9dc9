package regimen.sampler.kernel.latent;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.switching.Histories;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.SimulationSmoother;

/** The conditional of some blocks with linear Gaussian series integrated out by Kalman's filter. */
public final class SeriesIntegratedOut implements Target {
  private final State state;
  private final SimulationSmoother smoother;
  private final int[] others;

  public SeriesIntegratedOut(State state, List<Block> moved) {
    this.state = state;
    smoother = state.capability(SimulationSmoother.class).orElseThrow();
    others = new Conjugacy(state).factorsExcept(moved, state.model().factorsOf(smoother.series()));
  }

  /** The series that a model's smoother can draw; none if a factor of another kind reads them. */
  public static List<Block> seriesOf(Model model) {
    return model.priors().stream()
        .flatMap(prior -> prior.capability(SimulationSmoother.class).stream())
        .map(SimulationSmoother::series)
        .filter(series -> Histories.haveTerms(model, series))
        .findFirst()
        .orElse(List.of());
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public double logDensity() {
    double sum = state.logDensity(others);
    sum += sum > Double.NEGATIVE_INFINITY ? smoother.logIntegral(state) : 0;
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  @Override
  public void finish(UniformRandomProvider random) {
    smoother.draw(state, random);
  }

  @Override
  public boolean isCheap() {
    return false;
  }
}
