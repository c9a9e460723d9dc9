package regimen.zoo.keyed;

import com.google.common.base.Joiner;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.capability.IndependentLaw;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.zoo.DefinedColumn;
import regimen.zoo.SeriesKey;
import regimen.zoo.SeriesModel;

/** A keyed model as a file of equations that has the same posterior. */
public final class WrittenFile {
  // The names that the language, or the equations as printed, give a meaning.
  private static final Pattern TAKEN =
      Pattern.compile(
          "for|in|and|or|not|require|t|T|pi|inf|Inf|flat|i|s|r|P|M|delay|break|stay|c_centred|"
              + "(level|z|w|past|v|drift|u|arma|m|e|h|variance|ar|ma|earlier)(_\\w*)?");

  private static final int MOST_LAGS = 10_000;
  private static final double NEGLIGIBLE = 1e-14;

  private final SeriesModel model;
  private final Structure structure;
  private final List<String> lines = new ArrayList<>();
  private final Map<String, String> names = new LinkedHashMap<>(Map.of("y", "y"));
  private final List<DefinedColumn> columns = new ArrayList<>();

  private WrittenFile(SeriesModel model, Structure structure) {
    this.model = model;
    this.structure = structure;
  }

  /**
   * The text of the file. Default priors are written out, as they were scaled to the model's data.
   *
   * @throws ModelException if the language cannot say what the model does
   */
  public static String of(SeriesModel model) {
    if (model.recipe().isWritten()) {
      return model.toYaml();
    }
    if (!(model.recipe().form() instanceof Structure structure) || !structure.plugins().isEmpty()) {
      throw new ModelException(
          model.recipe().name()
              + " has a part from a plug-in, whose equations are in Java, so it cannot be written"
              + " out.");
    }
    if (structure.isStationary() && structure.arma().p() + structure.arma().q() > 0) {
      throw new ModelException(
          "The stationary start with ARMA terms has no written form. Add --set memory.start=zero.");
    }
    if (structure.hasUnknownPast() && !WrittenStages.canWritePast(structure)) {
      throw new ModelException(
          "This unknown start has no written form. That needs either one order of untruncated"
              + " memory, or ARMA terms up to (1,1), and no presample if the past is integrated"
              + " out. Add --set start=zero.");
    }
    return new WrittenFile(model, structure).text();
  }

  private String text() {
    structure.columns().keySet().forEach(this::name);
    model.priors().forEach(this::prior);
    constraints();
    boolean centred = constants();
    lines.add("");
    structure.regimes().ifPresent(this::regimes);
    lines.addAll(new WrittenStages(structure, names, sampledLags()).lines());
    return model.recipe().series().map(SeriesKey::yaml).orElse("")
        + DefinedColumn.yaml(columns)
        + lines.stream()
            .map(line -> line.isEmpty() ? "\n" : "  " + line + "\n")
            .collect(Collectors.joining("", "equations: |\n", ""))
        + (structure.unscoredRows() > 0 ? "presample: " + structure.unscoredRows() + "\n" : "")
        + (centred && structure.switches("c") ? "keep: [c]\n" : "");
  }

  /** A column keeps its name if that is a name in the language, and means nothing else. */
  private void name(String column) {
    String name = column.replaceAll("[^\\p{L}\\d_]", "_").replaceFirst("^(?!\\p{L})", "x");
    while (TAKEN.matcher(name).matches()
        || structure.families().contains(name)
        || structure.blockNames().contains(name)
        || names.containsValue(name)
        || (!name.equals(column) && structure.columns().containsKey(name))) {
      name = "x_" + name;
    }
    names.put(column, name);
    DefinedColumn source =
        model.recipe().definedColumns().stream()
            .filter(each -> each.name().equals(column))
            .findAny()
            .orElse(new DefinedColumn(column, column, 1, "none"));
    if (!name.equals(source.from())) {
      columns.add(new DefinedColumn(name, source.from(), source.scale(), source.transform()));
    }
  }

