package regimen.zoo;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.language.Program;
import regimen.likelihood.Observations;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.prior.Distribution;
import regimen.zoo.gaps.Gaps;
import regimen.zoo.keyed.ModelText;
import regimen.zoo.keyed.RegimeRule;
import regimen.zoo.keyed.Structure;

/**
 * A checked model file, not yet bound to data. Immutable: each change returns a new recipe.
 *
 * <pre>{@code
 * SeriesModel model =
 *     Zoo.named("ms-arfima").switching("mu", "d", "sigma2").prior("d", uniform(0, 1)).on(data);
 * }</pre>
 */
public final class Recipe {
  private static final List<String> COMMON_KEYS =
      List.of(
          "extends", "columns", SeriesKey.KEY, "presample", "priors", "samplers", PanelKeys.KEY);
  static final List<String> KEYS =
      Stream.of(COMMON_KEYS, Structure.KEYS, PluginForm.KEYS, WrittenForm.KEYS)
          .flatMap(List::stream)
          .distinct()
          .toList();

  private final String name;
  private final Setting settings;
  private final Form form;
  private final Optional<PanelKeys> panel;
  private final List<String> hyperparameters;
  private final boolean isUnit;
  private final List<DefinedColumn> definedColumns;
  private final Optional<SeriesKey> series;
  private final Map<String, Setting> priors;
  private final Map<String, Setting> samplers;

  Recipe(String name, Setting settings) {
    this(name, settings, false);
  }

  private Recipe(String name, Setting settings, boolean isUnit) {
    this.isUnit = isUnit;
    Map<String, Setting> keys = settings.entries("a model file", KEYS);
    if (keys.containsKey("extends")) {
      throw keys.get("extends").error("'extends' can only be given in a model file.");
    }
    this.name = name;
    this.settings = settings;
    form =
        keys.containsKey(WrittenForm.KEY)
            ? new WrittenForm(keys)
            : keys.containsKey(PluginForm.KEY) ? new PluginForm(keys) : Structure.of(keys);
    keys.forEach(
        (key, setting) -> {
          if (!has(key) && !setting.isNone() && !(key.equals(Start.KEY) && isWritten())) {
            if (form instanceof Structure) {
              throw setting.error(
                  "'%s' needs a model that is written as 'equations'.".formatted(key));
            }
            throw setting.error(
                "'%s' cannot stand beside '%s', which gives the whole model. Remove one."
                    .formatted(key, form.keys().get(0)));
          }
        });
    definedColumns = DefinedColumn.of(keys.get("columns"), form.columns().keySet());
    series = SeriesKey.of(keys.get(SeriesKey.KEY));
    List<String> blocks = new ArrayList<>(form.blockNames());
    panel =
        Optional.ofNullable(keys.get(PanelKeys.KEY))
            .filter(given -> !given.isNone())
            .map(PanelKeys::of);
    Set<String> stated = keys.getOrDefault("priors", Setting.of("", "")).entries().keySet();
    hyperparameters =
        panel
            .map(each -> each.newParameters(form, stated, !(form instanceof WrittenForm)))
            .orElse(List.of());
    blocks.addAll(hyperparameters);
    priors = byBlock(keys.get("priors"), blocks);
    form.regimes().ifPresent(rule -> blocks.addAll(rule.latentNames()));
    samplers = byBlock(keys.get("samplers"), blocks);
  }

  /** The zoo name, or the file's name without its extension. */
  public String name() {
    return name;
  }

  /** The columns that the model reads besides y. */
  public List<String> columns() {
    return List.copyOf(form.columns().keySet());
  }

  /**
   * Those of its {@link #columns()} that it gives no law, so that their values must be supplied.
   */
  public List<String> inputs() {
    return columns().stream().filter(column -> !form.observed().contains(column)).toList();
  }

  /** Those of its {@link #columns()} that are to be made from the data's, while reading. */
  public List<DefinedColumn> definedColumns() {
    return definedColumns;
  }

  /** The model's own column, scale and transform, if its file gives any. */
  @Internal
  public Optional<SeriesKey> series() {
    return series;
  }

  /** Where the model names one of its {@link #columns()}, such as "my.yaml, line 3". */
  public String placeOf(String column) {
    return Objects.requireNonNull(form.columns().get(column), column).origin();
  }

  /** The number of leading rows that are not scored. */
  public int presample() {
    return form.unscoredRows(this, Optional.empty());
  }

