package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import regimen.runs.RunFolder;

/** Effective draws per second beside the peers: one chain, one core, the median of three seeds. */
final class PeerComparison {
  private static final String OUR_DRAWS = "20000";

  private PeerComparison() {}

  static void run(List<String> names) throws IOException, InterruptedException {
    List<String> known = PeerCase.ALL.stream().map(PeerCase::name).toList();
    if (!known.containsAll(names)) {
      throw new IllegalArgumentException("The cases are " + known + ", not " + names + ".");
    }
    System.out.println(
        "| case | peer | peer's ESS/s | our ESS/s | ratio | target |\n|---|---|---|---|---|---|");
    for (PeerCase each : PeerCase.ALL) {
      if (names.isEmpty() || names.contains(each.name())) {
        compare(each);
      }
    }
  }

  private static void compare(PeerCase each) throws IOException, InterruptedException {
    List<Double> theirs = new ArrayList<>();
    List<Double> ours = new ArrayList<>();
    List<Double> ratios = new ArrayList<>();
    List<String> disagreements = new ArrayList<>();
    for (int seed : Processes.SEEDS) {
      String script = Processes.SHARED.resolve("peers/peer.R").toString();
      String draws = System.getenv().getOrDefault("REGIMEN_PEER_DRAWS", "2000");
      List<String> command = List.of("Rscript", script, each.name(), draws, "" + seed);
      String printed = Processes.run(Processes.oneCore(), command).text();
      List<List<String>> table =
          printed.lines().map(Splitter.on(' ').omitEmptyStrings()::splitToList).toList();
      double peer = Double.parseDouble(table.get(table.size() - 1).get(2));
      JsonNode expected =
          each.changes().isEmpty() ? each.readReference().get("parameters") : peerAnswer(table);
      double own = fit(each, seed, expected, disagreements);
      System.err.printf("%s, seed %d: %.4g against %.4g%n", each.name(), seed, own, peer);
      theirs.add(peer);
      ours.add(own);
      ratios.add(own / peer);
    }
    System.out.printf(
        "| `%s` | %s | %.3g | %,.0f | %s | %,d |%n",
        each.name(),
        each.peer(),
        Processes.median(theirs),
        Processes.median(ours),
        disagreements.isEmpty()
            ? "%,.0f".formatted(Processes.median(ratios))
            : "none: disagrees on " + disagreements,
        each.target());
  }

  /** The rows "number name mean sd ess" of a peer's table, in the form of a reference answer. */
  private static JsonNode peerAnswer(List<List<String>> table) {
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    for (List<String> row : table) {
      if (row.size() == 5 && row.get(0).matches("\\d+")) {
        double sd = Double.parseDouble(row.get(3));
        answer
            .putObject(row.get(1).replaceFirst("stay\\[(\\d)]", "P[$1,$1]"))
            .put("mean", Double.parseDouble(row.get(2)))
            .put("sd", sd)
            .put("mcse", sd / Math.sqrt(Double.parseDouble(row.get(4))));
      }
    }
    if (answer.isEmpty()) {
      throw new IllegalStateException("The peer printed no table: " + table);
    }
    return answer;
  }

  private static double fit(PeerCase each, int seed, JsonNode expected, List<String> disagreements)
      throws IOException, InterruptedException {
    try (Processes.Scratch scratch = Processes.Scratch.create()) {
      List<String> arguments = each.arguments(scratch.parent());
      arguments.addAll(List.of("--out", scratch.run().toString()));
      String flags = "--json --chains 1 --threads 1 --draws " + OUR_DRAWS + " --seed " + seed;
      JsonNode result = Processes.regimen(Processes.oneCore(), arguments, flags).json();
      RunFolder folder = RunFolder.open(scratch.run());
      double least = Double.POSITIVE_INFINITY;
      for (Map.Entry<String, JsonNode> entry : result.get("parameters").properties()) {
        JsonNode found = entry.getValue();
        least = Math.min(least, found.get("ess_bulk").asDouble());
        JsonNode right = expected.get(entry.getKey());
        boolean mixed =
            found.get("rhat").asDouble() <= 1.01 && found.get("ess_bulk").asDouble() >= 400;
        if (!mixed || (right != null && !agrees(found, right, folder.column(entry.getKey())[0]))) {
          disagreements.add(entry.getKey());
        }
      }
      return least / result.at("/seconds/sampling").asDouble();
    }
  }

  private static boolean agrees(JsonNode found, JsonNode right, double[] draws) {
    for (JsonNode pair : right.path("cdf")) {
      double p = pair.get(1).asDouble();
      double share =
          (double) Arrays.stream(draws).filter(x -> x <= pair.get(0).asDouble()).count()
              / draws.length;
      if (Math.abs(share - p)
          > 4 * Math.sqrt(p * (1 - p) / found.get("ess_bulk").asDouble()) + 0.01) {
        return false;
      }
    }
    double sd = right.get("sd").asDouble();
    double error = Math.hypot(found.get("mcse_mean").asDouble(), right.path("mcse").asDouble(0));
    return right.has("cdf")
        || (Math.abs(found.get("mean").asDouble() - right.get("mean").asDouble())
                <= 4 * error + 0.03 * sd
            && Math.abs(found.get("sd").asDouble() / sd - 1) <= 0.15);
  }

  /**
   * A model that a peer also fits.
   *
   * @param reference the reference answer that gives the data and, unless changed, the model
   * @param changes arguments that change the model or the column; the peer is then the judge
   */
  private record PeerCase(
      String name, String peer, int target, String reference, List<String> changes) {
    private static final String MARKOV =
        "" + Processes.ROOT.resolve("benchmarks/models/markov.yaml");

    static final List<PeerCase> ALL =
        List.of(
            new PeerCase("arfima", "Stan", 100, "arfima-spx", List.of("--set", "memory.lags=100")),
            new PeerCase(
                "markov", "Stan", 20, "arfima-spx", List.of("--column", "vol", "--model", MARKOV)),
            new PeerCase("tarfi", "JAGS", 50_000, "tarfi-spx", List.of()),
            new PeerCase("ms-arfima", "JAGS", 200, "ms-arfima-20", List.of()),
            new PeerCase("changepoint-har", "MCMCpack", 10, "changepoint-har-chib-spx", List.of()));

    JsonNode readReference() throws IOException {
      return new ObjectMapper()
          .readTree(
              Processes.SHARED.resolve("reference/posteriors/" + reference + ".json").toFile());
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
}
