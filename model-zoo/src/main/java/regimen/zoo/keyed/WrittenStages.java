package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import regimen.language.resolve.UnknownStart;
import regimen.likelihood.Equation;
import regimen.likelihood.Regressor;
import regimen.likelihood.UnknownPast;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.start.LagQuadrature;
import regimen.spec.Interval;

/** The stages of the built-in equation as statements, from the level to the law of y. */
final class WrittenStages {
  // Up to here, a sampled truncation is written as a choice among truncated memories.
  private static final int MOST_TRUNCATIONS = 100;

  private final Structure structure;
  private final Map<String, String> columns;
  private final Interval sampledLags;
  private final List<String> lines = new ArrayList<>();
  // The first row, from 1, at which the drift's lags exist.
  private final int first;
  // The regime whose own history is being written, or 0 for the one that all regimes carry.
  private int own;

  /** The stages of a model whose columns go by these names, and whose M, if any, has this range. */
  WrittenStages(Structure structure, Map<String, String> columns, Interval sampledLags) {
    this.sampledLags = sampledLags;
    this.structure = structure;
    this.columns = columns;
    first =
        1 + structure.drift().stream().mapToInt(term -> term.regressor().lastLag()).max().orElse(0);
  }

  /**
   * Whether the effects of the model's unknown past have a formula that is short enough to print.
   */
  static boolean canWritePast(Structure structure) {
    Structure.Arma arma = structure.arma();
    int driftLags =
        structure.drift().stream().mapToInt(term -> term.regressor().lastLag()).max().orElse(0);
    Structure.Memory memory = structure.memory().orElse(null);
    if (structure.integratesPast() && structure.unscoredRows() > driftLags) {
      return false;
    }
    return memory == null
        ? arma.p() <= 1 && arma.q() <= 1
        : arma.p() + arma.q() == 0
            && memory.lags() == FractionalWeights.ALL_LAGS
            && !memory.sampled()
            && (memory.form() == Equation.Form.AR || driftLags == 0)
            && (!structure.switches("d") || structure.regimes().orElseThrow().ownHistory());
  }

  List<String> lines() {
    if (structure.hasUnknownPast()) {
      int count =
          structure.memory().isPresent()
              ? UnknownPast.SAMPLED_RANK
              : structure.arma().p() + structure.arma().q();
      lines.add(UnknownStart.values(UnknownPast.NAME, count));
    }
    if (structure.regimes().filter(RegimeRule::ownHistory).isEmpty() || !hasHistory()) {
      law(mean(), variance());
      return lines;
    }
    List<String> means = new ArrayList<>();
    List<String> variances = new ArrayList<>();
    for (own = 1; own <= structure.count(); own++) {
      means.add(define("m", mean()));
      variances.add(variance());
    }
    own = 0;
    law(
        define("m", pick(means)),
        hasGarch() ? define("variance", pick(variances)) : parameter("sigma2"));
    return lines;
  }

  private boolean hasHistory() {
    return structure.memory().isPresent()
        || structure.arma().p() + structure.arma().q() > 0
        || hasGarch();
  }

  private boolean hasGarch() {
    return structure.variance().part() != BuiltInVariance.CONSTANT;
  }

  /** Writes each stage, and returns the sum of what they predict. */
  private String mean() {
    List<String> parts = new ArrayList<>();
    String rest = "y[t]";
    Structure.Arma arma = structure.arma();
    boolean shocks = arma.q() > 0 || hasGarch();
    boolean later = shocks || arma.p() > 0;
    if (!structure.level().isEmpty()) {
      parts.add(define("level", terms(structure.level())));
      rest += " - " + parts.get(0);
    }
    if (structure.memory().isPresent()) {
      rest = memory(structure.memory().get(), rest, parts);
    }
    if (!structure.drift().isEmpty()) {
      parts.add(define("drift", terms(structure.drift())));
      rest += " - " + series("drift");
    }
    if (later) {
      rest = define("u", rest);
    }
    List<String> lags = new ArrayList<>();
    lags("u", "phi", arma.p(), structure.unscoredRows() + 1 >= first + arma.p() && !shocks, lags);
    lags("e", "theta", arma.q(), false, lags);
    if (!lags.isEmpty()) {
      parts.add(define("arma", String.join(" + ", lags)));
      rest += " - " + series("arma");
    }
    if (shocks) {
      define("e", rest);
    }
    return parts.isEmpty() ? "0" : String.join(" + ", parts);
  }

