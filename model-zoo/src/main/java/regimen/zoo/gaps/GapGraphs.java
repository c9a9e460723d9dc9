package regimen.zoo.gaps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.language.BoundProgram;
import regimen.language.ProgramWithGaps;
import regimen.language.gaps.GapStructure;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.capability.MissingValues;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/**
 * Builds the graph of a model with gaps. Written equations that never read a missing value just
 * lose its density. In any other model the gaps are a latent block, and the likelihood is that of
 * the completed series.
 */
final class GapGraphs {
  private GapGraphs() {}

  static SeriesModel of(Gaps gaps) {
    SeriesModel plain = gaps.plain();
    BoundProgram written = plain.program().orElse(null);
    if (written == null) {
      return rebinding(gaps, GapEffects.ofKeyed(plain));
    }
    ProgramWithGaps program = new ProgramWithGaps(written, gaps.numbers());
    GapStructure structure = program.structure();
    // With no other block, only one of gaps lets their draws differ.
    if (!structure.isRead() && !plain.graph().freeBlocks().isEmpty()) {
      ProgramWithGaps.Compiled skipping = program.skipping();
      return model(gaps, skipping.graph(), skipping.dynamics(), Optional.empty());
    }
    GapEffects effects = GapEffects.ofWritten(structure);
    ProgramWithGaps.Compiled completed;
    try {
      completed = program.completing();
    } catch (ModelException needsData) {
      if (plain.graph().freeBlocks().stream().allMatch(Block::isParameter)) {
        return rebinding(gaps, effects);
      }
      throw new ModelException(
          "With --missing model and latent series, a series with gaps is no longer data. "
              + needsData.getMessage(),
          needsData);
    }
    Model graph = completed.graph();
    Dynamics dynamics = completed.dynamics();
    Block block = graph.block(MissingValues.BLOCK);
    GapPrior prior = new GapPrior(gaps, block, dynamics, effects);
    return model(gaps, graph.replacing(graph.priorOf(block), prior), dynamics, Optional.of(prior));
  }

  private static SeriesModel rebinding(Gaps gaps, GapEffects effects) {
    SeriesModel plain = gaps.plain();
    ModelBuilder graph = plain.graph().withoutLikelihoods();
    Block block = graph.latent(MissingValues.BLOCK, gaps.size());
    GapPrior prior = new GapPrior(gaps, block, plain.dynamics(), effects);
    graph.prior(prior).observe(GapLikelihood.of(gaps, prior));
    return model(gaps, graph.build(), plain.dynamics(), Optional.of(prior));
  }

  private static SeriesModel model(
      Gaps gaps, Model graph, Dynamics dynamics, Optional<GapPrior> unknowns) {
    SeriesModel plain = gaps.plain();
    Outline outline = dynamics.outline();
    Map<Block, Outline.Role> roles = new LinkedHashMap<>();
    outline.roles().forEach((block, role) -> roles.put(graph.block(block.name()), role));
    List<String> states =
        Stream.concat(outline.states().stream(), outline.observed().stream()).toList();
    Outline completed =
        new Outline(
            outline.observed(),
            outline.inputs(),
            outline.presample(),
            outline.regimes(),
            states,
            roles);
    return new SeriesModel(
        plain.recipe(),
        plain.data(),
        new GapDynamics(gaps, dynamics, completed, unknowns),
        graph,
        plain.priors(),
        plain.samplers(),
        plain.program());
  }
}
