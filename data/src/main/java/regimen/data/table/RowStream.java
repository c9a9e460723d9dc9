package regimen.data.table;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVException;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.FileForm;
import regimen.data.source.Archive;
import regimen.data.source.Decoding;
import regimen.data.source.Source;

/**
 * A table that may be too long to hold. Its start is read as any table is, which settles its
 * encoding, separator and header. Then its rows come one at a time.
 */
final class RowStream implements AutoCloseable {
  private static final int HEAD_BYTES = 1 << 18;
  private static final int BUFFER = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\uFEFF'; // zero-width no-break space

  private final Source source;
  private final InputStream in;
  private final Table head;
  private final Iterator<Row> records;
  private int line;

  private RowStream(Source source, InputStream in, FileForm form, List<String> wanted)
      throws IOException {
    this.source = source;
    this.in = in;
    byte[] start = in.readNBytes(HEAD_BYTES);
    InputStream all = new SequenceInputStream(new ByteArrayInputStream(start), in);
    if (Archive.isWorkbook(start) || StanJson.matches(start) || form.sheet() != null) {
      head = Table.read(Source.of(all, source.name()), form, wanted);
      records = head.rows().iterator();
      return;
    }
    Charset charset = Decoding.charset(start, form.encoding(), wanted);
    String text = Decoding.text(source.name(), start, charset, wanted);
    int whole = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    head =
        Table.ofText(
            source.name(), start.length < HEAD_BYTES ? text : text.substring(0, whole), form);
    BufferedReader reader = new BufferedReader(new InputStreamReader(all, charset), BUFFER);
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    int first = head.rows().get(0).line();
    for (int above = 1; above < first; above++) {
      reader.readLine();
    }
    records = Dialect.stream(reader, first, head.separator());
  }

  static RowStream open(Source source, FileForm form, List<String> wanted) {
    try {
      InputStream in = source.open();
      try {
        return new RowStream(source, in, form, wanted);
      } catch (IOException | DataException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** The header and the first rows. */
  Table head() {
    return head;
  }

  /** The next record that is neither blank nor a comment, or null at the end. */
  @Nullable Row next() {
    try {
      while (records.hasNext()) {
        Row row = records.next();
        line = row.line();
        if (!row.isBlank() && !Layout.isComment(row)) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      IOException cause = Objects.requireNonNull(e.getCause());
      throw cause instanceof CSVException
          ? Dialect.unclosed(source.name(), line + 1)
          : source.unreadable(cause);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
