package regimen.language.syntax;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What to tell someone who writes as they would in Stan, BUGS, R or LaTeX. */
public final class Habits {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(transformed |generated )?(data|parameters|model|quantities|functions)\\s*+(\\{.*)?");
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(real|int|vector|row_vector|matrix|array|simplex|ordered|cov_matrix)"
              + "(<\\s*(lower|upper).*|(\\[[^\\]]*+\\])?\\s++(?!for\\b)\\p{L}.*)");
  private static final Pattern LOOP = Pattern.compile("for\\s*+\\(.*");
  private static final Pattern BRANCH = Pattern.compile("(if|while)\\s*+\\(.*");
  private static final Pattern TARGET = Pattern.compile("target\\s*+\\+=.*");
  private static final String BOUNDS = "truncated(law, lower, upper), with inf for an open end";
  private static final String BRANCHES = "Write ifelse(condition, a, b).";

  private static final Map<String, String> CALLS =
      Map.ofEntries(
          Map.entry(
              "dnorm",
              "Write normal(mean, sd). BUGS's second argument is a precision, so dnorm(m, tau) is"
                  + " normal(m, 1 / sqrt(tau))."),
          Map.entry("N", "Write normal(mean, sd): N(m, v) with a variance is normal(m, sqrt(v))."),
          Map.entry("dlnorm", "Write log_normal(mean, sd); BUGS's precision tau is 1 / sd^2."),
          Map.entry("dt", "Write student_t(nu, location, scale); BUGS's tau is 1 / scale^2."),
          Map.entry("t", "Write student_t(nu, location, scale)."),
          Map.entry("dmnorm", "Write multi_normal(mean, covariance); BUGS takes its inverse."),
          Map.entry("dunif", "Write uniform(lower, upper)."),
          Map.entry("dgamma", "Write gamma(shape, rate)."),
          Map.entry("dbeta", "Write beta(a, b)."),
          Map.entry("dexp", "Write exponential(rate)."),
          Map.entry("dpois", "Write poisson(mean)."),
          Map.entry("dbern", "Write bernoulli(p)."),
          Map.entry("dbin", "Write binomial(n, p), with the number of trials first."),
          Map.entry("dbinom", "Write binomial(n, p)."),
          Map.entry("dcat", "Write categorical([p1, p2, ...])."),
          Map.entry("ddirch", "Write dirichlet(a1, a2, ...)."),
          Map.entry("dflat", "Write flat."),
          Map.entry("neg_binomial", "Write negative_binomial(mean, size)."),
          Map.entry("multi_normal_cholesky", "Write multi_normal(mean, covariance)."),
          Map.entry("c", "Write a vector as [a, b]."),
          Map.entry("I", "A comparison is already 1 or 0: write (x < 0)."),
          Map.entry("step", "A comparison is already 1 or 0: write (x >= 0)."),
          Map.entry("lag", "Write an earlier row as x[t-1]."),
          Map.entry("if", BRANCHES),
          Map.entry("ln", "Write log."),
          Map.entry("inprod", "Write sum(a[k] * b[k] for k in 1:K)."),
          Map.entry("dot_product", "Write sum(a[k] * b[k] for k in 1:K)."),
          Map.entry("rep_vector", "Define an array: zero[i] = 0 for i in 1:N."));

  private Habits() {}

  /** Advice on a function or law that another language has. */
  public static Optional<String> ofCall(String name) {
    return Optional.ofNullable(CALLS.get(name));
  }

  static void refuseLine(Span start) {
    String line = start.text().strip();
    if (BLOCK.matcher(line).matches()) {
      throw start.error("There are no blocks here. Write the statements alone, in any order.");
    }
    if (DECLARATION.matcher(line).matches()) {
      throw start.error(
          "Nothing is declared here: a prior makes a parameter, and data are read by name. For"
              + " bounds, write "
              + BOUNDS
              + ".");
    }
    if (LOOP.matcher(line).matches()) {
      throw start.error(
          "A loop follows its statement: x[i] ~ normal(0, 1) for i in 1:N. Rows, t, need no loop.");
    }
    if (BRANCH.matcher(line).matches()) {
      throw start.error("There are no such statements here. " + BRANCHES);
    }
    if (TARGET.matcher(line).matches()) {
      throw start.error("There is no target here. Give each observation a law: y[t] ~ law(...).");
    }
  }

  static String ofCharacter(String character) {
    String advice =
        switch (character) {
          case "{", "}" -> "There are no blocks, and an earlier row is written y[t-1].";
          case "?" -> BRANCHES;
          case "|" -> "Write abs(x) for a size, and 'or' between conditions.";
          case "%" ->
              "Write sum(X[i,k] * b[k] for k in 1:K) for a product, mod(a, b) for a remainder.";
          case "." -> "A name has letters, digits and '_' only.";
          case "²" -> "Write ^2.";
          case "\\" -> "Write a Greek letter as itself or by name: σ or sigma.";
          default -> "Remove it, or start a comment with #.";
        };
    int code = character.codePointAt(0);
    boolean unseen = Character.isISOControl(code) || Character.getType(code) == Character.FORMAT;
    return (unseen ? "The character U+%04X".formatted(code) : "'" + character + "'")
        + " has no meaning here. "
        + advice;
  }

  /** Advice on a token that follows a complete expression. */
  static String ofLeftover(Token token, Token next) {
    if ((token.text().equals("T") || token.text().equals("I")) && (next.is("[") || next.is("("))) {
      return "To truncate a law, write " + BOUNDS + ".";
    }
    if (token.is("=")) {
      return "To compare, write ==. To define, start a new line.";
    }
    if (token.is(":")) {
      return "There are no slices. Write sum(x[i] for i in 1:3), or a vector [x[1], x[2], x[3]].";
    }
    if (token.is("~")) {
      return "A statement has one ~. Is a bracket open, or does the line before end in an"
          + " operator?";
    }
    return token.kind() != Token.Kind.SYMBOL || token.is("(")
        ? "An operator is missing before it: a product needs *."
        : "Check the commas and brackets.";
  }
}