  /** Adds what the fractional filter predicts to the parts, and returns what it leaves. */
  private String memory(Structure.Memory memory, String deviation, List<String> parts) {
    String d = parameter("d");
    boolean ma = memory.form() == Equation.Form.MA;
    String from = ma && first > 1 ? " for t in " + first + ":T" : "";
    String z = define("z", deviation + from);
    if (memory.form() == Equation.Form.STATIONARY) {
      // The Durbin–Levinson coefficients of fractional noise are the filter's, between two
      // rescalings.
      define("w", "exp(lgamma(t - d) - lgamma(t))");
      define("v", "w[t] * z[t]");
      parts.add(define("past", "memory(v, d) / w[t]"));
    } else if (ma
        && (memory.sampled()
            || memory.lags() != FractionalWeights.ALL_LAGS
            || (structure.switches("d") && own == 0))) {
      parts.add(define("past", "-" + filter(memory, name("v"), "-" + d)));
      return define("v", z + " - " + series("past") + from);
    } else {
      // With all lags and one d, the moving-average form equals this one.
      parts.add(define("past", filter(memory, name("z"), d) + earlier(d)));
    }
    return z + " - " + series("past");
  }

  /** Writes what an unknown past adds to the memory, and returns that term, if there is one. */
  private String earlier(String d) {
    if (!structure.hasUnknownPast()) {
      return "";
    }
    String sd = "sqrt(" + parameter("sigma2") + ")";
    lines.addAll(UnknownStart.effect(name("earlier"), UnknownPast.NAME, d, sd));
    return " + " + series("earlier");
  }

  /** The value of u or of e before the recursion starts. After an unknown past, the order is 1. */
  private String before(String stem) {
    if (!structure.hasUnknownPast()) {
      return "0";
    }
    Structure.Arma arma = structure.arma();
    String phi = parameter("phi1");
    String sum = "(1 - (%s^2)^%s) / (1 - %1$s^2)";
    String value = UnknownPast.NAME + "[1]";
    if (stem.equals("u") && arma.q() == 0) {
      value += " * sqrt(" + sum.formatted(phi, LagQuadrature.PAST_ROWS) + ")";
    } else if (stem.equals("u")) {
      value =
          "(%s + %s[2] * (%s + %s) * sqrt(%s))"
              .formatted(
                  value,
                  UnknownPast.NAME,
                  phi,
                  parameter("theta1"),
                  sum.formatted(phi, LagQuadrature.PAST_ROWS - 1));
    }
    return ("sqrt(" + parameter("sigma2") + ") * " + value).replace("s[t]", "s[1]");
  }

  /**
   * Adds the terms on a series' lags. Unless the presample holds them all, each lag is a series of
   * its own that starts at zero.
   */
  private void lags(String stem, String coefficient, int order, boolean exist, List<String> terms) {
    for (int i = 1; i <= order; i++) {
      String lag = name(stem) + "[t-" + i + "]";
      if (!exist || structure.hasUnknownPast()) {
        lines.add(name(stem + "_lag" + i) + "[1] = " + before(stem));
        lag = define(stem + "_lag" + i, name(i == 1 ? stem : stem + "_lag" + (i - 1)) + "[t-1]");
      }
      terms.add(parameter(coefficient + i) + " * " + lag);
    }
  }

  private String variance() {
    String sigma2 = parameter("sigma2");
    if (structure.isStationary()) {
      return define("variance", "sigma2 * exp(lgamma(t) + lgamma(t - 2 * d) - 2 * lgamma(t - d))");
    }
    if (!hasGarch()) {
      return sigma2;
    }
    String arch = parameter("arch");
    String garch = parameter("garch");
    String shock = name("e") + "[t-1]";
    String constant = "1 - " + arch + " - " + garch;
    if (structure.variance().part() == BuiltInVariance.GJR) {
      constant += " - " + parameter("leverage") + " / 2";
      arch = "(%s + %s * (%s < 0))".formatted(arch, parameter("leverage"), shock);
    }
    lines.add(name("h") + "[1] = 1");
    String before = sigma2.replace("s[t]", "s[t-1]");
    return sigma2
        + " * "
        + define(
            "h",
            "%s + %s * %s^2 / %s + %s * %s[t-1]"
                .formatted(constant, arch, shock, before, garch, name("h")));
  }

