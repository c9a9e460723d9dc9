package regimen.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Writes random valid models, with recursions, memories, loops, hierarchies and most laws. */
final class RandomModels {
  private static final List<String> UNARY =
      List.of(
          "tanh(%s)",
          "sin(%s)",
          "cos(%s)",
          "logistic(%s)",
          "exp(-(%s)^2)",
          "log(1 + (%s)^2)",
          "log1p(abs(%s))",
          "sqrt(2 + sin(%s))",
          "lgamma(2 + cos(%s))",
          "normal_cdf(%s)",
          "(-%s)",
          "softplus(%s)",
          "expm1(tanh(%s))",
          "logit(0.5 + 0.4 * sin(%s))");
  private static final List<String> BINARY =
      List.of(
          "(%s + %s)",
          "(%s - %s)",
          "(%s * %s)",
          "(%s + 0.5 * %s)",
          "(%s / (2 + sin(%s)))",
          "min(%s, %s)",
          "max(%s, %s)",
          "(1.5 + cos(%s))^tanh(%s)",
          "ifelse(%1$s > 0.1, sqrt(%1$s), %2$s)",
          "((%1$s < 0) * (%1$s)^2 + %2$s)");
  private static final List<String> LAWS =
      List.of(
          "y[t] ~ normal(%s, %s)",
          "y[t] ~ normal(%s, sqrt(v * %s))",
          "y[t] ~ normal(%s + b[1] + b[2] * x[t], sqrt(v))",
          "y[t] ~ student_t(3 + v, %s, %s)",
          "y[t] ~ skew_t(%s, %s, 3 + v, d - 0.3)",
          "y[t] ~ ged(%s, %s, 1 + d)",
          "y[t] ~ nig(%s, %s, 1 + v, d - 0.3)",
          "y[t] ~ laplace(%s, %s)",
          "y[t] ~ cauchy(%s, %s)",
          "y[t] ~ truncated(normal(tanh(%s), %s), -5 - v, inf)",
          "y[t] ~ truncated(cauchy(%s, %s), -9, 9 + d)",
          "[y[t], r[t]] ~ multi_normal([%s, a], [[%s, 0.3 * d], [0.3 * d, 1 + v]])");
  private static final List<String> SECOND_LAWS =
      List.of(
          "w[t] ~ gamma(%s, %s)",
          "w[t] ~ inv_gamma(%s, %s)",
          "w[t] ~ log_normal(%s, %s)",
          "w[t] ~ exponential(%s)",
          "w[t] ~ half_normal(%s)",
          "w[t] ~ uniform(-%s, 30 + %s)",
          "k[t] ~ poisson(%s)",
          "k[t] ~ negative_binomial(%s, %s)",
          "k[t] ~ binomial(7, 0.3 * %s)",
          "k[t] ~ binomial_logit(6, %s)",
          "g[t] ~ categorical([0.2 * %1$s, 0.9 - 0.2 * %1$s, 0.1])");

  private final Random random;
  private final List<String> lines = new ArrayList<>();
  private final List<String> leaves = new ArrayList<>(List.of("a", "b[2]", "d", "0.7"));

  private RandomModels(long seed) {
    random = new Random(seed * 7919);
  }

  static String text(long seed) {
    return new RandomModels(seed).write();
  }

  private String write() {
    lines.addAll(
        List.of(
            "a ~ normal(0, 0.5)",
            "d ~ uniform(0.05, 0.8)",
            "v ~ inv_gamma(4, 3)",
            "lag ~ uniform(1, 3)"));
    lines.add(
        pick(
            List.of(
                "b[j] ~ normal(0, 0.5) for j in 1:3",
                "b[j] ~ normal(a, sqrt(v)) for j in 1:3",
                "b[j] ~ student_t(5, a * j, d) for j in 1:3",
                "b ~ multi_normal([0, a, 0], [[1, d, 0], [d, 1, 0], [0, 0, v]])")));
    lines.add("c = " + expression(2));
    leaves.add("c");
    lines.add("u[1] = " + expression(1));
    lines.add("u[i] = 0.5 * tanh(q[i-1]) + %s / i for i in 2:40".formatted(expression(1)));
    lines.add("q[i] = u[i] * d for i in 1:40");
    leaves.addAll(
        List.of(
            "u[7]",
            "x[t]",
            "y[t-1]",
            "x[t-2]",
            "b[g[t-1]]",
            "y[t-lag]",
            "(t / T)",
            "sum(u[i] * x[t-i] for i in 1:34) / 9",
            "mean(y[i] for i in t-3:t-1)",
            "prod(1 + tanh(u[i]) / 9 for i in 1:35)"));
    int series = random.nextInt(5);
    for (int s = 0; s < series; s++) {
      series("s" + s);
    }
    lines.add(pick(LAWS).formatted(expression(3), positive()));
    leaves.add("y[t]");
    if (random.nextBoolean()) {
      lines.add(pick(SECOND_LAWS).formatted(positive(), positive()));
    }
    Collections.shuffle(lines, random);
    return String.join("\n", lines);
  }

  private void series(String name) {
    String order = pick(List.of("d", "d", "-d", "0.3", "0.9 * logistic(a + x[t-1])"));
    String lags = pick(List.of("", "", ", lags: 5", ", lags: 30"));
    switch (random.nextInt(6)) {
      case 0 -> lines.add("%s[t] = %s".formatted(name, expression(5)));
      case 1 -> {
        lines.add("%s[1] = %s".formatted(name, pick(List.of("0", "c", "a * x[1]"))));
        lines.add(
            "%1$s[t] = 0.6 * d * %1$s[t-%2$d] + %3$s"
                .formatted(name, 1 + random.nextInt(2), expression(2)));
      }
      case 2 ->
          lines.add(
              "%s[t] = memory(%s, %s%s)"
                  .formatted(
                      name,
                      pick(List.of("y", "y - a", "(y[t] - a - b[1] * x[t-1])^2")),
                      order,
                      lags));
      case 3 ->
          lines.add(
              "%s[t] = memory(x[t] * tanh(%s), %s%s)".formatted(name, expression(2), order, lags));
      case 4 ->
          lines.add(
              "%1$s[t] = %2$s + 0.5 * memory(%1$s, %3$s%4$s)"
                  .formatted(name, expression(1), order, lags));
      default -> {
        lines.add("%sf[t,j] = j * %s for j in 1:3".formatted(name, expression(1)));
        lines.add("%1$s[t] = mean(%1$sf[t-1,j] for j in 1:2) + %1$sf[t,g[t-1]]".formatted(name));
      }
    }
    leaves.addAll(
        List.of(name + "[t]", name + "[t]", name + "[t]", name + "[t-1]", name + "[t-1]"));
  }

  private String positive() {
    return "(1.5 + tanh(%s))".formatted(expression(2));
  }

  private String expression(int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(6);
    if (kind == 0) {
      return pick(leaves);
    }
    return kind == 1
        ? pick(UNARY).formatted(expression(depth - 1))
        : pick(BINARY).formatted(expression(depth - 1), expression(depth - 1));
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
