package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
}