  private void law(String mean, String variance) {
    String moments = mean + ", sqrt(" + variance + ")";
    String nu = parameter("nu");
    lines.add(
        "y[t] ~ "
            + switch ((BuiltInNoise) structure.noise().part()) {
              case NORMAL -> "normal(" + moments + ")";
              case STUDENT ->
                  "student_t(%1$s, %2$s, sqrt(%3$s * (%1$s - 2) / %1$s))"
                      .formatted(nu, mean, variance);
              case SKEW_T -> "skew_t(%s, %s, %s)".formatted(moments, nu, parameter("lambda"));
              case GED -> "ged(%s, %s)".formatted(moments, parameter("shape"));
              case NIG ->
                  "nig(%s, %s, %s)".formatted(moments, parameter("shape"), parameter("skew"));
            });
  }

  private String terms(List<Structure.Term> terms) {
    return terms.stream()
        .map(term -> parameter(term.name()) + times(term.regressor()))
        .collect(Collectors.joining(" + "));
  }

  private String times(Regressor x) {
    if (x.isConstant()) {
      return "";
    }
    String column = columns.get(x.column());
    return x.firstLag() == x.lastLag()
        ? " * " + column + (x.lastLag() == 0 ? "[t]" : "[t-" + x.lastLag() + "]")
        : " * mean(%s[t-i] for i in %d:%d)".formatted(column, x.firstLag(), x.lastLag());
  }

  /** The value that belongs to the row's regime. */
  private static String pick(List<String> values) {
    String choice = values.get(values.size() - 1);
    for (int j = values.size() - 1; j >= 1; j--) {
      choice = "ifelse(s[t] == %d, %s, %s)".formatted(j, values.get(j - 1), choice);
    }
    return choice;
  }

  private String parameter(String family) {
    return structure.switches(family) ? family + "[" + (own == 0 ? "s[t]" : own) + "]" : family;
  }

  /** Adds a series' statement, and returns how it is read. */
  private String define(String stem, String expression) {
    lines.add(series(stem) + " = " + expression);
    return series(stem);
  }

  private String series(String stem) {
    return name(stem) + "[t]";
  }

  private String name(String stem) {
    return own == 0 ? stem : stem + "_" + own;
  }

  private String filter(Structure.Memory memory, String series, String order) {
    String call = "memory(" + series + ", " + order;
    if (memory.sampled() && sampledLags.width() > MOST_TRUNCATIONS) {
      return lagByLag(series, order);
    }
    if (memory.sampled()) {
      return "sum((M == i) * %s, lags: i) for i in %d:%d)"
          .formatted(call, (int) Math.max(1, sampledLags.lower()), (int) sampledLags.upper());
    }
    return call
        + (memory.lags() == FractionalWeights.ALL_LAGS ? ")" : ", lags: " + memory.lags() + ")");
  }

  /** A memory of M lags, from a series for each lag and for each weight. */
  private String lagByLag(String series, String order) {
    String lag = name("z_lag");
    String weight = name("w");
    int most = (int) sampledLags.upper();
    lines.add("%s[1,i] = 0 for i in 1:%d".formatted(lag, most));
    lines.add("%s[t,1] = %s[t-1]".formatted(lag, series));
    lines.add("%1$s[t,i] = %1$s[t-1,i-1] for i in 2:%2$d".formatted(lag, most));
    lines.add("%s[t,1] = %s".formatted(weight, order));
    lines.add(
        "%1$s[t,i] = %1$s[t,i-1] * (1 - (%2$s + 1) / i) for i in 2:%3$d"
            .formatted(weight, order, most));
    return "sum((i <= M) * %s[t,i] * %s[t,i] for i in 1:%d)".formatted(weight, lag, most);
  }
}
