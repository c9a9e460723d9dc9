package regimen.diagnostics.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Capability;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.Counts;
import regimen.spec.capability.Cuts;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.IndependentLaw;
import regimen.spec.capability.LatentTerms;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.Regression;
import regimen.spec.capability.Sequential;
import regimen.spec.capability.Switches;
import regimen.spec.prior.Normal;

/**
 * Compares what one factor claims with its plain density.
 *
 * @param state a point of positive density
 * @param donor another draw from the prior, which lends values to the blocks that a claim is about
 * @param scratch a state to work in, since a new one for each of many priors would be slow
 */
public record CapabilityAudit(State state, State donor, State scratch, int f) {
  // A row's response to the path is a sum over all earlier rows, so only the first rows are tried.
  private static final int RESPONSE_ROWS = 300;
  private static final int POINTS = 3;

  /** A claim, and how it proved false, if it did. */
  public record Claim(String subject, Optional<String> violation) {}

  /**
   * Audits a model at a few starting points, from a random stream of its own.
   *
   * @throws ModelException naming a false claim, from which samplers would draw a wrong posterior
   */
  public static void require(Model model) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    State[] points = new State[POINTS];
    for (int n = 0; n < POINTS; n++) {
      points[n] = model.newState();
      PriorDraws.start(points[n], random);
    }

