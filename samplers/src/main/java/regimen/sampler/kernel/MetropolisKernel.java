package regimen.sampler.kernel;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.State;

/**
 * The Metropolis–Hastings rule, with store and restore in one place. A kernel writes a proposal
 * into the state and calls {@link #decide}.
 */
public abstract class MetropolisKernel implements Kernel {
  protected final Target target;
  protected final State state;
  private final State.Snapshot snapshot;
  private double current;
  private double chance;
  private boolean counting;
  private long proposed;
  private long accepted;

  protected MetropolisKernel(Target target) {
    this.target = target;
    state = target.state();
    snapshot = state.newSnapshot();
  }

  /** Makes any number of proposals. */
  protected abstract void move(UniformRandomProvider random, boolean adapting);

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    counting = !adapting;
    current = target.begin(random);
    snapshot.save();
    move(random, adapting);
    target.finish(random);
  }

  /**
   * Accepts the proposal in the state, or puts the last accepted point back.
   *
   * @param logCorrection log q(old | new) − log q(new | old), with any Jacobians
   */
  protected final boolean decide(double logCorrection, UniformRandomProvider random) {
    double density = target.logDensity();
    double logRatio = density - current + logCorrection;
    chance = logRatio >= 0 ? 1 : logRatio < 0 ? Math.exp(logRatio) : 0;
    boolean accept = random.nextDouble() < chance;
    proposed += counting ? 1 : 0;
    if (accept) {
      accepted += counting ? 1 : 0;
      current = density;
      snapshot.save();
      target.accepted();
    } else {
      undo();
      restore();
    }
    return accept;
  }

  /** Takes back any change to a path, before the coordinates are restored. */
  protected void undo() {}

  /** Puts the last accepted point back. */
  protected final void restore() {
    snapshot.restore();
    target.restored();
  }

  /** The acceptance probability of the last proposal. */
  protected final double chance() {
    return chance;
  }

  @Override
  public final double acceptance() {
    return (double) accepted / proposed;
  }

  /** This class's part of a subclass's {@link #checkpoint}. */
  protected final void checkpointAcceptance(Adaptation adaptation) {
    proposed = adaptation.keep(proposed);
    accepted = adaptation.keep(accepted);
  }
}