  private void prior(SeriesModel.PriorLine line) {
    String family = line.parameter().replaceFirst("\\[.*", "");
    String name =
        isCentred() ? line.parameter().replaceFirst("^c(?=\\[|$)", "c_centred") : line.parameter();
    String law =
        line.law()
            .replaceFirst("^centred\\s*\\((.*)\\)$", "$1")
            .replaceAll("(?i)\\.?\\binf(inity)?\\b", "inf");
    Interval allowed = EquationLimits.allowed(family, structure);
    Optional<Distribution> cut =
        independentLaw(name).filter(each -> !allowed.equals(Interval.REAL));
    boolean fixed = !law.contains("(");
    if (fixed) {
      law = "fixed(" + law + ")";
    } else if (List.of("M", "break", RegimeRule.COUNT).contains(family)) {
      law = law.replaceAll("\\buniform\\b", "discrete_uniform");
    } else if (cut.isPresent()) {
      law = cut.get().toString();
    }
    lines.add(name + " ~ " + law);
    if (!fixed && cut.isEmpty() && !allowed.equals(Interval.REAL)) {
      lines.add(
          "require "
              + Distributions.fixed(allowed.lower())
              + " < "
              + name
              + (allowed.upper() < Double.POSITIVE_INFINITY
                  ? " < " + Distributions.fixed(allowed.upper())
                  : ""));
    }
  }

  /** The law as the graph has it, which is cut to the values that the equation allows. */
  private Optional<Distribution> independentLaw(String name) {
    return model.graph().priors().stream()
        .filter(prior -> prior.targets().stream().anyMatch(block -> block.name().equals(name)))
        .flatMap(prior -> prior.capability(IndependentLaw.class).stream())
        .map(IndependentLaw::law)
        .findAny();
  }

  private void constraints() {
    Structure.Arma arma = structure.arma();
    if (arma.stationary()) {
      roots("ar", Structure.numbered("phi", arma.p()), "");
    }
    roots("ma", Structure.numbered("theta", arma.q()), "-");
    if (structure.variance().part() == BuiltInVariance.GARCH) {
      inEachRegime(
          List.of("arch", "garch"),
          (x, j) -> lines.add("require %s + %s < 1".formatted(x.toArray())));
    } else if (structure.variance().part() == BuiltInVariance.GJR) {
      inEachRegime(
          List.of("arch", "garch", "leverage"),
          (x, j) -> {
            lines.add("require %s + %s >= 0".formatted(x.get(0), x.get(2)));
            lines.add("require %s + %s + %s / 2 < 1".formatted(x.toArray()));
          });
    }
    structure
        .regimes()
        .flatMap(RegimeRule::order)
        .ifPresent(
            family -> {
              String sampled = family.equals("c") && isCentred() ? "c_centred" : family;
              lines.add(
                  "require " + String.join(" < ", Structure.indexed(sampled, structure.count())));
            });
  }

  /**
   * A polynomial's roots lie outside the unit circle if each partial autocorrelation, from the
   * Durbin–Levinson recursion run backwards, is below 1 in size. At order 1 the prior's range says
   * so.
   */
  private void roots(String stem, List<String> coefficients, String sign) {
    int order = coefficients.size();
    if (order < 2) {
      return;
    }
    inEachRegime(
        coefficients,
        (x, j) -> {
          IntFunction<String> array = k -> stem + "_" + k + (j == 0 ? "" : "_" + j);
          if (order == 2) {
            lines.add(
                "require abs(%s) < 1 %s %s"
                    .formatted(x.get(0), sign.isEmpty() ? "-" : "+", x.get(1)));
            lines.add("require -1 < %s < 1".formatted(x.get(1)));
            return;
          }
          lines.add(array.apply(order) + " = " + x.stream().map(each -> sign + each).toList());
          for (int k = order; k >= 1; k--) {
            lines.add("require abs(%s[%d]) < 1".formatted(array.apply(k), k));
            if (k > 1) {
              lines.add(
                  ("%1$s[i] = (%2$s[i] + %2$s[%3$d] * %2$s[%3$d-i]) / (1 - %2$s[%3$d]^2)"
                          + " for i in 1:%4$d")
                      .formatted(array.apply(k - 1), array.apply(k), k, k - 1));
            }
          }
        });
  }

