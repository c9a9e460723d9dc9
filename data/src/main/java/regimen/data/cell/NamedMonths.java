package regimen.data.cell;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads dates that name their month: Jan 29, 2021; 29-Jan-21; 29jan2021; 2021 January. */
final class NamedMonths {
  private static final String GAP = "(?:st|nd|rd|th)?(?: de |[-/., ']{0,2})";
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:(\\d{4}|\\d\\d?)"
              + GAP
              + ")?(\\p{L}{3,10})"
              + GAP
              + "(?:(\\d\\d?)(?!\\d)"
              + GAP
              + ")??(\\d{4}|\\d\\d?)?");

  // English, German, French, Spanish, Italian, Portuguese and Dutch. Any start of three letters or
  // more will do, unless two months share it.
  private static final List<String> NAMES =
      List.of(
          "january januar jänner janvier enero gennaio janeiro januari",
          "february februar février fevrier febrero febbraio fevereiro februari",
          "march märz mrz mars marzo março maart mrt",
          "april avril abril aprile",
          "may mai mayo maggio maio mei",
          "june juni juin junio giugno junho",
          "july juli juillet julio luglio julho",
          "august août aout agosto augustus",
          "september septembre septiembre settembre setembro",
          "october oktober octobre octubre ottobre outubro",
          "november novembre noviembre novembro",
          "december dezember décembre decembre diciembre dicembre dezembro");

  private NamedMonths() {}

  static Optional<Dates.Written> parse(String text) {
    Matcher parts = NAMED.matcher(text.toLowerCase(Locale.ROOT));
    int month = parts.matches() ? month(parts.group(2)) : 0;
    if (month == 0) {
      return Optional.empty();
    }
    List<String> numbers =
        Stream.of(parts.group(1), parts.group(3), parts.group(4)).filter(Objects::nonNull).toList();
    if (numbers.size() == 2) {
      int year = numbers.get(0).length() == 4 ? 0 : 1;
      return Optional.of(
          Dates.Written.ofDay(
              Integer.parseInt(numbers.get(year)), month, Integer.parseInt(numbers.get(1 - year))));
    }
    // Jan-21 is how spreadsheets show a month, but 21-Jan and Jan 21 are days without a year.
    boolean hasYear =
        numbers.size() == 1 && (numbers.get(0).length() == 4 || text.matches(".*[-']\\d\\d"));
    return hasYear
        ? Optional.of(Dates.Written.ofPeriod(Integer.parseInt(numbers.get(0)), month, 1))
        : Optional.empty();
  }

  /** From 1 to 12, or 0 if the word names no single month. */
  private static int month(String word) {
    int[] months =
        IntStream.rangeClosed(1, NAMES.size())
            .filter(m -> (" " + NAMES.get(m - 1)).contains(" " + word))
            .toArray();
    return months.length == 1 ? months[0] : 0;
  }
}
