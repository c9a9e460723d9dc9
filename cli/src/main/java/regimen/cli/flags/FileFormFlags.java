package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Flag;
import regimen.cli.shell.UsageException;
import regimen.data.DateOrder;
import regimen.data.Decimal;
import regimen.data.Reading;

/** The flags that settle what a data file leaves open. */
@Parameters(commandDescription = "Form of the data, where the file does not show it")
final class FileFormFlags {
  @Parameter(
      names = "--dates ORDER",
      description = "day-first or month-first, for dates like 01/02/2024.")
  private @Nullable String dates;

  @Parameter(
      names = "--decimal point|comma",
      description = "The decimal mark, for numbers like 1,234.")
  private @Nullable String decimal;

  @Parameter(names = "--time NAME", description = "The column that orders and labels the rows.")
  private @Nullable String time;

  @Parameter(names = "--sheet NAME", description = "The sheet of a workbook.")
  private @Nullable String sheet;

  @Parameter(names = "--encoding NAME", description = "A legacy code page, such as windows-1251.")
  private @Nullable String encoding;

  boolean isUsed() {
    return Stream.of(dates, decimal, time, sheet, encoding).anyMatch(Objects::nonNull);
  }

  Reading applyTo(Reading plain) {
    List<DateOrder> orders = List.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST);
    List<Decimal> marks = List.of(Decimal.POINT, Decimal.COMMA);
    Reading reading = dates == null ? plain : plain.dates(Flag.choice("--dates", dates, orders));
    reading = decimal == null ? reading : reading.decimal(Flag.choice("--decimal", decimal, marks));
    reading = time == null ? reading : reading.time(time);
    reading = sheet == null ? reading : reading.sheet(sheet);
    return encoding == null ? reading : reading.encoding(charset(encoding));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "There is no encoding '" + name + "'. Give one such as windows-1252 or Shift_JIS.", e);
    }
  }
}
