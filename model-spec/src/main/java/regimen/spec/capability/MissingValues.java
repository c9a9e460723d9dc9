package regimen.spec.capability;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.State;
import regimen.spec.series.Filter;
import regimen.spec.series.Rows;

/**
 * Says "Some cells of the observed series are unknown, and my target holds them". It is offered by
 * the prior of that latent block. Gaps are numbered by row and then by series. Rows count the
 * presample, whose gaps have a prior of their own.
 */
@Internal
public interface MissingValues extends Capability {
  /** The name of the block. */
  String BLOCK = "missing";

  Block block();

  int row(int gap);

  /** A gap's place among the observed series. */
  int series(int gap);

  int presample();

  /** Whether a gap in a modelled row can be any real number. */
  boolean isUnbounded();

  /** The rows, with the state's values in the gaps as they are now. */
  Rows rows(State state);

  /**
   * A filter before the first row that knows the state's other latent series, and takes rows as
   * they come.
   */
  Filter start(State state);

  /** A draw from the prior of a gap in the presample. */
  double drawPresample(int gap, UniformRandomProvider random);

  Integral integral();

  /**
   * The likelihood of the observed cells, with the gaps and every other latent state summed out.
   */
  interface Integral {
    /** False if the log-likelihood is the log of an unbiased estimate. */
    boolean isExact();

    /** The log-likelihood, with {@code effort} times the usual number of particles. */
    double logLikelihood(State state, int effort, UniformRandomProvider random);

    /** Each modelled row's log density given the earlier rows; zero where nothing was observed. */
    double[] terms(State state, UniformRandomProvider random);

    boolean isExactGivenPresample();

    /** The log-likelihood with stand-ins in the presample's gaps, if that is exact. */
    double logLikelihoodGivenPresample(State state);
  }
}
