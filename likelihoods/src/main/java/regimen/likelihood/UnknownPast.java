package regimen.likelihood;

import java.util.Optional;
import regimen.likelihood.memory.FractionalWeights;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.ModelBuilder;
import regimen.spec.prior.Distributions;

/**
 * The unobserved past of an equation's memory and ARMA stages, as a few standard normal values.
 *
 * @param mostLags the longest reach of the memory: 0 without one, or all lags
 * @param rank the number of values
 * @param values the block that holds them, unless they are integrated out
 */
@Internal
public record UnknownPast(int mostLags, int rank, Optional<Block> values) {
  /** The name of that block. */
  public static final String NAME = "past" + Block.AUXILIARY;

  /** The values that carry untruncated memory when they are sampled. */
  public static final int SAMPLED_RANK = 7;

  private static final int INTEGRATED_RANK = 11;

  /** A past that is integrated out, which needs one regime and constant normal noise. */
  public static UnknownPast integrated(int armaLags, int mostLags) {
    return new UnknownPast(mostLags, rank(armaLags, mostLags, INTEGRATED_RANK), Optional.empty());
  }

  /** A past whose values are added to a graph. */
  public static UnknownPast sampled(int armaLags, int mostLags, ModelBuilder graph) {
    Block values = graph.vector(NAME, rank(armaLags, mostLags, SAMPLED_RANK));
    graph.prior(values, Distributions.normal(0, 1));
    return new UnknownPast(mostLags, values.size(), Optional.of(values));
  }

  private static int rank(int armaLags, int mostLags, int untruncated) {
    return armaLags + (mostLags == FractionalWeights.ALL_LAGS ? untruncated : mostLags);
  }
}
