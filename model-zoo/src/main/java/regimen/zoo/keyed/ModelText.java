package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.likelihood.Regressor;
import regimen.likelihood.UnknownPast;
import regimen.zoo.Declared;
import regimen.zoo.DefinedColumn;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesKey;
import regimen.zoo.Setting;
import regimen.zoo.Start;
import regimen.zoo.YamlText;

/** Writes a model's structure as a model file, and as an equation for people. */
public final class ModelText {
  private static final String INDENT = " ".repeat(10);

  private ModelText() {}

  public static String yaml(Recipe recipe, Map<String, String> priors) {
    List<String> lines = new ArrayList<>(recipe.form().yaml());
    section("priors", priors, lines);
    section("samplers", recipe.samplers(), lines);
    return recipe.series().map(SeriesKey::yaml).orElse("")
        + DefinedColumn.yaml(recipe.definedColumns())
        + recipe.panelYaml()
        + String.join("\n", lines)
        + "\n";
  }

  public static List<String> yaml(Structure model) {
    List<String> lines = new ArrayList<>();
    lines.add("level: " + terms(model.level().stream().map(Structure.Term::source)));
    Stream<Setting> linear = model.drift().stream().map(Structure.Term::source);
    Stream<Setting> calls = model.calls().stream().map(Declared::source);
    lines.add("drift: " + terms(Stream.concat(linear, calls)));
    lines.add("memory: " + model.memory().map(ModelText::memory).orElse("none"));
    Structure.Arma arma = model.arma();
    lines.add(
        "arma: {p: " + arma.p() + ", q: " + arma.q() + ", stationary: " + arma.stationary() + "}");
    lines.add("variance: " + call(model.variance()));
    lines.add("noise: " + call(model.noise()));
    lines.add("presample: " + model.presample());
    lines.addAll(model.start().yaml());
    model.regimes().ifPresent(rule -> lines.addAll(regimes(rule)));
    return lines;
  }

  public static String call(Declared<?> part) {
    return part.needs().arguments() == 0
        ? part.part().word()
        : YamlText.quote(part.source().text());
  }

  private static String terms(Stream<Setting> terms) {
    return terms.map(term -> YamlText.quote(term.text())).distinct().toList().toString();
  }

  private static String memory(Structure.Memory memory) {

    String form =
        switch (memory.form()) {
          case AR -> "form: ar";
          case MA -> "form: ma";
          case STATIONARY -> "start: stationary";
        };
    return "{lags: " + memory.lags("sampled") + ", " + form + "}";
  }

  private static List<String> regimes(RegimeRule rule) {
    List<String> lines = new ArrayList<>(List.of("regimes:"));
    lines.add("  type: " + rule.added().map(ModelText::call).orElse(rule.type().word()));
    lines.add("  count: " + (rule.sampled() ? "sampled" : rule.count()));
    lines.add("  switching: " + rule.switching());
    lines.add("  history: " + (rule.ownHistory() ? "own" : "carried"));
    lines.addAll(
        switch (rule.type()) {
          case THRESHOLD ->
              List.of(
                  "  variable: " + YamlText.quote(rule.variable().text()),
                  "  delay: " + rule.delays(),
                  "  min_share: " + rule.minShare());
          case MARKOV -> List.of("  order: " + rule.order().orElse("none"));
          case ADDED -> rule.order().map(order -> "  order: " + order).stream().toList();
          case CHANGEPOINT ->
              List.of(
                  "  dates: " + (rule.chib() ? "chib" : "uniform"),
                  "  min_duration: " + rule.minDuration());
        });
    return lines;
  }

  private static void section(String key, Map<String, String> entries, List<String> lines) {
    if (!entries.isEmpty()) {
      lines.add(key + ":");
    }
    entries.forEach((name, text) -> lines.add("  " + name + ": " + scalar(text)));
  }

  private static String scalar(String text) {
    return text.matches("[\\w\\[(), .+\\]-]+") ? text : YamlText.quote(text);
  }

