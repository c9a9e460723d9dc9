package regimen.sampler.kernel.latent;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.MixtureJumps;
import regimen.sampler.kernel.generic.RandomWalk;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * A random-walk step and a few fitted proposals, for parameters whose density is costly because
 * latent series are integrated out of it or follow them. The target begins and finishes just once,
 * also if there are no parameters.
 */
public final class ParameterMoves implements Kernel {
  private static final int MIXTURE_STEPS = 3;

  private final Target target;
  private final List<Kernel> moves;
  private double current;

  public ParameterMoves(Target target, List<Block> parameters) {
    this.target = target;
    Coordinates coordinates = Coordinates.unconstrained(target.state().model(), parameters);
    Target begun = new Begun();
    moves =
        parameters.isEmpty()
            ? List.of()
            : List.of(
                new RandomWalk(begun, coordinates, 1),
                new MixtureJumps(begun, coordinates, MIXTURE_STEPS));
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    current = target.begin(random);
    moves.forEach(move -> move.update(random, adapting));
    target.finish(random);
  }

  @Override
  public void learn(Experience warmup) {
    moves.forEach(move -> move.learn(warmup));
  }

  /** That of the fitted proposals. */
  @Override
  public double acceptance() {
    return moves.isEmpty() ? Double.NaN : moves.get(1).acceptance();
  }

  @Override
  public Optional<String> notice() {
    return moves.stream().flatMap(move -> move.notice().stream()).findFirst();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    moves.forEach(move -> move.checkpoint(adaptation));
  }

  /** The target between its beginning and its end. */
  private final class Begun implements Target {
    private double latest;

    @Override
    public State state() {
      return target.state();
    }

    @Override
    public double begin(UniformRandomProvider random) {
      return current;
    }

    @Override
    public double logDensity() {
      latest = target.logDensity();
      return latest;
    }

    @Override
    public void accepted() {
      current = latest;
      target.accepted();
    }

    @Override
    public boolean isCheap() {
      return false;
    }
  }
}
