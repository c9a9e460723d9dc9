package regimen.zoo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Interval;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.Spelling;
import regimen.spec.prior.DependentPrior;
import regimen.spec.prior.DirichletPrior;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Fixed;

/** Declares a model's blocks, gives each the file's prior or its default, and records which. */
@Internal
public final class PriorBook {
  private final ModelBuilder graph;
  private final List<String> hyperparameters;
  private final Map<String, Setting> given;
  private final Map<String, Block> blocks = new LinkedHashMap<>();
  private final Map<String, SeriesModel.PriorLine> lines = new LinkedHashMap<>();
  private final Map<String, String> canonical = new HashMap<>();
  private final Map<Block, Interval> supports = new HashMap<>();
  private final Set<String> parents = new HashSet<>();
  private final List<Runnable> dependent = new ArrayList<>();

  /** Starts with the parameters that a panel adds. */
  public PriorBook(ModelBuilder graph, Recipe recipe) {
    this.graph = graph;
    given = recipe.priors();
    hyperparameters = recipe.hyperparameters();
    for (String name : hyperparameters) {
      assign(
          graph.scalar(name),
          name,
          Interval.REAL,
          () -> {
            throw new IllegalStateException(name + " has a prior.");
          });
    }
  }

  static String text(Setting setting) {
    return setting.isList()
        ? setting.items().stream().map(Setting::text).collect(Collectors.joining(", ", "[", "]"))
        : setting.text();
  }

  /** The law that a file gives a whole number, before there is a graph. */
  public static Distribution wholeLaw(Setting setting, String name) {
    String what = "For " + name + ", each argument";
    return setting.value() instanceof Distribution object
        ? object
        : setting.attempt(
            () -> PriorText.parse(setting.text()).law(x -> PriorText.number(x, what), true));
  }

  public Optional<Setting> given(String name) {
    return Optional.ofNullable(given.get(name));
  }

  /** Whether the file gives this block a prior of the form centred(law). */
  public boolean isCentred(String name) {
    return given(name).filter(s -> s.text().startsWith("centred")).isPresent();
  }

  /**
   * Gives a block its prior, cut to the values that the equation allows.
   *
   * @param name the parameter's name in the file
   */
  public void assign(Block block, String name, Interval allowed, Supplier<Distribution> byDefault) {
    blocks.put(block.name(), block);
    Setting setting = given.get(name);
    PriorText text =
        setting == null || setting.value() instanceof Distribution ? null : parse(setting, name);
    if (setting == null || text == null || text.parents().isEmpty()) {
      Distribution law = law(block, name, allowed, byDefault);
      given(name).orElse(Setting.of("", name)).attempt(() -> graph.prior(block, law));
      return;
    }
    lines.put(name, new SeriesModel.PriorLine(name, setting.text(), false));
    canonical.put(block.name(), text.toString());
    parents.addAll(text.parents());
    dependent.add(() -> setting.attempt(() -> graph.prior(dependentPrior(block, text, allowed))));
  }

  /** The law of a block whose prior does not depend on other blocks. */
  public Distribution law(
      Block block, String name, Interval allowed, Supplier<Distribution> byDefault) {
    blocks.put(block.name(), block);
    Setting setting = given.get(name);
    Distribution law;
    String text;
    if (setting == null) {
      law = cut(byDefault.get(), name, allowed);
      text = block.name().equals(name) ? law.toString() : "centred(" + law + ")";
    } else {
      Distribution stated =
          setting.value() instanceof Distribution object ? object : stated(setting, name, block);
      law = setting.attempt(() -> cut(stated, name, allowed));
      text = setting.text();
    }
    canonical.put(block.name(), law.toString());
    supports.put(block, law.support());
    lines.put(name, new SeriesModel.PriorLine(name, text, setting == null));
    return law;
  }

  /** Gives a transition row its Dirichlet prior or fixes it, and returns the numbers used. */
  public double[] assignRow(Block row, double[] defaultWeights) {
    Setting setting = given.get(row.name());
    if (setting == null) {
      String text =
          Arrays.stream(defaultWeights)
              .mapToObj(w -> "" + (long) w)
              .collect(Collectors.joining(", ", "dirichlet(", ")"));
      lines.put(row.name(), new SeriesModel.PriorLine(row.name(), text, true));
      graph.prior(new DirichletPrior(row, defaultWeights));
      return defaultWeights;
    }
    lines.put(row.name(), new SeriesModel.PriorLine(row.name(), text(setting), false));
    if (setting.isList()) {
      double[] values =
          setting.items().stream().mapToDouble(s -> s.number("A probability")).toArray();
      setting.attempt(() -> graph.fix(row, values));
      return values;
    }
    PriorText text = parse(setting, row.name());
    if (!text.isCall("dirichlet")) {
      throw setting.error(row + " needs dirichlet(...), or a list of probabilities to fix it.");
    }
    setting.attempt(() -> graph.prior(new DirichletPrior(row, text.numbers())));
    return text.numbers();
  }

  /** Adds the priors that name other parameters, now that all blocks exist. */
  public List<SeriesModel.PriorLine> finish() {
    for (String name : hyperparameters) {
      if (!parents.contains(name)) {
        throw given(name)
            .orElseThrow()
            .error("no other prior uses '" + name + "', so the data say nothing about it.");
      }
    }
    dependent.forEach(Runnable::run);
    return List.copyOf(lines.values());
  }

  /** The largest value that a block's prior allows; infinity if that depends on other blocks. */
  public double upperBound(Block block) {
    return supports.getOrDefault(block, Interval.REAL).upper();
  }

  /** Whether these blocks all have the same prior, and no prior names one of them. */
  public boolean areAlike(List<Block> family) {
    List<String> names = family.stream().map(Block::name).toList();
    return names.stream().map(canonical::get).distinct().count() == 1
        && Collections.disjoint(names, parents);
  }

  private PriorText parse(Setting setting, String name) {
    PriorText text = setting.attempt(() -> PriorText.parse(setting.text()));
    return text.isCall("centred") && name.matches("c(\\[\\d+])?") ? text.arguments().get(0) : text;
  }

  private Distribution stated(Setting setting, String name, Block block) {
    PriorText text = parse(setting, name);
    String what = "For " + name + ", each argument";
    return setting.attempt(() -> text.law(x -> PriorText.number(x, what), !block.isContinuous()));
  }

  private static Distribution cut(Distribution law, String name, Interval allowed) {
    if (!(law instanceof Fixed point)) {
      return Distributions.truncated(law, allowed.lower(), allowed.upper());
    }
    if (point.value() <= allowed.lower() && name.matches("(sigma2|nu)(\\[.*)?")) {
      throw new ModelException(
          "%s cannot be %s: it must lie above %s.".formatted(name, law, (long) allowed.lower()));
    }
    if (!allowed.contains(point.value())) {
      throw new ModelException(
          "%s cannot be %s: it must lie between %s and %s."
              .formatted(name, law, allowed.lower(), allowed.upper()));
    }
    return law;
  }

  private Prior dependentPrior(Block block, PriorText text, Interval allowed) {
    Map<String, Block> named = new LinkedHashMap<>();
    for (String name : text.parents()) {
      Block parent = blocks.get(name);
      if (parent == null) {
        throw new ModelException(
            "'%s' is neither a number nor a parameter. %s"
                .formatted(name, Spelling.suggest(name, blocks.keySet())));
      }
      named.put(name, parent);
    }
    return new DependentPrior(
        block,
        List.copyOf(named.values()),
        allowed,
        state ->
            text.law(
                name -> state.get(Objects.requireNonNull(named.get(name))), !block.isContinuous()));
  }
}