  /** The same on some data, whose names and numbers a written model's lags may depend on. */
  public int presample(Observations data) {
    return form.unscoredRows(this, Optional.of(data));
  }

  /** The series that the model gives a law, if the data have them. */
  public List<String> observed() {
    return form.observed();
  }

  /** The columns beyond its {@link #columns()} that it observes if the data have them. */
  public List<String> optionalColumns() {
    return form.optionalColumns();
  }

  /** Whether the model is written as equations. */
  public boolean isWritten() {
    return form instanceof WrittenForm;
  }

  /** False for a written model without {@code t}, which is no time series. */
  public boolean hasRows() {
    return program().map(Program::hasRows).orElse(true);
  }

  /** A written model's equations. */
  @Internal
  public Optional<Program> program() {
    return form instanceof WrittenForm written ? Optional.of(written.program()) : Optional.empty();
  }

  /** The delays that the threshold variable may have; none unless the regimes have thresholds. */
  public List<Integer> delays() {
    return form.regimes().map(RegimeRule::delays).orElse(List.of());
  }

  /** The fewest of so many modelled rows that {@code min_share} or {@code min_duration} allows. */
  public int fewestInRegime(int rows) {
    return form.regimes()
        .map(rule -> Math.max(rule.minDuration(), rule.shareOf(rows)))
        .orElse(rows);
  }

  /** The number of regimes; 1 for a model without them. */
  public int regimeCount() {
    return form.count();
  }

  /** Whether the model gives, or has a default for, a key such as {@code regimes.count}. */
  public boolean has(String key) {
    int dot = key.indexOf('.');
    if (dot < 0) {
      return COMMON_KEYS.contains(key) || form.keys().contains(key);
    }
    String rest = key.substring(dot + 1);
    Setting section = settings.entries().get(key.substring(0, dot));
    return switch (key.substring(0, dot)) {
      case "priors", "samplers" ->
          hyperparameters.contains(rest) || !form.matching(rest, form.blockNames()).isEmpty();
      case SeriesKey.KEY -> SeriesKey.KEYS.contains(rest);
      case "regimes" ->
          form.regimes()
              .map(r -> r.type().keys().contains(rest))
              .orElse(isOptionOfLaw(key) || (section != null && !section.isNone()));
      default -> section != null && !section.isNone();
    };
  }

  /** Applies assignments such as {@code regimes.count=3} or {@code priors.d=uniform(0, 1)}. */
  public Recipe set(List<String> assignments) {
    Setting top = Setting.mapping(Map.of(), name);
    Optional<Program> equations = program();
    for (String assignment : assignments) {
      String origin = "--set " + assignment;
      int equals = assignment.indexOf('=');
      if (equals <= 0) {
        throw new ModelException(origin + ": expected key=value, such as regimes.count=3.");
      }
      Setting value = YamlText.parse(assignment.substring(equals + 1), line -> origin);
      String key = assignment.substring(0, equals).strip();
      // In a written model, the limits on thresholds and dates are options of their laws.
      if (isOptionOfLaw(key)) {
        String text =
            equations
                .orElseThrow()
                .textWith(key.substring(key.indexOf('.') + 1), value.text(), origin);
        equations = Optional.of(Program.parse(text));
        value = Setting.of(text, name);
        key = WrittenForm.KEY;
      }
      top = top.overlaidWith(nested(key, value));
    }
    return overlay(name, top);
  }

  private boolean isOptionOfLaw(String key) {
    return program()
        .filter(
            written ->
                key.startsWith("regimes.") && written.takes(key.substring(key.indexOf('.') + 1)))
        .isPresent();
  }

  public Recipe set(String... assignments) {
    return set(List.of(assignments));
  }

  /** A change-point model with so many regimes, whose dates have no prior or limit of their own. */
  @Internal
  public Recipe withRegimes(int total) {
    Map<String, Setting> keys = new LinkedHashMap<>(settings.entries());
    keys.computeIfPresent(
        "priors",
        (key, all) ->
            Setting.mapping(
                Maps.filterKeys(all.entries(), block -> !block.matches("break(\\[.*)?")), name));
    keys.remove("samplers");
    program()
        .ifPresent(
            written -> keys.put(WrittenForm.KEY, Setting.of(written.textWithRegimes(total), name)));
    Recipe free = new Recipe(name, Setting.mapping(keys, name).asInherited(), isUnit);
    return isWritten()
        ? free
        : free.set("regimes.count=" + total, "regimes.dates=uniform", "regimes.min_duration=1");
  }

