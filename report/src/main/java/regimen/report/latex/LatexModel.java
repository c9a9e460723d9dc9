package regimen.report.latex;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.syntax.Parser;
import regimen.language.syntax.Statement;
import regimen.report.Rounding;
import regimen.spec.ModelException;
import regimen.zoo.SeriesModel;

/**
 * A model's equations and priors as lines of mathematics, which break to fit and need no package.
 */
public final class LatexModel {
  private static final String INDEX = "\\[((?:[^\\[\\]]|\\[[^\\[\\]]*])*)]";

  /** A name with its time and its index; a power; a number; a comparison; or any one character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(\\p{L}[\\p{L}\\d_]*?)(?:_(t)|_\\(([^()]*)\\))?(?![\\p{L}\\d_])(?:"
              + INDEX
              + ")?"
              + "|\\^(-?\\w+(?:\\[[^\\[\\]]*])?)|(\\d+(?:\\.\\d+)?)|(<=|>=|\\.\\.|.)");

  private LatexModel() {}

  public static String equations(SeriesModel model) {
    return model
        .recipe()
        .program()
        .map(written -> statements(written.statements()))
        .orElseGet(() -> lines(model.equationText().stream().map(LatexModel::stage)));
  }

  public static String statements(List<Statement> statements) {
    return lines(statements.stream().map(statement -> math(LatexMath.of(statement))));
  }

  /** The priors in force, and the constraints. Numbers under {@code noise} count as zero. */
  public static String priors(SeriesModel model, double noise) {
    return lines(
        Stream.concat(
            model.priors().stream()
                .map(
                    prior ->
                        prior(
                            prior.parameter(),
                            prior.isDefault() ? Rounding.law(prior.law(), noise) : prior.law())),
            model.graph().constraints().stream()
                .map(each -> "subject to " + math(formula(each.name())))));
  }

  private static String prior(String name, String law) {
    String text = name + (law.matches("\\p{L}\\w*\\(.*") ? " ~ " : " = ") + law;
    try {
      return math(
          Parser.statements(text, line -> name).stream()
              .map(LatexMath::of)
              .collect(Collectors.joining()));
    } catch (ModelException inWords) {
      return math(formula(name)) + ": " + Latex.escape(law);
    }
  }

  /** Two spaces end the name of a line's stage. A line without one goes on with the stage above. */
  private static String stage(String line) {
    int end = Math.max(0, line.indexOf("  "));
    return "\\makebox[5em][l]{"
        + Latex.escape(line.substring(0, end))
        + "}"
        + math(formula(line.substring(end).strip()));
  }

  /** A keyed model's formula, in which words may stand among the symbols. */
  static String formula(String text) {
    StringBuilder tex = new StringBuilder();
    Matcher token = TOKEN.matcher(text);
    String last = "";
    while (token.find()) {
      if (token.group(5) != null) {
        last = LatexMath.raised(last, formula(token.group(5)));
        continue;
      }
      tex.append(last);
      last =
          token.group(1) != null
              ? name(token, text)
              : token.group(6) != null ? token.group(6) : sign(token, text);
    }
    return tex + last;
  }

  private static String name(Matcher token, String text) {
    String index =
        Stream.of(token.group(2), token.group(3), token.group(4))
            .flatMap(Stream::ofNullable)
            .map(LatexModel::formula)
            .collect(Collectors.joining(","));
    boolean article = token.group().equals("a") && text.substring(token.end()).matches(" \\p{L}.*");
    return article ? LatexMath.word("a") : LatexMath.symbol(token.group(1), index);
  }

  private static String sign(Matcher token, String text) {
    return switch (token.group()) {
      case "<=" -> "\\leq ";
      case ">=" -> "\\geq ";
      case ".." -> ",\\dots,";
      case "*" -> "\\,";
      // Beside an operator, TeX sets the space itself.
      case " " ->
          text.substring(
                      token.start() - Math.min(1, token.start()),
                      Math.min(text.length(), token.end() + 1))
                  .matches(".*[-+=<>].*")
              ? ""
              : "\\penalty100\\ ";
      default -> LatexMath.sign(token.group());
    };
  }

  private static String math(String tex) {
    return "$\\displaystyle " + tex + "$";
  }

  private static String lines(Stream<String> lines) {
    return lines
        .map(line -> "\\hangindent=6em " + line + "\\par\n")
        .collect(
            Collectors.joining(
                "", "\\begin{flushleft}\\setlength{\\parskip}{0.6ex}\n", "\\end{flushleft}\n"));
  }
}
