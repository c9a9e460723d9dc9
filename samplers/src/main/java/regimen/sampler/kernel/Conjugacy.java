package regimen.sampler.kernel;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Factor;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Counts;
import regimen.spec.capability.Cuts;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.IndependentLaw;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Regression;
import regimen.spec.prior.Beta;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.InverseGamma;
import regimen.spec.prior.Normal;
import regimen.spec.prior.Truncated;

/** Answers, from capabilities alone, which exact updates a graph allows for a block. */
public final class Conjugacy {
  private final Model model;
  private final State probe;

  public Conjugacy(State probe) {
    this.probe = probe;
    model = probe.model();
  }

  public Model model() {
    return model;
  }

  /** A block's law before any truncation, if its prior depends on no other block. */
  public Optional<Distribution> baseLaw(Block block) {
    return law(block).map(Truncated::baseOf);
  }

  /** The normal law that a block's prior is, or is a truncation of. */
  public Optional<Normal> normalPrior(Block block) {
    return baseLaw(block).filter(Normal.class::isInstance).map(Normal.class::cast);
  }

  @Internal
  public Optional<Distribution> law(Block block) {
    return model.priorOf(block).capability(IndependentLaw.class).map(IndependentLaw::law);
  }

  /** Whether the block's full conditional is Gaussian, apart from truncation. */
  public boolean isGaussian(Block block) {
    boolean normal = normalPrior(block).isPresent();
    return all(
        block, normal, Regression.class, regression -> regression.coefficients().contains(block));
  }

  /** Whether the block's full conditional is inverse gamma, apart from truncation. */
  public boolean isInverseGamma(Block block) {
    return baseLaw(block).filter(InverseGamma.class::isInstance).isPresent()
        && all(block, true, Regression.class, regression -> regression.variances().contains(block));
  }

  /** Whether the block's full conditional is close to beta or Dirichlet. */
  public boolean isDirichlet(Block block) {
    boolean beta = block.size() == 1 && baseLaw(block).filter(Beta.class::isInstance).isPresent();
    return all(block, beta, Counts.class, counts -> counts.probabilities().contains(block));
  }

  /** Whether the block is Gaussian or beta with no truncation, so that its integral is known. */
  public boolean isIntegrable(Block block) {
    return block.kind() == Block.Kind.REAL
        && !isTruncated(block)
        && (isGaussian(block)
            || (isDirichlet(block) && offers(block, Counts.class).allMatch(Counts::countsAreAll)));
  }

  @Internal
  public boolean isTruncated(Block block) {
    return law(block).filter(Truncated.class::isInstance).isPresent()
        || factors(block).anyMatch(Constraint.class::isInstance);
  }

  /** Whether one factor reads both blocks. */
  public boolean areNeighbours(Block first, Block second) {
    return factors(first).anyMatch(factor -> factor.blocks().contains(second));
  }

  /** Whether the blocks' full conditional takes a time that does not grow with the data. */
  public boolean isCheap(List<Block> blocks) {
    return Arrays.stream(model.factorsOf(blocks))
        .filter(model::isLikelihood)
        .mapToObj(f -> probe.factor(f).capability(Regression.class))
        .allMatch(regression -> regression.filter(Regression::constantTime).isPresent());
  }

  /** The positions of the factors that read any of these blocks and offer a capability. */
  public int[] offering(List<Block> blocks, Class<? extends Capability> type) {
    return Arrays.stream(model.factorsOf(blocks))
        .filter(f -> probe.factor(f).capability(type).isPresent())
        .toArray();
  }

  /** The positions of the factors that read any of these blocks, less some others. */
  @Internal
  public int[] factorsExcept(List<Block> blocks, int[] excluded) {
    return Arrays.stream(model.factorsOf(blocks))
        .filter(f -> Arrays.binarySearch(excluded, f) < 0)
        .toArray();
  }

  /** The blocks in which some factor's density is known to jump. */
  Set<Block> withJumps() {
    Set<Block> blocks = new HashSet<>();
    for (Factor factor : model.factors()) {
      factor.capability(Cuts.class).ifPresent(law -> blocks.addAll(law.cuts()));
      factor
          .capability(Gradient.class)
          .map(gradient -> Set.copyOf(gradient.differentiable()))
          .ifPresent(
              smooth ->
                  factor.blocks().stream().filter(b -> !smooth.contains(b)).forEach(blocks::add));
    }
    return blocks;
  }

  /** The cuts that a block is one of, or selects among. */
  public Optional<Cuts> cuts(Block block) {
    return offers(block, Cuts.class)
        .filter(law -> law.cuts().contains(block) || law.selector().equals(Optional.of(block)))
        .findFirst();
  }

  /** The law of a path, if it is a Markov chain. */
  public Optional<MarkovLaw> markov(Block block) {
    return offers(block, MarkovLaw.class).filter(law -> law.path().equals(block)).findFirst();
  }

  /** The position of the one factor besides its prior that reads a block, if it offers this. */
  public OptionalInt soleReader(Block block, Class<? extends Capability> type) {
    int[] readers =
        Arrays.stream(model.factorsOf(List.of(block))).filter(f -> !isPriorOf(f, block)).toArray();
    return readers.length == 1 && probe.factor(readers[0]).capability(type).isPresent()
        ? OptionalInt.of(readers[0])
        : OptionalInt.empty();
  }

  private boolean isPriorOf(int factor, Block block) {
    return model.factors().get(factor) instanceof Prior prior && prior.targets().contains(block);
  }

  @Internal
  public <C extends Capability> Stream<C> offers(Block block, Class<C> type) {
    return factors(block).flatMap(factor -> factor.capability(type).stream());
  }

  private Stream<Factor> factors(Block block) {
    return Arrays.stream(model.factorsOf(List.of(block))).mapToObj(probe::factor);
  }

  private <C extends Capability> boolean all(
      Block block, boolean priorSuits, Class<C> type, Predicate<C> test) {
    return Arrays.stream(model.factorsOf(List.of(block)))
        .allMatch(
            f ->
                probe.factor(f) instanceof Constraint
                    || (priorSuits && isPriorOf(f, block))
                    || probe.factor(f).capability(type).filter(test).isPresent());
  }
}
