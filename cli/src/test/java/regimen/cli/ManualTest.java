package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The pages of the manual hang together. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("regimen.root")).normalize();
  private static final Path README = ROOT.resolve("README.md");
  private static final Pattern LINK =
      Pattern.compile("(?:]\\(|src=\")(?!\\w+:)([^)#\"\\s]*)(?:#([^)]*))?[)\"]");

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(README), files.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToPagesAndHeadings(Path page) throws IOException {
    Matcher link = LINK.matcher(prose(page).replaceAll("`[^`\n]*`", ""));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).as(link.group()).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  @Test
  void readmeListsEveryPage() throws IOException {
    assertThat(Files.readString(README))
        .contains(
            pages().stream()
                .skip(1)
                .map(page -> "(" + ROOT.relativize(page).toString().replace('\\', '/') + ")")
                .toList());
  }

  /** The headings, as GitHub turns them into anchors. */
  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }
}