  static List<String> equation(Structure model) {
    UnaryOperator<String> name = family -> model.switches(family) ? family + "[s_t]" : family;
    List<String> lines = new ArrayList<>();
    String series = "y_t";
    if (!model.level().isEmpty()) {
      lines.add("level     z_t = y_t - " + sum(model.level(), name));
      series = "z_t";
    }
    if (model.memory().isPresent()) {
      lines.add("memory    " + filter(model.memory().get(), name.apply("d"), series));
      series = "v_t";
    }
    if (!model.drift().isEmpty() || !model.causalTerms().isEmpty()) {
      StringBuilder drift = new StringBuilder("drift     u_t = " + series);
      drift.append(model.drift().isEmpty() ? "" : " - " + sum(model.drift(), name));
      model.causalTerms().forEach(term -> drift.append(" - " + term.part().word() + "_t"));
      lines.add(drift.toString());
      model.calls().forEach(term -> formula(term, model).forEach(line -> lines.add(INDENT + line)));
      series = "u_t";
    }
    StringBuilder shock = new StringBuilder("shock     e_t = " + series);
    for (int i = 1; i <= model.arma().p(); i++) {
      shock.append(" - " + name.apply("phi" + i) + "*" + series.charAt(0) + "_(t-" + i + ")");
    }
    for (int i = 1; i <= model.arma().q(); i++) {
      shock.append(" - " + name.apply("theta" + i) + "*e_(t-" + i + ")");
    }
    lines.add(shock.toString());
    boolean constant = model.variance().part() == BuiltInVariance.CONSTANT;
    lines.add("variance  Var e_t = " + name.apply("sigma2") + (constant ? "" : "*h_t"));
    if (!constant) {
      described(model.variance(), model).forEach(line -> lines.add(INDENT + line));
    }
    lines.add("noise     " + String.join("; ", described(model.noise(), model)));
    model.regimes().ifPresent(rule -> lines.add("regimes   " + regimeSentence(rule, model)));
    if (model.start() != Start.ZERO) {
      lines.add("start     " + startSentence(model));
    }
    return lines;
  }

  private static String startSentence(Structure model) {
    return model.readsPast()
        ? "after 10,000 unobserved rows, "
            + (model.integratesPast() ? "integrated out" : "sampled as " + UnknownPast.NAME)
        : "of no account without memory or ARMA terms";
  }

  private static String sum(List<Structure.Term> terms, UnaryOperator<String> name) {
    String sum =
        terms.stream()
            .map(t -> name.apply(t.name()) + regressor(t.regressor()))
            .collect(Collectors.joining(" + "));
    return terms.size() > 1 ? "(" + sum + ")" : sum;
  }

  private static String regressor(Regressor x) {
    if (x.isConstant()) {
      return "";
    }
    if (x.firstLag() < x.lastLag()) {
      return "*mean(%1$s_(t-%2$d)..%1$s_(t-%3$d))".formatted(x.column(), x.firstLag(), x.lastLag());
    }
    return "*" + x.column() + (x.lastLag() == 0 ? "_t" : "_(t-" + x.lastLag() + ")");
  }

  private static String filter(Structure.Memory memory, String d, String series) {
    String lags = memory.lags("M");
    return switch (memory.form()) {
      case AR -> "v_t = (1-L)^" + d + " " + series + ", " + lags + " lags";
      case MA -> "(1-L)^-" + d + " v_t = " + series + ", " + lags + " lags";
      case STATIONARY -> "v_t = (1-L)^" + d + " " + series + ", stationary from the infinite past";
    };
  }

  private static List<String> formula(Declared<?> part, Structure model) {
    List<String> lines = new ArrayList<>(part.needs().formula);
    for (String family :
        model.blockNames().stream().map(n -> n.replaceFirst("\\[.*", "")).toList()) {
      boolean switches = model.switches(family);
      lines.replaceAll(
          line ->
              line.replace("{" + family + "}", family + (switches ? "[s_t]" : ""))
                  .replace("{" + family + " before}", family + (switches ? "[s_(t-1)]" : "")));
    }
    return lines;
  }

  /** A part's formula or, if it gives none, its call. */
  private static List<String> described(Declared<?> part, Structure model) {
    return part.needs().formula.isEmpty()
        ? List.of(part.needs().arguments() == 0 ? part.part().word() : part.source().text())
        : formula(part, model);
  }

  private static String regimeSentence(RegimeRule rule, Structure model) {
    String delay = rule.delays().size() == 1 ? "" + rule.delays().get(0) : "delay";
    String process =
        switch (rule.type()) {
          case THRESHOLD ->
              "s_t = j where r[j-1] <= " + rule.variable().text() + "_(t-" + delay + ") < r[j]";
          case ADDED -> String.join("; ", described(rule.added().orElseThrow(), model));
          case MARKOV -> "s_t is a Markov chain with transition matrix P";
          case CHANGEPOINT -> "s_t moves from j to j+1 at break[j]";
        };
    String history = rule.ownHistory() ? "each with its own history" : "history carried";
    String count =
        rule.sampled() ? "count regimes, at most " + rule.count() : rule.count() + " regimes";
    return process + "; " + count + ", " + history;
  }
}
