package regimen.language.graph;

import static regimen.language.tree.Sequences.joined;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.analyse.Jumps;
import regimen.language.bind.Binding;
import regimen.language.dynamics.LatentIntegrals;
import regimen.language.latent.LatentForm;
import regimen.language.law.Family;
import regimen.language.regression.LinearForm;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Block;

/** Says in words what structure the compiler found, and which line stands in the way of more. */
final class Findings {
  private static final int NAMES_SHOWN = 12;

  private final Binding binding;
  private final Analysis analysis;
  private final Set<String> lines = new LinkedHashSet<>();

  private final Optional<String> noPath;

  Findings(Binding binding, Optional<String> noPath) {
    this.noPath = noPath;
    this.binding = binding;
    analysis = binding.analysis();
  }

  List<String> of(List<Density> likelihoods, Priors priors, List<String> ofRegimes) {
    List<Rule> observed = likelihoods.stream().flatMap(density -> density.rules.stream()).toList();
    Map<Boolean, List<Variable>> drawn =
        observed.stream().map(Rule::variable).collect(Collectors.partitioningBy(Variable::isKnown));
    List<Variable> latent =
        joined(
            drawn.getOrDefault(false, List.of()),
            priors.latent.map(LatentForm::allSeries).orElse(List.of()));
    lines.add(
        "Observed: "
            + list(drawn.getOrDefault(true, List.of()).stream())
            + (latent.isEmpty()
                ? ". No series is latent."
                : ". Latent: " + list(latent.stream()) + "."));
    priors.latent.ifPresent(form -> latent(form, priors.integrals));
    lines.addAll(ofRegimes);
    if (likelihoods.size() > 1) {
      lines.add(
          "Not by row, so left as they are by simulate and check: "
              + list(likelihoods.get(1).rules.stream().map(Rule::variable))
              + ".");
    }
    List<Rule> definitions = analysis.plain().definitions(Flow.arguments(observed));
    List<Variable> known =
        definitions.stream().map(Rule::variable).filter(v -> v.isKnown() && v.rank() > 0).toList();
    if (!known.isEmpty()) {
      lines.add("Computed once, from the data alone: " + list(known.stream()) + ".");
    }
    definitions.stream()
        .filter(rule -> rule.value() instanceof Term.Memory && !rule.variable().isKnown())
        .forEach(this::memory);
    for (Density density :
        priors.latent.isPresent()
            ? List.<Density>of()
            : likelihoods.subList(ofRegimes.isEmpty() ? 0 : 1, likelihoods.size())) {
      density.form.ifPresentOrElse(form -> regression(density, form), () -> noRegression(density));
    }
    priors.densities.stream()
        .filter(density -> density.form.isPresent())
        .forEach(
            density ->
                lines.add(
                    "The prior "
                        + density.name
                        + " is linear in "
                        + list(density.form.orElseThrow().coefficients().stream())
                        + "."));
    gradient(joined(likelihoods, priors.densities));
    priors.walls.forEach(
        wall ->
            lines.add(
                wall.at().quote()
                    + " is no plain bound or order, so proposals that break it are rejected."));
    return List.copyOf(lines);
  }

  private void latent(LatentForm form, Optional<LatentIntegrals> integrals) {
    if (!form.discrete().isEmpty()) {
      discrete(form);
    }
    if (!form.series().isEmpty()) {
      continuous(form, integrals.filter(LatentIntegrals::hasSmoother).isPresent());
    }
    if (integrals.isEmpty()) {
      lines.add("No filter can sum the latent series out, since a law reads fixed rows of them.");
    }
  }

  private void discrete(LatentForm form) {
    lines.add(
        "Sampled as whole numbers, and not summed out of the likelihood: %s, since %s."
            .formatted(
                list(form.discrete().stream()),
                noPath.orElse("the values have no bounds that a regime law gives")));
    for (Variable series : form.discrete()) {
      form.carrier(series)
          .ifPresent(
              rule ->
                  lines.add(
                      "No exact filter draws %s, so sampling is slow: %s reads all its past."
                          .formatted(series, rule.at().quote())));
    }
  }

