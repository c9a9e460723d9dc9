package regimen.data.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import regimen.data.DateOrder;
import regimen.data.Decimal;

/** What the user has said about a file's form. Whatever is null is found from the file. */
public record Hints(
    @Nullable Charset encoding,
    @Nullable String sheet,
    @Nullable Decimal decimal,
    @Nullable DateOrder dates,
    @Nullable String time) {
  public static final Hints NONE = new Hints(null, null, null, null, null);

  /** A joined file has its own sheet and time column. */
  public Hints forJoined() {
    return new Hints(null, null, decimal, dates, null);
  }
}
