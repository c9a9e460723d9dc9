package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import regimen.data.cell.FormattedNumbers;
import regimen.data.cell.Numbers;

class ReaderPropertiesTest {
  private static final List<String> DATES =
      List.of(
          "yyyy-MM-dd",
          "yyyyMMdd",
          "dd/MM/yyyy",
          "M/d/yyyy",
          "dd.MM.yy",
          "MMM d, yyyy",
          "d-MMM-yy",
          "yyyy/MM/dd '00:00:00'");
  private static final List<String> NUMBERS = List.of("%.4f", "%,.4f", "%.10E", "%(,.4f", "%.4f%%");
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252");

  /** A series, and one of the many ways to save it. */
  private record Saved(List<String> labels, double[] values, String text) {
    static Saved of(Random random) {
      int n = 25 + random.nextInt(30);
      double[] values = random.ints(n, -99_999_999, 99_999_999).mapToDouble(i -> i / 1e4).toArray();
      DateTimeFormatter dates = DateTimeFormatter.ofPattern(pick(DATES, random), Locale.US);
      String numbers = pick(NUMBERS, random);
      Locale locale = pick(List.of(Locale.US, Locale.GERMANY, Locale.FRANCE), random);
      String separator = pick(List.of(",", ";", "\t", "|", ", "), random);
      List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
      Collections.shuffle(order, random);
      boolean quoteAll = random.nextBoolean();
      Function<List<String>, String> line =
          cells ->
              order.stream()
                  .map(cells::get)
                  .map(c -> quoteAll || c.contains(separator.substring(0, 1)) ? '"' + c + '"' : c)
                  .collect(Collectors.joining(separator));
      List<String> labels = new ArrayList<>();
      List<String> lines = new ArrayList<>();
      LocalDate day = LocalDate.of(1950 + random.nextInt(80), 1, 1).plusDays(random.nextInt(365));
      for (double value : values) {
        day = day.plusDays(1 + random.nextInt(3));
        labels.add(day.toString());
        String other = pick(List.of("", "NA", "17"), random);
        lines.add(
            line.apply(
                List.of(dates.format(day), String.format(locale, numbers, value), "é x", other)));
      }
      if (random.nextBoolean()) {
        Collections.reverse(lines);
      }
      lines.add(random.nextInt(n), "");
      lines.add(
          0,
          line.apply(
              List.of("Date", pick(List.of("Adj Close", "ADJ_CLOSE "), random), "name", "size")));
      lines.addAll(
          0,
          pick(
              List.of(
                  List.<String>of(),
                  List.of("Prices, daily; 2024", ""),
                  List.of("Rows" + separator + n)),
              random));
      lines.addAll(
          pick(List.of(List.<String>of(), List.of("", "Copyright 2024"), List.of("")), random));
      return new Saved(
          labels, values, String.join(pick(List.of("\n", "\r\n", "\r"), random), lines));
    }
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(seed = "1", tries = 300)
  void anyFormReadsLikeTheCleanFile(@ForAll long seed) {
    Random random = new Random(seed);
    Saved saved = Saved.of(random);
    Charset charset = Charset.forName(pick(ENCODINGS, random));
    String text =
        charset.newEncoder().canEncode(saved.text())
            ? saved.text()
            : saved.text().replaceAll("\\p{Zs}", " ");
    Series series = Texts.of(text.getBytes(charset)).column("adj close").read();
    assertThat(series.values()).as(text).containsExactly(saved.values());
    assertThat(series.labels()).as(text).isEqualTo(saved.labels());
  }

  @Property(seed = "2", tries = 400)
  void damageIsRefusedOrCostsNoUndamagedRowInSilence(@ForAll long seed) {
    Random random = new Random(seed);
    Saved saved = Saved.of(random);
    StringBuilder text = new StringBuilder(saved.text());
    String junk = "\"\n,;\t .-#x0e(";
    text.setCharAt(random.nextInt(text.length()), junk.charAt(random.nextInt(junk.length())));
    Series series;
    try {
      series =
          Texts.of(text.toString().getBytes(StandardCharsets.UTF_8)).column("adj close").read();
    } catch (DataException e) {
      assertThat(e).hasMessageStartingWith("a.csv");
      return;
    }
    long intact =
        Arrays.stream(series.values())
            .filter(x -> Arrays.stream(saved.values()).anyMatch(v -> v == x))
            .count();
    assertThat(intact >= saved.values().length - 1 || !series.warnings().isEmpty())
        .as(text.toString())
        .isTrue();
  }

  @Property(seed = "3", tries = 500)
  void plainNumbersReadAsJavaReadsThem(@ForAll long bits) {
    double x = Double.longBitsToDouble(new Random(bits).nextLong());
    String text = Double.toString(x);
    assertThat(Numbers.isPlain(text)).isEqualTo(Double.isFinite(x));
    if (Double.isFinite(x)) {
      assertThat(Numbers.parse(text, Decimal.POINT)).isEqualTo(x);
      assertThat(FormattedNumbers.parse(text, Decimal.POINT)).isEqualTo(x);
    }
  }
}