    for (int n = 0; n < POINTS; n++) {
      for (Claim claim : run(points[n], points[(n + 1) % POINTS])) {
        if (claim.violation().isPresent()) {
          throw new ModelException(
              ("The audit of %s failed: %s. Sampling would be wrong, so nothing was run. This is a"
                      + " fault of Regimen or of a plug-in, not of your model: please report it.")
                  .formatted(claim.subject(), claim.violation().get()));
        }
      }
    }
  }

  /** Audits every factor. */
  public static List<Claim> run(State at, State donor) {
    State state = States.fresh(at);
    State scratch = States.fresh(at);
    List<Claim> claims = new ArrayList<>();
    for (int f = 0; f < state.model().factors().size(); f++) {
      new CapabilityAudit(state, donor, scratch, f).addTo(claims);
    }
    return claims;
  }

  private void addTo(List<Claim> claims) {
    claims.add(new Claim("the blocks that each factor declares", unread()));
    audit(Pointwise.class, this::pointwise, claims);
    audit(LatentTerms.class, this::latentTerms, claims);
    audit(Sequential.class, this::sequential, claims);
    audit(Emissions.class, this::emissions, claims);
    audit(Switches.class, this::switches, claims);
    audit(Gradient.class, new GradientAudit(state, donor, scratch, f)::violation, claims);
    audit(Regression.class, this::regression, claims);
    audit(MarkovLaw.class, this::markov, claims);
    audit(Counts.class, this::counts, claims);
    audit(Cuts.class, this::cuts, claims);
    audit(BreakLaw.class, this::breaks, claims);
    if (factor() instanceof Prior prior) {
      prior
          .capability(IndependentLaw.class)
          .ifPresent(law -> claims.add(new Claim("IndependentLaw of the priors", law(prior, law))));
    }
  }

  private <C extends Capability> void audit(
      Class<C> type, Function<C, Optional<String>> test, List<Claim> claims) {
    String subject = type.getSimpleName() + " of '" + factor().name() + "'";
    factor().capability(type).ifPresent(claim -> claims.add(new Claim(subject, test.apply(claim))));
  }

  private Factor factor() {
    return state.factor(f);
  }

  private Optional<String> against(String what, double claimed) {
    return Agreement.violation(what, claimed, state.logDensity(f));
  }

  private Optional<String> unread() {
    scratch.copyFrom(donor);
    factor().blocks().forEach(block -> States.copy(state, block, scratch, block));
    return Agreement.close(scratch.factor(f).logDensity(scratch), state.logDensity(f))
        ? Optional.empty()
        : Optional.of("'" + factor().name() + "' reads a block that is not among its blocks()");
  }

  private Optional<String> pointwise(Pointwise claim) {
    double[] terms = new double[claim.rows()];
    claim.logDensities(state, terms);
    return against("the sum of the rows' terms", Arrays.stream(terms).sum());
  }

  /** Each series takes the donor's values in its first half, which later rows may not notice. */
  private Optional<String> latentTerms(LatentTerms claim) {
    double[] terms = new double[claim.rows()];
    claim.logDensities(state, terms);
    double[] changed = new double[terms.length];
    for (Block series : factor().blocks().stream().filter(Block::isLatent).toList()) {
      scratch.copyFrom(state);
      for (int i = 0; i < series.size() / 2; i++) {
        scratch.set(series.coordinate(i), donor.get(series, i));
      }
      scratch.factor(f).capability(LatentTerms.class).orElseThrow().logDensities(scratch, changed);
      int half = terms.length - series.size() + series.size() / 2;
      for (int t = half; t < terms.length; t++) {
        if (t - half >= claim.reach(series) && !Agreement.close(changed[t], terms[t])) {
          return Optional.of("row %d reads %s beyond its reach".formatted(t + 1, series));
        }
      }
    }
    return against("the sum of the rows' terms", Arrays.stream(terms).sum());
  }

  /** Steps in place on even rows and into another array on odd ones, since kernels do both. */
  private Optional<String> sequential(Sequential claim) {
    byte[] path = claim.assignment(state).clone();
    CausalStep step = claim.step(state);
    double[] filter = new double[step.width()];
    step.begin(path[0], filter);
    double sum = 0;
    for (int t = 0; t < path.length; t++) {
      sum += step.logDensity(filter, t, path[t]);
      double[] next = t % 2 == 0 ? filter : new double[filter.length];
      step.advance(filter, t, path[t], next);
      filter = next;
    }
    return against("the sum over the causal steps", sum);
  }

  private Optional<String> emissions(Emissions claim) {
    double[][] emissions = new double[claim.regimes()][claim.rows()];
    // Emissions may not depend on a latent path, so they are taken under another one.
    State other = underAnotherPath();
    other.factor(f).capability(Emissions.class).orElseThrow().emissions(other, emissions);
    byte[] path = claim.assignment(state);
    return against(
        "the sum of the emissions along the regimes",
        IntStream.range(0, path.length).mapToDouble(t -> emissions[path[t]][t]).sum());
  }

  private State underAnotherPath() {
    var paths = factor().blocks().stream().filter(block -> block.kind() == Block.Kind.PATH);
    return States.mixed(state, donor, paths.toList());
  }

  /** The response may not depend on a latent path either. Its rates only shape proposals. */
  private Optional<String> switches(Switches claim) {
    byte[] path = factor().capability(Regimes.class).orElseThrow().assignment(state).clone();
    double[] shocks = new double[path.length];
    claim.shocks(state, shocks);
    State other = underAnotherPath();
    Switches.Response response =
        other.factor(f).capability(Switches.class).orElseThrow().response(other);
    double sum = 0;
    Optional<String> violation = Optional.empty();
    for (int t = 0; t < path.length; t++) {
      double sd = Math.sqrt(response.variance(path[t]));
      sum += new Normal(0, sd).logDensity(shocks[t]);
      if (t < RESPONSE_ROWS && violation.isEmpty()) {
        String what = "the standardised shock that the response gives row " + (t + 1);
        violation = Agreement.violation(what, shock(response, path, t) / sd, shocks[t] / sd);
      }
    }
    return violation.isPresent() ? violation : against("the density of the shocks", sum);
  }

  private static double shock(Switches.Response response, byte[] path, int row) {
    int at = response.presample() + row;
    double shock = response.base()[at] + path[row] * response.direct()[at];
    for (int k = 1; k <= Math.min(at, response.weights().length - 1); k++) {
      shock += response.weights()[k] * path[Math.max(0, row - k)] * response.gap()[at - k];
    }
    return shock;
  }

  private Optional<String> regression(Regression claim) {
    List<Block> free = new ArrayList<>(claim.coefficients());
    free.addAll(claim.variances());
    State other = States.mixed(state, donor, free);
    String moved = "the density from the same sums at other coefficients and variances";
    return against("the density from the sums of squares", claim.sums(state).logDensity(state))
        .or(
            () ->
                Agreement.violation(
                    moved, claim.sums(state).logDensity(other), other.logDensity(f)));
  }

  private Optional<String> markov(MarkovLaw claim) {
    double[] first = new double[claim.regimes()];
    double[][] transitions = new double[first.length][first.length];
    claim.probabilities(state, first, transitions);
    byte[] path = state.path(claim.path());
    double sum = Math.log(first[path[0]]);
    for (int t = 1; t < path.length; t++) {
      sum += Math.log(transitions[path[t - 1]][path[t]]);
    }
    return against("the log probability of the path", sum);
  }

  /** Counts that are not all only shape a proposal, which the invariance test judges. */
  private Optional<String> counts(Counts claim) {
    State other = States.mixed(state, donor, claim.probabilities());
    double sum = other.logDensity(f);
    if (!claim.countsAreAll() || !Double.isFinite(sum)) {
      return Optional.empty();
    }
    for (Block block : claim.probabilities()) {
      double[] counts = new double[Math.max(2, block.size())];
      claim.addCounts(state, block, counts);
      for (int i = 0; i < counts.length; i++) {
        double ratio = probability(state, block, i) / probability(other, block, i);
        sum += counts[i] == 0 ? 0 : counts[i] * Math.log(ratio);
      }
    }
    return against("the density that the counts imply", sum);
  }

  private static double probability(State at, Block block, int i) {
    return i < block.size() ? at.get(block, i) : 1 - at.get(block);
  }

  private Optional<String> cuts(Cuts claim) {
    List<Block> present =
        claim.cuts().stream()
            .filter(cut -> !(claim instanceof BreakLaw) || state.get(cut) != BreakLaw.ABSENT)
            .toList();
    return Constraint.increasing(present).holds().test(state)
        ? Optional.empty()
        : Optional.of("cuts that do not increase have mass");
  }

  private Optional<String> breaks(BreakLaw claim) {
    State other = States.mixed(state, donor, claim.cuts());
    double sum = other.logDensity(f);
    if (!Double.isFinite(sum)) {
      return Optional.empty();
    }
    for (int j = 0; j < claim.cuts().size(); j++) {
      Block date = claim.cuts().get(j);
      sum += claim.logWeight(state, j, (int) state.get(date));
      sum -= claim.logWeight(state, j, (int) other.get(date));
    }
    return against("the density that the dates' weights imply", sum);
  }

  private Optional<String> law(Prior prior, IndependentLaw claim) {
    double sum = 0;
    for (Block block : prior.targets()) {
      for (int i = 0; i < block.size(); i++) {
        sum += claim.law().logDensity(state.get(block, i));
        sum += block.kind() == Block.Kind.ORDERED ? Math.log(i + 1.0) : 0;
      }
    }
    return against("the density of the law of '" + prior.name() + "'", sum);
  }
}
