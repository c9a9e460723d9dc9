package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A model that a peer also fits.
 *
 * @param reference the reference answer that gives the data and, unless changed, the model
 * @param changes arguments that change the model or the column; the peer's answer is then the judge
 */
record PeerCase(String name, String peer, String reference, List<String> changes) {
  private static final String MARKOV = "" + Processes.ROOT.resolve("benchmarks/models/markov.yaml");

  static final List<PeerCase> ALL =
      List.of(
          new PeerCase("arfima", "Stan", "arfima-spx", List.of("--set", "memory.lags=100")),
          new PeerCase(
              "markov", "Stan", "arfima-spx", List.of("--column", "vol", "--model", MARKOV)),
          new PeerCase("tarfi", "JAGS", "tarfi-spx", List.of()),
          new PeerCase("ms-arfima", "JAGS", "ms-arfima-20", List.of()),
          new PeerCase("changepoint-har", "MCMCpack", "changepoint-har-chib-spx", List.of()));

  JsonNode readReference() throws IOException {
    return new ObjectMapper()
        .readTree(Processes.SHARED.resolve("reference/posteriors/" + reference + ".json").toFile());
  }

  /** The arguments of {@code fit} for the data and the model, which is written into a folder. */
  List<String> arguments(Path folder) throws IOException {
    JsonNode json = readReference();
    Map<String, String> flags = new LinkedHashMap<>();
    Path model = Files.writeString(folder.resolve("model.json"), json.get("model").toString());
    flags.put("--model", model.toString());
    Stream.of("column", "from", "to")
        .filter(json::has)
        .forEach(key -> flags.put("--" + key, json.get(key).asText()));
    for (int i = 0; i < changes.size(); i += 2) {
      flags.put(changes.get(i), changes.get(i + 1));
    }
    Path data = Processes.SHARED.resolve("data/" + json.get("data").asText());
    List<String> arguments = new ArrayList<>(List.of("fit", data.toString()));
    flags.forEach((flag, value) -> arguments.addAll(List.of(flag, value)));
    return arguments;
  }
}
