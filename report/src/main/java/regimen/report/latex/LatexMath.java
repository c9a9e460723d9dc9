package regimen.report.latex;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import regimen.language.syntax.Statement;
import regimen.language.typeset.MathMl;

/**
 * A written statement in LaTeX. It is translated from the MathML that reports show, so that both
 * bracket alike. No bracket stretches, since a line cannot be broken inside one that does.
 */
final class LatexMath {
  private static final Map<String, String> SIGNS =
      Map.of(
          "∼",
          "\\sim ",
          "⋅",
          "\\cdot ",
          "∑",
          "\\sum ",
          "∏",
          "\\prod ",
          "…",
          "\\dots ",
          ",",
          ",\\penalty500 ");

  private LatexMath() {}

  static String of(Statement statement) {
    try {
      InputSource markup = new InputSource(new StringReader(MathMl.of(statement)));
      return of(
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(markup)
              .getDocumentElement());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The typesetter's own markup is not well formed.", e);
    }
  }

  private static String of(Node node) {
    String text = node.getTextContent();
    NodeList children = node.getChildNodes();
    List<String> parts =
        IntStream.range(0, children.getLength())
            .mapToObj(children::item)
            .filter(child -> child.getNodeType() == Node.ELEMENT_NODE)
            .map(LatexMath::of)
            .toList();
    return switch (node.getNodeName()) {
      case "mi" ->
          SIGNS.containsKey(text)
              ? SIGNS.get(text)
              : isCalled(node) ? word(text) : symbol(text, "");
      case "mn" -> text.replaceFirst("[eE]\\+?(-?)0*(\\d+)$", "\\\\cdot 10^{$1$2}");
      case "mo" ->
          text.matches("[a-z]+")
              ? "\\mathrel{" + word(text) + "}"
              : SIGNS.getOrDefault(text, sign(text));
      case "mtext" -> word(text);
      case "mspace" -> "\\quad ";
      case "msub" -> symbol(node.getFirstChild().getTextContent(), parts.get(1));
      case "msup" -> "{" + parts.get(0) + "}^{" + parts.get(1) + "}";
      case "msubsup" ->
          raised(symbol(node.getFirstChild().getTextContent(), parts.get(1)), parts.get(2));
      case "munderover" -> parts.get(0) + "_{" + parts.get(1) + "}^{" + parts.get(2) + "}";
      case "mfrac" -> "\\frac{" + parts.get(0) + "}{" + parts.get(1) + "}";
      case "msqrt" -> "\\sqrt{" + String.join("", parts) + "}";
      case "mtable" ->
          "\\begin{array}{*{"
              + node.getFirstChild().getChildNodes().getLength()
              + "}{c}}"
              + String.join("\\\\{}", parts)
              + "\\end{array}";
      case "mtr" -> String.join("&", parts);
      default -> String.join("", parts);
    };
  }

  /** The name of a law or a function comes straight before its brackets. */
  private static boolean isCalled(Node name) {
    Node next = name.getNextSibling();
    return next != null
        && next.getNodeName().equals("mrow")
        && next.getTextContent().startsWith("(")
        && name.getParentNode().getNodeName().matches("mrow|math|msqrt");
  }

  /**
   * A name with an index. After a letter, digits and what follows an underscore are lowered too.
   */
  static String symbol(String name, String index) {
    String stem = name.replaceFirst("(?<=.)(_.*|\\d.*)", "");
    String letter = Latex.letter(stem).orElse("");
    String rest = name.substring(stem.length());
    boolean variance = letter.equals("\\sigma ") && rest.equals("2");
    List<String> lowered = new ArrayList<>();
    if (!letter.isEmpty() && !variance) {
      Splitter.on('_')
          .omitEmptyStrings()
          .split(rest)
          .forEach(part -> lowered.add(Latex.letter(part).orElseGet(() -> word(part))));
    }
    if (!index.isEmpty()) {
      lowered.add(index);
    }
    return (letter.isEmpty() ? word(name) : letter)
        + (variance ? "^{2}" : "")
        + (lowered.isEmpty() ? "" : lowered.stream().collect(Collectors.joining(",", "_{", "}")));
  }

  static String raised(String base, String power) {
    return (base.contains("^") ? "{" + base + "}" : base) + "^{" + power + "}";
  }

  static String word(String text) {
    return text.matches("[A-Za-z\\d]+")
        ? "\\mathrm{" + text + "}"
        : "\\mbox{" + Latex.escape(text) + "}";
  }

  static String sign(String text) {
    return text.matches("[-+=<>()\\[\\]|/;:.!']")
        ? text
        : Latex.mathematics(text.codePointAt(0)).orElseGet(() -> word(text));
  }
}
