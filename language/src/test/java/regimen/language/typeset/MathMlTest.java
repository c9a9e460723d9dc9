package regimen.language.typeset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import regimen.language.syntax.Parser;

class MathMlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x = a - (b - c); x=a−(b−c)
          x = (a - b) - c; x=a−b−c
          x = a * (b + c); x=a⋅(b+c)
          x = a - -b * c; x=a−(−b)⋅c
          x = a + -b; x=a+(−b)
          x = -a^2; x=−msup{a|2}
          x = (-a)^2; x=msup{(−a)|2}
          x = (a^b)^c; x=msup{(msup{a|b})|c}
          x = (a + b) / (c * d); x=mfrac{a+b|c⋅d}
          x = (a / b)^2; x=msup{(mfrac{a|b})|2}
          h[t] = e[t-1, j]^2; msub{h|t}=msubsup{e|t−1,j|2}
          x = g * (e < 0); x=g⋅[e<0]
          x = abs(z) + sqrt(h); x=|z|+msqrt{h}
          x = sum(a + b for i in 1:p) * c; x=(munderover{∑|i=1|p}(a+b))⋅c
          x = c + sum(a * b for i in 1:p); x=c+munderover{∑|i=1|p}a⋅b
          gamma ~ gamma(sigma, Sigma); γ∼gamma(σ,Σ)
          Beta ~ beta(sigma2, omega); Beta∼beta(sigma2,ω)
          mu[j] ~ flat for j in 1:K; msub{μ|j}∼flat,j=1,…,K
          x = memory(z, d, lags: 9); x=memory(z,d,lags=9)
          require 0 < d <= 0.5; require0<d≤0.5
          S = [[a, b], [c, d]]; S=[mtable{mtr{a|b}|mtr{c|d}}]
          script = mi < math; script=mi<math
          """)
  void bracketsAndScriptsKeepTheMeaning(String statement, String outline) throws Exception {
    String markup = MathMl.of(Parser.statements(statement, line -> "test").get(0));
    Node math =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(markup)))
            .getDocumentElement();
    assertThat(outline(math)).isEqualTo(outline);
  }

  /** The text, with each two-dimensional element named and its children set apart. */
  private static String outline(Node node) {
    List<String> parts =
        IntStream.range(0, node.getChildNodes().getLength())
            .mapToObj(i -> outline(node.getChildNodes().item(i)))
            .toList();
    return node.getNodeName().matches("msub|msup|msubsup|mfrac|msqrt|munderover|mtable|mtr")
        ? node.getNodeName() + "{" + String.join("|", parts) + "}"
        : Objects.toString(node.getNodeValue(), String.join("", parts));
  }
}