  /** Hands over some parameters once if they are shared, with regime 0, or else for each regime. */
  private void inEachRegime(List<String> families, ObjIntConsumer<List<String>> each) {
    int count = families.stream().anyMatch(structure::switches) ? structure.count() : 0;
    for (int j = Math.min(1, count); j <= count; j++) {
      String index = "[" + j + "]";
      each.accept(
          families.stream().map(name -> structure.switches(name) ? name + index : name).toList(),
          j);
    }
  }

  /** The values of M. A prior with no upper end stops where its tail is negligible. */
  private Interval sampledLags() {
    if (structure.memory().filter(Structure.Memory::sampled).isEmpty()) {
      return Interval.UNIT;
    }
    Interval range = model.graph().support(model.graph().block("M"));
    if (range.upper() <= MOST_LAGS) {
      return range;
    }
    Distribution law = independentLaw("M").orElse(null);
    double most = range.lower();
    while (most <= MOST_LAGS && (law == null || law.cdf(most) < 1 - NEGLIGIBLE)) {
      most++;
    }
    if (most > MOST_LAGS) {
      throw new ModelException(
          "To be written out, M needs a prior that ends by 10,000 lags. Truncate it, or add --set"
              + " memory.lags=all.");
    }
    return new Interval(range.lower(), most);
  }

  private boolean isCentred() {
    return model.graph().blocks().stream().anyMatch(block -> block.family().equals("c_centred"));
  }

  /** Defines c from the drift's value at the regressors' means, if that is what has the prior. */
  private boolean constants() {
    if (!isCentred()) {
      return false;
    }
    List<String> members = structure.members("c");
    for (int j = 0; j < members.size(); j++) {
      StringBuilder line =
          new StringBuilder(members.get(j) + " = c_centred" + members.get(j).substring(1));
      for (int k = 0; k < structure.drift().size(); k++) {
        double centre = model.equation().drift().get(k).regressor().centre();
        List<String> slopes = structure.members(structure.drift().get(k).name());
        if (centre != 0) {
          line.append(centre < 0 ? " + " : " - ")
              .append(Math.abs(centre))
              .append(" * ")
              .append(slopes.get(Math.min(j, slopes.size() - 1)));
        }
      }
      lines.add(line.toString());
    }
    return true;
  }

  private void regimes(RegimeRule rule) {
    String presample = structure.unscoredRows() > 0 ? ", presample: first" : "";
    if (rule.type() == RegimeRule.Type.MARKOV) {
      lines.add("s[t] ~ markov(P" + presample + ")");
    } else if (rule.type() == RegimeRule.Type.CHANGEPOINT) {
      lines.add(
          "s[t] ~ changepoints(%s, min_duration: %d%s)"
              .formatted(
                  rule.sampled() ? RegimeRule.COUNT : rule.count(),
                  rule.minDuration(),
                  rule.chib() ? ", stay: stay" : ""));
    } else {
      boolean sampled = rule.delays().size() > 1;
      if (sampled) {
        lines.add("delay ~ choice(" + Joiner.on(", ").join(rule.delays()) + ")");
      }
      lines.add(
          "s[t] ~ thresholds(%s[t-%s], %d, min_share: %s%s)"
              .formatted(
                  names.get(rule.variable().text()),
                  sampled ? "delay" : rule.delays().get(0),
                  rule.count(),
                  rule.minShare(),
                  presample));
    }
  }
}
