package regimen.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A headless Chromium with one tab, driven through the DevTools protocol over a pipe. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PAINTED =
      "new Promise(done => requestAnimationFrame(() => setTimeout(done, 200)))";

  private final Process process;
  private final List<JsonNode> events = new ArrayList<>();
  private String session = "";
  private int lastId;

  Browser(Path executable, Path profile) throws IOException {
    // Chromium takes commands on descriptor 3 and answers on 4.
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", "exec \"$0\" \"$@\" 3<&0 4>&1 >/dev/null", executable.toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--remote-debugging-pipe",
            "--user-data-dir=" + profile));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String tab =
        call("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .path("sessionId")
            .asText();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  static Optional<Path> find() {
    return Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
        .flatMap(
            folder -> Stream.of(Path.of(folder, "chromium"), Path.of(folder, "chromium-browser")))
        .filter(Files::isExecutable)
        .findFirst();
  }

  void open(Path page, int width) throws IOException {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    awaitLoad();
  }

  /** Clicks a link, and waits for its page. */
  void follow(String selector) throws IOException {
    events.clear();
    click(selector);
    awaitLoad();
  }

  void click(String selector) throws IOException {
    evaluate("document.querySelector('" + selector + "').click()");
  }

  /** Sends a mouse event at these shares of an element's size, and lets the page answer. */
  void mouse(String selector, double across, double down, Map<String, Object> event)
      throws IOException {
    JsonNode box =
        evaluate(
            """
            (it => (it.scrollIntoView({block: 'center'}), it.getBoundingClientRect()))
              (document.querySelector("%s")).toJSON()
            """
                .formatted(selector));
    Map<String, Object> placed = new HashMap<>(event);
    placed.put("x", box.path("x").asDouble() + across * box.path("width").asDouble());
    placed.put("y", box.path("y").asDouble() + down * box.path("height").asDouble());
    // Chromium drops input to a page that it has not yet painted.
    evaluate(PAINTED);
    call("Input.dispatchMouseEvent", placed);
    evaluate(PAINTED);
  }

  private void awaitLoad() throws IOException {
    while (named("Page.loadEventFired").findAny().isEmpty()) {
      events.add(next());
    }
  }

  JsonNode evaluate(String script) throws IOException {
    JsonNode result =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
    assertThat(result.has("exceptionDetails")).as(result.toString()).isFalse();
    return result.at("/result/value");
  }

  /** Whatever reached the console since the page was opened. */
  List<String> console() {
    return Stream.of("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
        .flatMap(this::named)
        .map(JsonNode::toString)
        .toList();
  }

  /** The addresses asked for since the page was opened, its own included. */
  List<String> requests() {
    return named("Network.requestWillBeSent")
        .map(event -> event.at("/params/request/url").asText())
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    try {
      if (!process.waitFor(20, TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Stream<JsonNode> named(String method) {
    return events.stream().filter(event -> event.path("method").asText().equals(method));
  }

  private JsonNode call(String method, Map<String, Object> parameters) throws IOException {
    ObjectNode message =
        JSON.createObjectNode()
            .put("id", ++lastId)
            .put("method", method)
            .putPOJO("params", parameters);
    if (!session.isEmpty()) {
      message.put("sessionId", session);
    }
    process.getOutputStream().write(JSON.writeValueAsBytes(message));
    process.getOutputStream().write(0);
    process.getOutputStream().flush();
    JsonNode answer = next();
    while (answer.path("id").asInt() != lastId) {
      events.add(answer);
      answer = next();
    }
    assertThat(answer.has("error")).as(answer.toString()).isFalse();
    return answer.path("result");
  }

  private JsonNode next() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (int b = process.getInputStream().read(); b != 0; b = process.getInputStream().read()) {
      if (b < 0) {
        throw new IOException("Chromium has stopped.");
      }
      message.write(b);
    }
    return JSON.readTree(message.toByteArray());
  }
}
