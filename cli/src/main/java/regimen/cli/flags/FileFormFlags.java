package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Flag;
import regimen.cli.shell.UsageException;
import regimen.data.DateOrder;
import regimen.data.Decimal;
import regimen.data.FileForm;

/** The flags that settle what a data file leaves open. */
@Parameters(commandDescription = "Form of the data, where the file does not show it")
public final class FileFormFlags {
  /** What messages call the file {@code -}. */
  public static final String STANDARD_INPUT = "standard input";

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

  @Parameter(
      names = "--date-pattern FORM",
      description = "How dates are written, as in dd.MM.yy or %d.%m.%y; or excel, stata or unix.")
  private @Nullable String pattern;

  @Parameter(
      names = "--missing-code TEXT",
      splitter = Flag.Unsplit.class,
      description = "A text or number that marks a missing value. May be repeated.")
  private List<String> codes = new ArrayList<>();

  /** What the flags say. */
  public FileForm value() {
    return new FileForm(
        encoding == null ? null : charset(encoding),
        sheet,
        decimal == null ? null : Flag.choice("--decimal", decimal, List.of(Decimal.values())),
        dates == null ? null : Flag.choice("--dates", dates, List.of(DateOrder.values())),
        time,
        pattern,
        codes);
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
