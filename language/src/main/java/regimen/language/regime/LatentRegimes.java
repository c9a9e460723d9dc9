package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.bind.Parameters;
import regimen.language.dynamics.WrittenDynamics;
import regimen.language.law.Family;
import regimen.language.law.Truncation;
import regimen.language.regression.Gram;
import regimen.language.regression.LinearForm;
import regimen.language.regression.RegimeSums;
import regimen.language.regression.Scales;
import regimen.language.tree.Law;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.ModelBuilder;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Regression;
import regimen.spec.capability.Switches;

/** Chooses how a model's latent chains are dealt with, and adds their path and its factors. */
public final class LatentRegimes {
  private final Chains chains;
  private final Block path;
  private final @Nullable EnlargedChain enlarged;
  private final @Nullable TransitionMatrix matrix;
  private final OwnRegime own;
  private final Optional<LinearForm> form;
  private final Optional<Supplier<Capability>> emissions;
  private final List<String> findings = new ArrayList<>();

  /**
   * Adds the path, its prior, and the likelihood of some observed series.
   *
   * @param reading what some laws read
   * @throws Obstacle if the chains must be sampled as series of whole numbers
   */
  public LatentRegimes(
      Binding binding,
      RegimeLaws laws,
      List<Rule> observed,
      Function<List<Rule>, Reading> reading,
      ModelBuilder graph) {
    chains = new Chains(binding, observed, laws.held());
    path = graph.path(chains.names(), chains.analysis.rows() - chains.skipped);
    if (chains.series.size() > 1) {
      findings.add(
          "A regime is a value for each of %s. They are numbered with the last changing fastest."
              .formatted(chains.names()));
    }
    own = new OwnRegime(chains.dependence, chains.count(), chains::given);
    List<String> obstacles = new ArrayList<>();
    enlarged = Obstacle.unlessMet(() -> new EnlargedChain(chains), obstacles::add).orElse(null);
    matrix = Obstacle.unlessMet(() -> new TransitionMatrix(chains), obstacles::add).orElse(null);
    form = matrix == null ? Optional.empty() : own.regression(binding, observed);
    emissions = RegimeEmissions.of(chains, own, path);
    Reading all = reading.apply(joined(observed, chains.laws));
    if (enlarged != null && !isConjugate(all.blocks())) {
      graph.prior(new FilteredPath(enlarged, path));
      graph.observe(new SummedLikelihood(enlarged, all));
      findings.add(
          "The exact filter sums %s out, over %d state%s, and draws exact paths."
              .formatted(
                  chains.names(),
                  enlarged.lastingStates(),
                  enlarged.lastingStates() == 1 ? "" : "s"));
      return;
    }
    findings.add(
        enlarged != null
            ? "A row depends on its own regime alone, so the exact filter draws the path."
            : ("No exact filter can sum %s out: %s. So segments of the path are proposed and"
                    + " accepted by Metropolis, which is slower, and particles estimate the"
                    + " likelihood.")
                .formatted(chains.names(), obstacles.get(0)));
    if (matrix == null) {
      findings.add("No Gibbs draws: " + obstacles.get(obstacles.size() - 1) + ".");
    }
    sample(matrix == null ? all : reading.apply(observed), graph);
  }

  /** Whether an exact path leaves every free block a Gibbs draw, which beats summing it out. */
  private boolean isConjugate(List<Block> blocks) {
    if (matrix == null || form.isEmpty() || emissions.isEmpty()) {
      return false;
    }
    Parameters parameters = chains.binding.parameters();
    List<Block> transitions = matrix.tables.blocks();
    List<Block> observation = chains.binding.blocks(Flow.arguments(chains.observed));
    for (Block block : blocks) {
      Law prior = Truncation.baseOf(parameters.owners(block).get(0).law());
      boolean conjugate =
          transitions.contains(block)
              ? matrix.uses.containsKey(block)
                  && !observation.contains(block)
                  && (prior == Family.BETA || prior == Family.SHARE)
              : form.get().coefficients().contains(block)
                  ? prior == Family.NORMAL
                  : form.get().variances().contains(block) && prior == Family.INV_GAMMA;
      if (!conjugate && !parameters.isFixed(block)) {
        return false;
      }
    }
    return true;
  }

  private void sample(Reading read, ModelBuilder graph) {
    RowSteps steps = new RowSteps(chains, matrix == null);
    Tables density = new Tables(chains.binding, chains.observed.get(0));
    density.expose(chains.series);
    density.sum(matrix == null ? joined(chains.observed, chains.laws) : chains.observed);
    Map<Class<? extends Capability>, Supplier<Capability>> offers = new HashMap<>();
    if (matrix == null) {
      graph.prior(new UniformPath(steps, path, joined(List.of(path), read.blocks())));
    } else {
      graph.prior(new MarkovPath(chains, matrix, path));
      emissions.ifPresent(maker -> offers.put(Emissions.class, maker));
      MemorySwitches.of(chains, own, path).ifPresent(maker -> offers.put(Switches.class, maker));
      form.ifPresent(found -> offers.put(Regression.class, regression(found)));
      if (chains.series.size() == 1) {
        graph.regimes(Switching.labels(chains, matrix, path));
      }
    }
    double constant = matrix == null ? logUniformCount() : 0;
    graph.observe(
        new PathLikelihood(new PathLikelihood.Plan(read, path, steps, density, constant, offers)));
  }

  private Supplier<Capability> regression(LinearForm found) {
    findings.add(OwnRegime.finding(found));
    PathDivision division = new PathDivision(chains, path, own.isCarried(found));
    // Any path serves to centre the sums.
    byte[] plain = new byte[path.size()];
    Supplier<Gram> gram =
        Suppliers.memoize(
            () ->
                new Gram(
                    chains.binding, found, chains.series, series -> chains.load(plain, series)));
    Supplier<Scales> scales = Suppliers.memoize(() -> new Scales(chains.binding, found));
    return () -> new RegimeSums(gram.get(), scales.get(), division);
  }

  /** The log of the number of values that the chains can take along a path, where they exist. */
  private double logUniformCount() {
    double sum = 0;
    for (int c = 0; c < chains.series.size(); c++) {
      int first =
          chains.analysis.plain().rulesOf(chains.series.get(c)).stream()
              .mapToInt(Rule::from)
              .min()
              .orElseThrow();
      sum += Math.log(chains.count(c)) * Math.max(0, path.size() - first + 1);
    }
    return sum;
  }

  /** The dynamics, whose filters also report some kept series. */
  public WrittenDynamics dynamics(List<Variable> kept) {
    return new ChainDynamics(chains, enlarged, path, kept);
  }

  /** The route that was chosen, and why. */
  public List<String> findings() {
    return List.copyOf(findings);
  }
}
