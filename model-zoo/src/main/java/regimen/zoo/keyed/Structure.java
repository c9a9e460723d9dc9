package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.Regressor;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.part.MeanTerm;
import regimen.likelihood.part.NoiseModel;
import regimen.likelihood.part.VarianceModel;
import regimen.zoo.Declared;
import regimen.zoo.Form;
import regimen.zoo.Needs;
import regimen.zoo.Recipe;
import regimen.zoo.Remedies;
import regimen.zoo.SeriesModel;
import regimen.zoo.Setting;
import regimen.zoo.Start;

/**
 * What a model file says about the equation, checked, and before any data.
 *
 * @param calls the functions in the drift, whose linear terms are also in {@code drift}
 * @param presample the rows asked for; the lags in use may need more
 */
public record Structure(
    List<Term> level,
    Optional<Memory> memory,
    List<Term> drift,
    List<Declared<MeanTerm.Step>> calls,
    Arma arma,
    Declared<VarianceModel.Step> variance,
    Declared<NoiseModel.Step> noise,
    int presample,
    Optional<RegimeRule> regimes,
    Start start)
    implements Form {
  public static final List<String> KEYS =
      List.of("level", "drift", "memory", "arma", "variance", "noise", "regimes", Start.KEY);

  static final int MAX_LAGS = 1_000_000;
  private static final int MAX_ORDER = 100;

  /** A coefficient's name, its regressor, and where the file asked for it. */
  public record Term(String name, Regressor regressor, Setting source) {}

  record Memory(Equation.Form form, int lags, boolean sampled) {
    /** The number of lags as text, or this word if it is sampled. */
    String lags(String ifSampled) {
      return sampled ? ifSampled : lags == FractionalWeights.ALL_LAGS ? "all" : "" + lags;
    }
  }

  record Arma(int p, int q, boolean stationary) {}

  public static Structure of(Map<String, Setting> keys) {
    Setting file = Setting.mapping(keys, "");
    List<Declared<MeanTerm.Step>> calls = new ArrayList<>();
    List<Term> drift = TermText.drift(file.get("drift", ""), calls);
    Declared<VarianceModel.Step> variance =
        Declared.of(VarianceModel.class, file.get("variance", "constant"), "variance");
    Declared<NoiseModel.Step> noise =
        Declared.of(NoiseModel.class, file.get("noise", "normal"), "noise");
    variance.without("linear terms", variance.needs().linear);
    noise
        .without("linear terms", noise.needs().linear)
        .without("inputs", noise.needs().inputs)
        .without("slots", noise.needs().slots);
    List<Term> level = TermText.level(file.get("level", ""));
    Optional<Memory> memory = memory(file.get("memory", ""));
    Arma arma = arma(file.get("arma", ""));
    int presample = Form.presample(keys);
    List<Declared<MeanTerm.Step>> all = List.copyOf(calls);
    Start start = Start.of(keys);
    Function<Optional<RegimeRule>, Structure> under =
        rule ->
            new Structure(level, memory, drift, all, arma, variance, noise, presample, rule, start);
    List<String> families = under.apply(Optional.empty()).families();
    Structure whole =
        under.apply(RegimeRule.of(file.get("regimes", ""), families, file.get("priors", "")));
    if (whole.isStationary() && !whole.suitsStationaryStart()) {
      throw file.get("memory", "")
          .error(
              "the stationary start needs all lags, a stationary ARMA part, constant normal noise,"
                  + " no drift and no regimes.");
    }
    if (whole.isStationary() && keys.containsKey(Start.KEY)) {
      throw keys.get(Start.KEY)
          .error(
              "'start' cannot stand beside the stationary start under 'memory'. Remove one of"
                  + " them.");
    }
    whole.requireDistinctNames();
    return whole;
  }

  private void requireDistinctNames() {
    List<String> names = families();
    regimes.flatMap(RegimeRule::added).ifPresent(part -> names.addAll(part.names()));
    for (Declared<?> part : parts()) {
      for (String name : part.names()) {
        if (Collections.frequency(names, name) > 1) {
          throw part.source().error("the model has two parameters named " + name + ".");
        }
      }
    }
  }

  /** Every part that the model file names. */
  List<Declared<?>> parts() {
    List<Declared<?>> parts = new ArrayList<>(calls);
    parts.add(variance);
    parts.add(noise);
    regimes.flatMap(RegimeRule::added).ifPresent(parts::add);
    return parts;
  }

  /** The mean terms that are not linear. */
  List<Declared<MeanTerm.Step>> causalTerms() {
    return calls.stream().filter(call -> call.step() != MeanTerm.LINEAR).toList();
  }

  /** Whether a stage has nothing but its causal step. */
  boolean isCausalOnly() {
    return !causalTerms().isEmpty()
        || variance.plugin().isPresent()
        || (noise.part() != BuiltInNoise.NORMAL && noise.part() != BuiltInNoise.STUDENT);
  }

  /** A parameter that a part declared. */
  Optional<Needs.Wanted> wanted(String family) {
    return parts().stream()
        .flatMap(part -> part.needs().parameters.stream())
        .filter(wanted -> wanted.name().equals(family))
        .findFirst();
  }

  private boolean suitsStationaryStart() {
    return memory
            .filter(filter -> filter.lags() == FractionalWeights.ALL_LAGS && !filter.sampled())
            .isPresent()
        && arma.stationary()
        && variance.part() == BuiltInVariance.CONSTANT
        && noise.part() == BuiltInNoise.NORMAL
        && calls.isEmpty()
        && drift.isEmpty()
        && regimes.isEmpty();
  }

  private static Optional<Memory> memory(Setting setting) {
    if (setting.isNone()) {
      return Optional.empty();
    }
    Setting keys = setting.checked("memory", List.of("lags", "form", "start"));
    Setting lags = keys.get("lags", "all");
    boolean counted = !lags.text().matches("\\p{Alpha}.*");
    boolean sampled =
        !counted && lags.word("lags, unless a number,", "all", "sampled").equals("sampled");
    boolean ma = keys.get("form", "ar").word("form", "ar", "ma").equals("ma");
    Setting start = keys.get("start", "zero");
    Equation.Form form =
        start.word("start", "zero", "stationary").equals("stationary")
            ? Equation.Form.STATIONARY
            : ma ? Equation.Form.MA : Equation.Form.AR;
    return Optional.of(
        new Memory(
            form, counted ? lags.whole("lags", 1, MAX_LAGS) : FractionalWeights.ALL_LAGS, sampled));
  }

  private static Arma arma(Setting setting) {
    Setting keys = setting.checked("arma", List.of("p", "q", "stationary"));
    return new Arma(
        keys.get("p", "0").whole("p", 0, MAX_ORDER),
        keys.get("q", "0").whole("q", 0, MAX_ORDER),
        keys.get("stationary", "true").word("stationary", "true", "false").equals("true"));
  }

  /** The equation's parameters, without regime indices, in the order of its stages. */
  List<String> families() {
    List<String> names = new ArrayList<>();
    level.forEach(term -> names.add(term.name()));
    memory.ifPresent(filter -> names.add("d"));
    drift.forEach(term -> names.add(term.name()));
    calls.forEach(call -> names.addAll(call.names()));
    names.addAll(numbered("phi", arma.p()));
    names.addAll(numbered("theta", arma.q()));
    names.add("sigma2");
    names.addAll(variance.names());
    names.addAll(noise.names());
    return names;
  }

  /** A family's blocks: its bare name if shared, else one indexed name for each regime. */
  List<String> members(String family) {
    return switches(family) ? indexed(family, count()) : List.of(family);
  }

  @Override
  public List<String> blockNames() {
    List<String> names = new ArrayList<>();
    families().forEach(family -> names.addAll(members(family)));
    memory.filter(Memory::sampled).ifPresent(filter -> names.add("M"));
    regimes.ifPresent(rule -> names.addAll(rule.blockNames()));
    return names;
  }

  boolean switches(String family) {
    return regimes.filter(rule -> rule.switching().contains(family)).isPresent();
  }

  @Override
  public int count() {
    return regimes.map(RegimeRule::count).orElse(1);
  }

  /** Whether a stage reaches back to before the first row. */
  boolean readsPast() {
    return memory.isPresent() || arma.p() + arma.q() > 0;
  }

  boolean hasUnknownPast() {
    return start != Start.ZERO && readsPast();
  }

  /** Whether an unknown past has a closed form. */
  boolean integratesPast() {
    return start == Start.UNKNOWN
        && readsPast()
        && count() == 1
        && !isCausalOnly()
        && variance.part() == BuiltInVariance.CONSTANT
        && noise.part() == BuiltInNoise.NORMAL;
  }

  @Override
  public boolean startsFromZero() {
    return start == Start.ZERO && readsPast() && !isStationary();
  }

  /** Where only falls raise the variance, as in many stock indices, arch is zero. */
  @Override
  public boolean mayRestOnBound(String parameter) {
    return variance.part() == BuiltInVariance.GJR && parameter.matches("arch(\\[.*)?");
  }

  boolean isStationary() {
    return memory.filter(filter -> filter.form() == Equation.Form.STATIONARY).isPresent();
  }

  @Override
  public int unscoredRows(Recipe recipe, Optional<Observations> data) {
    return unscoredRows();
  }

  int unscoredRows() {
    IntStream lags =
        Stream.concat(
                drift.stream().map(Term::regressor),
                parts().stream().flatMap(part -> part.needs().inputs.stream()))
            .mapToInt(Regressor::lastLag);
    IntStream delays =
        regimes.stream().flatMap(rule -> rule.delays().stream()).mapToInt(Integer::intValue);
    return IntStream.concat(lags, delays).reduce(presample, Math::max);
  }

  @Override
  public Map<String, Setting> columns() {
    Map<String, Setting> columns = new LinkedHashMap<>();
    Stream.concat(level.stream(), drift.stream())
        .forEach(term -> columns.putIfAbsent(term.regressor().column(), term.source()));
    regimes.ifPresent(rule -> columns.putIfAbsent(rule.variable().text(), rule.variable()));
    for (Declared<?> part : parts()) {
      part.needs().inputs.forEach(input -> columns.putIfAbsent(input.column(), part.source()));
    }
    columns.keySet().removeAll(Set.of("", Observations.Y));
    return columns;
  }

  @Override
  public List<String> keys() {
    return KEYS;
  }

  @Override
  public List<String> plugins() {
    return parts().stream().flatMap(part -> part.plugin().stream()).toList();
  }

  @Override
  public List<String> yaml() {
    return ModelText.yaml(this);
  }

  @Override
  public List<String> equationText() {
    return ModelText.equation(this);
  }

  @Override
  public SeriesModel bind(Recipe recipe, Observations data) {
    return new Assembly(recipe, this, data).build();
  }

  static List<String> numbered(String stem, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> stem + i).toList();
  }

  public static List<String> indexed(String stem, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> stem + "[" + i + "]").toList();
  }

  @Override
  public Remedies remedies() {
    return new Remedies(
        offered(
            true,
            arma.p() + arma.q() > 0 ? "higher ARMA orders" : "ARMA terms",
            memory.isEmpty(),
            "long memory"),
        offered(
            variance.part() == BuiltInVariance.CONSTANT || variance.part() == BuiltInVariance.GARCH,
            variance.part() == BuiltInVariance.CONSTANT ? "GARCH terms" : "a leverage term",
            !switches("sigma2"),
            "a variance that switches"),
        offered(noise.part() == BuiltInNoise.NORMAL, "Student noise", true, "another transform"));
  }

  private static List<String> offered(
      boolean lacksFirst, String first, boolean lacksSecond, String second) {
    return Stream.concat(
            Stream.of(first).filter(any -> lacksFirst),
            Stream.of(second).filter(any -> lacksSecond))
        .toList();
  }
}