  /** Names the parameters that differ between regimes. */
  public Recipe switching(String... parameters) {
    List<Setting> items = Arrays.stream(parameters).map(p -> Setting.of(p, name)).toList();
    return overlay(name, nested("regimes.switching", Setting.of(new Setting.Items(items), name)));
  }

  /** Gives a parameter a prior. A bare name covers every regime. */
  public Recipe prior(String parameter, Distribution law) {
    return overlay(name, nested("priors." + parameter, Setting.of(law, name)));
  }

  /** Overrides the sampler plan for a parameter, with the name of a kernel. */
  public Recipe sampler(String parameter, String kernel) {
    return overlay(name, nested("samplers." + parameter, Setting.of(kernel, name)));
  }

  /** The column that names the units, if the model is a panel. */
  public Optional<String> panelColumn() {
    return panel.filter(any -> !isUnit).map(PanelKeys::by);
  }

  /** The parameters that a panel adds, for its units' priors to use. */
  @Internal
  public List<String> hyperparameters() {
    return hyperparameters;
  }

  /** Whether the units of a panel have a block in common. */
  @Internal
  public boolean shares(String block) {
    return panel.filter(keys -> keys.shares(block)).isPresent();
  }

  /** The file's {@code panel}, as a line of a model file; or nothing. */
  @Internal
  public String panelYaml() {
    return panel.map(PanelKeys::yaml).orElse("");
  }

  /** A panel's model of one unit alone. */
  @Internal
  public Recipe ofUnit() {
    return new Recipe(name, settings, true);
  }

  /**
   * Builds the graph for some data, scaling default priors to them. A panel takes data that name no
   * units as its only one.
   */
  public SeriesModel on(Observations data) {
    if (panelColumn().filter(by -> !Panel.names(by, data).isEmpty()).isPresent()) {
      return Panel.bind(this, panel.orElseThrow(), data);
    }
    if (isWritten()) {
      return Gaps.of(form.bind(this, data));
    }
    form.columns().forEach((column, place) -> place.attempt(() -> data.column(column)));
    if (data.size() - presample() < 2) {
      throw new ModelException(
          "Too few rows: %s sets aside the first %d and needs at least 2 more, but there are %d."
              .formatted(name, presample(), data.size()));
    }
    return Gaps.of(form.bind(this, data));
  }

  public SeriesModel on(double[] y) {
    return on(Observations.of(y));
  }

  /** A model file that says the same without extending anything. Default priors stay unsaid. */
  public String toYaml() {
    Map<String, String> texts = new LinkedHashMap<>();
    priors.forEach((block, setting) -> texts.put(block, PriorBook.text(setting)));
    return ModelText.yaml(this, texts);
  }

  Recipe overlay(String newName, Setting top) {
    return new Recipe(newName, settings.asInherited().overlaidWith(top), isUnit);
  }

  @Internal
  public Form form() {
    return form;
  }

  /** The file's priors, by the full name of each block. */
  @Internal
  public Map<String, Setting> priors() {
    return priors;
  }

  /** The file's choice of kernels, by the full name of each block. */
  @Internal
  public Map<String, String> samplers() {
    Map<String, String> texts = new LinkedHashMap<>();
    samplers.forEach((block, setting) -> texts.put(block, setting.text()));
    return texts;
  }

  static Setting nested(String key, Setting value) {
    int dot = key.indexOf('.');
    return Setting.mapping(
        dot < 0
            ? Map.of(key, value)
            : Map.of(key.substring(0, dot), nested(key.substring(dot + 1), value)),
        value.origin());
  }

  private Map<String, Setting> byBlock(@Nullable Setting section, List<String> blocks) {
    Map<String, Setting> resolved = new LinkedHashMap<>();
    Map<String, Setting> entries = section == null ? Map.of() : section.entries();
    entries.forEach(
        (key, setting) -> {
          List<String> matches = form.matching(key, blocks);
          if (matches.isEmpty() && !setting.inherited()) {
            Set<String> valid = new LinkedHashSet<>();
            blocks.forEach(block -> valid.addAll(List.of(block.replaceFirst("\\[.*", ""), block)));
            throw setting.error(
                "'%s' is no parameter of this model. %s"
                    .formatted(key, Spelling.suggest(key, valid)));
          }
          // An indexed name wins over the bare one, in whichever order they stand.
          matches.forEach(
              block -> resolved.merge(block, setting, (a, b) -> key.equals(block) ? b : a));
        });
    return resolved;
  }
}
