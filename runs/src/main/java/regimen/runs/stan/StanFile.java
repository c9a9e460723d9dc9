package regimen.runs.stan;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import regimen.runs.RunException;
import regimen.spec.Draws;

/**
 * One chain in CmdStan's CSV layout, without its warm-up draws.
 *
 * @param columns by name, with indices in brackets: {@code P[2,1]} for {@code P.2.1}
 * @param lines the line of each draw
 */
record StanFile(Path file, Map<String, double[]> columns, List<Integer> lines) {
  private static final Pattern SETTING = Pattern.compile("#\\s*(\\w+)\\s*=\\s*(\\S+).*");
  private static final Pattern INDEXED = Pattern.compile("(.*?)((?:\\.\\d+)+)");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  int draws() {
    return lines.size();
  }

  /** What and where a column's first value is that is not finite. */
  Optional<String> firstNonFinite(String name) {
    double[] values = Objects.requireNonNull(columns.get(name));
    return IntStream.range(0, values.length)
        .filter(n -> !Double.isFinite(values[n]))
        .mapToObj(
            n ->
                (Double.isNaN(values[n]) ? "not a number" : "infinite")
                    + " in "
                    + file
                    + ", line "
                    + lines.get(n))
        .findFirst();
  }

  static StanFile read(Path file) {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      return read(file, in);
    } catch (CharacterCodingException e) {
      throw new RunException(file + " is not text in UTF-8, so it is no CmdStan file.", e);
    } catch (IOException e) {
      throw new RunException("Cannot read " + file + ": " + RunException.reason(e) + ".", e);
    }
  }

  private static StanFile read(Path file, BufferedReader in) throws IOException {
    Map<String, String> settings = new HashMap<>();
    List<String> names = List.of();
    List<double[]> rows = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    int number = 0;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String place = file + ", line " + ++number;
      String text = line.replace("\uFEFF", "").strip(); // A byte order mark.
      Matcher setting = SETTING.matcher(text);
      if (setting.matches()) {
        settings.putIfAbsent(setting.group(1), setting.group(2));
      } else if (!text.isEmpty() && !text.startsWith("#")) {
        if (names.isEmpty()) {
          names = header(text, settings, place);
        } else {
          rows.add(row(text, names, place));
          lines.add(number);
        }
      }
    }
    List<double[]> kept =
        rows.subList(Math.min(rows.size(), savedWarmup(file, settings)), rows.size());
    if (kept.isEmpty()) {
      throw new RunException(file + " holds no draws after its warm-up.");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : names) {
      int position = columns.size();
      columns.put(name, kept.stream().mapToDouble(row -> row[position]).toArray());
    }
    return new StanFile(file, columns, lines.subList(lines.size() - kept.size(), lines.size()));
  }

  private static List<String> header(String line, Map<String, String> settings, String place) {
    String method = settings.getOrDefault("method", "sample");
    if (!method.startsWith("sampl")) {
      throw new RunException(
          place + ": the method is " + method + ", so these are not MCMC draws.");
    }
    List<String> names = Arrays.stream(line.split(",", -1)).map(StanFile::name).toList();
    if (!names.contains(Draws.LOG_DENSITY)) {
      throw new RunException(
          place
              + ": the header has no lp__, so this is not a chain in CmdStan's layout. Name a run"
              + " folder or its chain files.");
    }
    if (Set.copyOf(names).size() < names.size()) {
      throw new RunException(place + ": the header names a column twice.");
    }
    return names;
  }

  private static String name(String heading) {
    String plain = heading.replace("\"", "").strip();
    Matcher parts = INDEXED.matcher(plain);
    return parts.matches()
        ? parts.group(1) + "[" + parts.group(2).substring(1).replace('.', ',') + "]"
        : plain;
  }

  private static double[] row(String line, List<String> names, String place) {
    String[] cells = line.split(",", -1);
    if (cells.length != names.size()) {
      throw new RunException(
          "%s: there are %d values for %d columns. If the chain was cut short, remove this line."
              .formatted(place, cells.length, names.size()));
    }
    double[] row = new double[cells.length];
    Arrays.setAll(row, k -> number(cells[k].strip(), names.get(k), place));
    return row;
  }

  private static double number(String cell, String column, String place) {
    if (NUMBER.matcher(cell).matches()) {
      return Double.parseDouble(cell);
    }
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan", "-nan", "na" -> Double.NaN;
      default ->
          throw new RunException(
              place + ": " + column + " is '" + cell + "', which is not a number.");
    };
  }

  private static int savedWarmup(Path file, Map<String, String> settings) {
    if (!settings.getOrDefault("save_warmup", "0").matches("(?i)1|true")
        || "fixed_param".equals(settings.get("algorithm"))) {
      return 0;
    }
    String warmup = settings.getOrDefault("num_warmup", settings.getOrDefault("warmup", ""));
    String thin = settings.getOrDefault("thin", "1");
    if (!warmup.matches("\\d{1,9}") || !thin.matches("[1-9]\\d{0,8}")) {
      throw new RunException(
          file + " holds its warm-up, but num_warmup and thin do not say how long that is.");
    }
    return (Integer.parseInt(warmup) + Integer.parseInt(thin) - 1) / Integer.parseInt(thin);
  }
}
