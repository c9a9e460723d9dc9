package regimen.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.sampler.kernel.Bid;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Kernels;
import regimen.sampler.kernel.Planner;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.Named;
import regimen.spec.Plugin;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;

/** A plug-in whose kernels bid, loaded as a user's would be. */
public class BidsTest {
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();

  /** Bids for the blocks whose prior is one law, and draws from that: exact without data. */
  private record PriorDraw(String word, int strength, Distribution law) implements KernelType {
    @Override
    public Optional<Bid> bid(Planner planner) {
      Model model = planner.graph().model();
      // A careless kernel looks at every block, not just the open ones.
      List<Block> seen = word.equals("careless") ? model.freeBlocks() : planner.open(b -> true);
      List<Block> blocks =
          seen.stream().filter(b -> planner.graph().baseLaw(b).equals(Optional.of(law))).toList();
      return planner.bid(this, strength, blocks, "no data bear on it");
    }

    @Override
    public Optional<String> objection(Conjugacy graph, List<Block> blocks) {
      return graph.model().factorsOf(blocks).length > blocks.size()
          ? Optional.of("data bear on it")
          : Optional.empty();
    }

    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return (random, adapting) -> blocks.forEach(b -> target.state().set(b, law.draw(random)));
    }
  }

  private record Silent(String word) implements KernelType {
    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return Kernels.SLICE.create(target, blocks);
    }
  }

  /** The plug-in. */
  public static final class Bidders implements Plugin {
    @Override
    public String name() {
      return "bidders";
    }

    @Override
    public List<Named> parts() {
      return List.of(
          new Silent("silent"),
          new PriorDraw("strong", Bid.EXACT, Distributions.logNormal(0, 0.5)),
          new PriorDraw("weak", Bid.TAILORED, Distributions.normal(3, 1)),
          new PriorDraw("careless", Bid.EXACT, Distributions.logNormal(1, 1)));
    }
  }

  @BeforeEach
  void loadThePlugin(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), Bidders.class.getName());
    Thread.currentThread()
        .setContextClassLoader(new URLClassLoader(new URL[] {folder.toUri().toURL()}, before));
  }

  @AfterEach
  void unload() {
    Thread.currentThread().setContextClassLoader(before);
  }

  private static ModelBuilder graph() {
    ModelBuilder graph = new ModelBuilder();
    graph.prior(graph.scalar("a"), Distributions.normal(3, 1));
    graph.prior(graph.scalar("c"), Distributions.studentT(5, 0, 1));
    return graph;
  }

  private static List<String> steps(Mcmc mcmc) {
    return mcmc.plan().steps().stream().map(s -> s.kernel() + " " + s.blocks()).toList();
  }

  @Test
  void theStrongestBidWinsEachBlockAndItsKernelRuns() {
    ModelBuilder graph = graph();
    Mcmc mcmc = Mcmc.of(graph.prior(graph.scalar("b"), Distributions.logNormal(0, 0.5)).build());
    assertThat(steps(mcmc)).containsExactly("strong [b]", "slice [c]", "gaussian [a]");
    MonteCarlo.assertMean(mcmc.run(), "b", Math.exp(0.125));
    assertThat(steps(mcmc.use("b", "silent"))).contains("silent [b]").doesNotContain("strong [b]");
  }

  @Test
  void bidsThatTheKernelObjectsToDoNotCount() {
    ModelBuilder graph = graph();
    Block b = graph.scalar("b");
    graph.prior(b, Distributions.logNormal(0, 0.5));
    graph.observe(Factor.of("y", List.of(b), state -> -state.get(b)));
    assertThat(steps(Mcmc.of(graph.build())))
        .containsExactly("random-walk [c, b]", "mixture [c, b]", "gaussian [a]");
  }

  @Test
  void biddingForBlocksAlreadyWonEndsAndForTheUsersBlockIsRefused() {
    ModelBuilder graph = graph();
    Mcmc mcmc = Mcmc.of(graph.prior(graph.scalar("b"), Distributions.logNormal(1, 1)).build());
    assertThat(steps(mcmc)).containsExactly("careless [b]", "slice [c]", "gaussian [a]");
    assertThatThrownBy(() -> mcmc.use("b", "slice").plan())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("'careless' must bid");
  }
}
