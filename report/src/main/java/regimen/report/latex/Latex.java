package regimen.report.latex;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text as pdfLaTeX takes it without any package. */
public final class Latex {
  private static final Pattern MINUS = Pattern.compile("(?<=^|[\\s(\\[])-(?=\\d)");

  /** Latin letters with the accents of LaTeX's own fonts, once decomposed. */
  private static final Pattern ACCENTED =
      Pattern.compile("[A-Za-z][\\x{300}-\\x{304}\\x{306}-\\x{308}\\x{30A}-\\x{30C}\\x{327}]");

  private static final int END_OF_LATIN = 0x180;
  private static final String KNOWN_TO_LATEX = "ßæÆøØœŒłŁı–—‘’“”…£€¥¢§¶©®°¡¿";

  private static final Map<Integer, String> MATHEMATICS =
      pairs(
          """
          α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ϵ \\epsilon ζ \\zeta η \\eta
          θ \\theta ϑ \\vartheta ι \\iota κ \\kappa λ \\lambda μ \\mu µ \\mu ν \\nu ξ \\xi ο o
          π \\pi ρ \\rho
          σ \\sigma ς \\varsigma τ \\tau υ \\upsilon φ \\varphi ϕ \\phi χ \\chi ψ \\psi ω \\omega
          Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi Σ \\Sigma Υ \\Upsilon Φ \\Phi
          Ψ \\Psi Ω \\Omega Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X
          − - ± \\pm × \\times · \\cdot ÷ \\div ≤ \\leq ≥ \\geq ≠ \\neq ≈ \\approx ∞ \\infty
          √ \\surd ∆ \\Delta ∂ \\partial → \\to ℓ \\ell ′ '
          ⁰ ^0 ¹ ^1 ² ^2 ³ ^3 ⁴ ^4 ⁵ ^5 ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ ^9
          ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9 ₜ _t
          """);

  private Latex() {}

  private static Map<Integer, String> pairs(String table) {
    String[] words = table.strip().split("\\s+", -1);
    Map<Integer, String> pairs = new HashMap<>();
    for (int k = 0; k < words.length; k += 2) {
      pairs.put(words[k].codePointAt(0), words[k + 1]);
    }
    return Map.copyOf(pairs);
  }

  /** Escapes what LaTeX would obey, and sets Greek letters and symbols as mathematics. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
      String plain = Character.toString(c);
      escaped.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + plain;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            // At the start of a row, these would be read as arguments of the line break before it.
            case '[', '*' -> escaped.isEmpty() ? "{}" + plain : plain;
            default -> MATHEMATICS.containsKey(c) ? "$" + MATHEMATICS.get(c) + "$" : plain;
          });
    }
    return MINUS.matcher(escaped).replaceAll("\\$-\\$");
  }

  /** A Greek letter or a symbol, for use inside mathematics. */
  static Optional<String> mathematics(int c) {
    return Optional.ofNullable(MATHEMATICS.get(c)).map(tex -> tex + " ");
  }

  /** For use inside mathematics: one Latin or Greek letter, or the name of a Greek one. */
  static Optional<String> letter(String name) {
    if (name.matches("[A-Za-z]")) {
      return Optional.of(name);
    }
    return name.length() == 1
        ? mathematics(name.charAt(0))
        : Optional.of("\\" + name + " ")
            .filter(
                tex ->
                    MATHEMATICS.entrySet().stream()
                        .anyMatch(
                            each ->
                                Character.UnicodeScript.of(each.getKey())
                                        == Character.UnicodeScript.GREEK
                                    && each.getValue().equals(tex.strip())));
  }

  /** Present if an escaped table still has characters that pdfLaTeX rejects. */
  public static Optional<String> warning(String table) {
    String others =
        table
            .codePoints()
            .filter(c -> !isKnown(c))
            .distinct()
            .mapToObj(Character::toString)
            .collect(Collectors.joining(" "));
    return others.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "pdfLaTeX cannot set "
                + others
                + ". The table needs a Unicode engine, such as LuaLaTeX or XeLaTeX, and a font that"
                + " has them.");
  }

  private static boolean isKnown(int c) {
    return c < Byte.MAX_VALUE
        || KNOWN_TO_LATEX.indexOf(c) >= 0
        || (c < END_OF_LATIN
            && ACCENTED
                .matcher(Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD))
                .matches());
  }
}
