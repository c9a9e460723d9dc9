package regimen.data;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.data.cell.DatePattern;

/**
 * What the user says about the form of a file. Whatever is null is found from the file itself.
 *
 * <pre>{@code
 * FileForm form = FileForm.UNKNOWN.withDatePattern("yy/MM/dd").withMissingCodes(List.of("-99"));
 * }</pre>
 *
 * @param encoding the code page of a text file that has no byte-order mark
 * @param sheet the sheet of a workbook
 * @param decimal the decimal mark
 * @param dates the order of day and month, where no date shows it
 * @param time the name of the time column
 * @param datePattern how dates are written: {@code dd.MM.yyyy}, {@code %d.%m.%Y}, or the program
 *     whose numbers they are, such as {@code stata}
 * @param missingCodes texts or numbers that stand for a missing value, beside the usual ones
 */
public record FileForm(
    @Nullable Charset encoding,
    @Nullable String sheet,
    @Nullable Decimal decimal,
    @Nullable DateOrder dates,
    @Nullable String time,
    @Nullable String datePattern,
    List<String> missingCodes) {
  /** Leaves everything to the file. */
  public static final FileForm UNKNOWN =
      new FileForm(null, null, null, null, null, null, List.of());

  /** Refuses a date pattern that is not valid. */
  public FileForm {
    missingCodes = missingCodes.stream().map(String::strip).toList();
    if (datePattern != null) {
      DatePattern.of(datePattern);
    }
  }

  public FileForm withEncoding(Charset value) {
    return new FileForm(value, sheet, decimal, dates, time, datePattern, missingCodes);
  }

  public FileForm withSheet(String value) {
    return new FileForm(encoding, value, decimal, dates, time, datePattern, missingCodes);
  }

  public FileForm withDecimal(Decimal value) {
    return new FileForm(encoding, sheet, value, dates, time, datePattern, missingCodes);
  }

  public FileForm withDates(DateOrder value) {
    return new FileForm(encoding, sheet, decimal, value, time, datePattern, missingCodes);
  }

  public FileForm withTime(String value) {
    return new FileForm(encoding, sheet, decimal, dates, value, datePattern, missingCodes);
  }

  public FileForm withDatePattern(String value) {
    return new FileForm(encoding, sheet, decimal, dates, time, value, missingCodes);
  }

  public FileForm withMissingCodes(List<String> value) {
    return new FileForm(encoding, sheet, decimal, dates, time, datePattern, value);
  }

  /** What holds for a second file too, which has its own encoding, sheet and time column. */
  public FileForm forOtherFile() {
    return new FileForm(null, null, decimal, dates, null, datePattern, missingCodes);
  }
}
