package regimen.language.regime;

import java.util.List;
import regimen.spec.Block;

/**
 * What the laws of a model's series read, those of latent ones included.
 *
 * @param name the observed series and their laws
 * @param differentiable the blocks in which no law jumps
 */
public record Reading(String name, List<Block> blocks, List<Block> differentiable) {}
