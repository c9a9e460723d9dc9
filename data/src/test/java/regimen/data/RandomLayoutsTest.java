package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random series of any frequency, in layouts that may be ambiguous. */
class RandomLayoutsTest {
  // A bar divides a time into cells. Each list holds the ways to write one frequency.
  private static final List<String> DAYS =
      List.of(
          "yyyy-MM-dd",
          "yyyyMMdd",
          "dd/MM/yyyy",
          "M/d/yy",
          "dd.MM.yyyy",
          "yyyy.MM.dd",
          "MMM d, yyyy",
          "d-MMM-yy",
          "ddMMMyyyy",
          "EEE MM/dd/yy",
          "EEEE, d MMMM yyyy",
          "yyyy年M月d日",
          "yyyy|M|d",
          "yyyy-MM-dd'T00:00:00Z'");
  private static final List<String> MONTHS =
      List.of(
          "yyyy-MM",
          "yyyyMM",
          "yyyy'M'MM",
          "MM/yyyy",
          "MMM yyyy",
          "yyyy MMM",
          "yyyy.MM",
          "yyyy|MM",
          "M/d/yyyy",
          "dd/MM/yyyy");
  private static final List<String> QUARTERS =
      List.of("yyyy'Q'Q", "'Q'Q yyyy", "yyyy-'Q'Q", "yyyy-MM-dd", "d/M/yyyy");
  private static final List<String> HOURS =
      List.of(
          "yyyy-MM-dd HH:mm",
          "yyyyMMdd HHmmss",
          "yyyyMMddHHmm",
          "M/d/yyyy h:mm a",
          "yyyy.MM.dd|H:mm",
          "dd/MM/yyyy|HH:mm:ss.SSS",
          "yyyy-MM-dd'T'HH:mm:ss'+05:30'");

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(seed = "4", tries = 400)
  void aSeriesComesBackAsItWasOrAFlagIsAskedFor(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int frequency = random.nextInt(4);
    String pattern = pick(List.of(DAYS, MONTHS, QUARTERS, HOURS).get(frequency), random);
    LocalDateTime time =
        LocalDateTime.of(1950 + random.nextInt(80), 1 + 3 * random.nextInt(4), 1, 0, 0);
    String separator = pick(List.of(",", ";", "\t", "|"), random);
    Locale locale = pick(List.of(Locale.US, Locale.GERMANY), random);
    String numbers = pick(List.of("%.2f", "%,.2f", "%.8e"), random);
    boolean valueFirst = random.nextBoolean();
    Function<List<String>, String> line =
        cells -> {
          List<String> ordered = new ArrayList<>(cells);
          Collections.rotate(ordered, valueFirst ? 1 : 0);
          return ordered.stream()
              .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
              .collect(Collectors.joining(separator));
        };
    List<String> labels = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (int left = 4 + random.nextInt(40); left > 0; left--) {
      double value = random.nextInt(-999_999, 999_999) / 100.0;
      boolean missing = values.size() > 2 && random.nextInt(10) == 0;
      List<String> cells =
          new ArrayList<>(
              List.of(DateTimeFormatter.ofPattern(pattern, Locale.US).format(time).split("\\|")));
      cells.add(
          missing
              ? pick(List.of("", "NA", ".", "***", "#N/A"), random)
              : String.format(locale, numbers, value));
      lines.add(line.apply(cells));
      if (!missing) {
        labels.add(frequency == 3 ? time + ":00" : time.toLocalDate().toString());
        values.add(value);
      }
      time =
          List.of(
                  time.plusDays(1 + random.nextInt(3)),
                  time.plusMonths(1),
                  time.plusMonths(3),
                  time.plusHours(5))
              .get(frequency);
    }
    if (random.nextBoolean()) {
      Collections.reverse(lines);
    }
    lines.add(random.nextInt(lines.size()), pick(List.of("", separator, "# note"), random));
    String names = pattern.startsWith("yyyy|") ? "Year|Month|Day" : "Date|Time";
    List<String> header =
        new ArrayList<>(List.of(names.split("\\|")).subList(0, pattern.split("\\|").length));
    header.add("Value");
    lines.add(0, line.apply(header));
    lines.add(0, pick(List.of("", "An index, 2015=100\n", "# Saved 2024-01-05"), random));
    lines.add(pick(List.of("", "\nSource: our own"), random));
    String text = String.join(pick(List.of("\n", "\r\n"), random), lines);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = random.nextBoolean() ? new GZIPOutputStream(bytes) : bytes) {
      out.write(
          text.getBytes(pick(List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16), random)));
    }
    try {
      Series series = Texts.of(bytes.toByteArray()).column("value").read();
      assertThat(series.labels()).as(text).isEqualTo(labels);
      assertThat(Arrays.stream(series.values()).boxed().toList()).as(text).isEqualTo(values);
    } catch (DataException e) {
      assertThat(e).as(text).hasMessageContaining("--dates day-first");
    }
  }
}
