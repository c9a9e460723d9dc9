package regimen.report.page;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scripts and styles that go into a page. Apache ECharts comes from its WebJar. */
final class Assets {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

  private Assets() {}

  static String chartLibrary() {
    return own(ECHARTS + "dist/echarts.min.js");
  }

  static String chartLicence() {
    return Stream.of("NOTICE", "LICENSE", "licenses/LICENSE-d3")
        .map(name -> own(ECHARTS + name))
        .collect(Collectors.joining("\n"));
  }

  /** A resource with the line ends that a browser gives it, so that its hash is the same there. */
  static String own(String name) {
    try {
      return Resources.toString(Resources.getResource(Assets.class, name), StandardCharsets.UTF_8)
          .replaceAll("\r\n?", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