  private void continuous(LatentForm form, boolean smoother) {
    String names = list(form.series().stream());
    Rule obstacle = form.obstacle().orElse(null);
    String gaussian =
        " is linear and Gaussian"
            + (form.discrete().isEmpty() ? "" : " given " + list(form.discrete().stream()))
            + ", so it integrates out exactly";
    if (obstacle == null) {
      lines.add(
          names
              + (form.isGaussian() ? gaussian : " has a Gaussian approximation")
              + (form.memory().isPresent()
                  ? ", with its long memory as a sum of exponentials."
                  : "; a law ties rows at most " + form.reach() + " apart."));
    } else if (smoother) {
      lines.add(
          names
              + gaussian
              + ", by Kalman's filter: "
              + obstacle.at().quote()
              + " ties rows that lie far apart.");
    } else {
      lines.add(
          "No Gaussian approximation for "
              + names
              + ", so sampling is slow: "
              + obstacle.at().quote()
              + " is bounded, or ties rows that lie far apart.");
    }
  }

  private void memory(Rule rule) {
    Term.Memory memory = (Term.Memory) rule.value();
    boolean expanded =
        !(analysis.fast().rulesOf(rule.variable()).get(0).value() instanceof Term.Memory);
    if (expanded || memory.variable().isKnown()) {
      lines.add(
          rule.variable()
              + " is interpolated in its order, since its series is "
              + (expanded ? "linear in series of data, or of regimes." : "data."));
    } else {
      List<Rule> source = analysis.plain().rulesOf(memory.variable());
      lines.add(
          ("%s is filtered row by row, which is slower than interpolation: %s is not"
                  + " linear in series of data.")
              .formatted(rule.variable(), source.get(source.size() - 1).at().quote()));
    }
  }

  private void regression(Density density, LinearForm form) {
    if (!form.coefficients().isEmpty()) {
      lines.add(
          "The normal observations are linear in " + list(form.coefficients().stream()) + ".");
    }
    if (!form.variances().isEmpty()) {
      lines.add("Their variance is proportional to " + list(form.variances().stream()) + ".");
    }
    if (form.isConstantTime()) {
      lines.add(
          "Their sums of squares are stored"
              + form.order().map(d -> " as functions of " + d).orElse("")
              + ", so a density takes constant time.");
    } else {
      lines.add(
          "A density passes over the data for each new %s: see %s."
              .formatted(
                  list(form.design().stream()), reader(density, form.design()).at().quote()));
    }
  }

  private void noRegression(Density density) {
    Optional<Rule> other =
        density.rules.stream().filter(rule -> rule.law() != Family.NORMAL).findFirst();
    if (other.isPresent()) {
      lines.add(
          "No Gibbs draws for the observations' parameters: "
              + other.get().at().quote()
              + " is not normal.");
    } else if (!density.blocks.stream().allMatch(binding.parameters()::isFixed)) {
      List<Block> spread =
          binding.blocks(density.rules.stream().map(rule -> rule.arguments().get(1)).toList());
      lines.add(
          "No Gibbs draws for the observations' parameters: they enter the variance, are not"
              + " linear, have no normal priors, or are too many. See "
              + reader(density, spread).at().quote()
              + ".");
    }
  }

  /** The line, among those that a density needs, that reads the most of some blocks. */
  private Rule reader(Density density, List<Block> blocks) {
    ToIntFunction<Rule> count =
        rule -> {
          Set<Block> read = new HashSet<>();
          rule.forEachRead(each -> read.addAll(binding.parameters().of(each)));
          read.retainAll(blocks);
          return read.size();
        };
    List<Rule> all = joined(density.rules, analysis.plain().needed(Flow.arguments(density.rules)));
    return Collections.max(all, Comparator.comparingInt(count));
  }

  private void gradient(List<Density> densities) {
    Set<Block> jumping = new HashSet<>();
    for (Density density : densities) {
      for (Jumps.Jump jump : density.jumps) {
        List<Block> blocks =
            binding.blocks(List.of(jump.term())).stream()
                .filter(
                    block ->
                        block.isContinuous()
                            && !binding.parameters().isFixed(block)
                            && jumping.add(block))
                .toList();
        if (!blocks.isEmpty()) {
          lines.add(
              "No gradient in %s: the density jumps at %s."
                  .formatted(list(blocks.stream()), jump.at().quote()));
        }
      }
    }
    lines.add(
        "The density has a gradient, in reverse mode, in every "
            + (jumping.isEmpty() ? "" : "other ")
            + "continuous parameter.");
  }

  private static String list(Stream<?> items) {
    List<String> names = items.map(Object::toString).distinct().toList();
    return names.isEmpty()
        ? "nothing"
        : String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)))
            + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
  }
}
