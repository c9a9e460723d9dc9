package regimen.data.source;

import regimen.data.DataException;

/** How large a data file may be. Each check is made before the memory that it guards is taken. */
public final class Limits {
  public static final int BYTES = 1 << 28;
  public static final int ROWS = 5_000_000;
  public static final int LINE_LENGTH = 1_000_000;

  // What a table costs while it is read: the bytes and their text, a string for each cell, and for
  // each row its list, its time and its label.
  private static final long COPIES_OF_TEXT = 5;
  private static final long BYTES_PER_CELL = 56;
  private static final long BYTES_PER_ROW = 320;

  private Limits() {}

  public static void requireBytes(String file, long bytes) {
    if (bytes > BYTES) {
      throw DataException.in(
          file,
          "the file is past the limit of %d MB, unpacked. Cut it to the rows and columns in use."
              .formatted(BYTES >> 20));
    }
    requireRoom(file, bytes, 0, 0);
  }

  public static void requireRoom(String file, long bytes, long rows, long cells) {
    if (rows > ROWS) {
      throw DataException.in(
          file, "the file is past the limit of " + ROWS + " rows. Cut it to the rows in use.");
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (COPIES_OF_TEXT * bytes + BYTES_PER_ROW * rows + BYTES_PER_CELL * cells > heap) {
      throw DataException.in(
          file,
          "the file does not fit the heap limit of "
              + (heap >> 20)
              + " MB. Cut it to the rows and columns in use, or raise -Xmx in JAVA_OPTS.");
    }
  }

  /** Checks the lines of a text, before it is divided into cells. */
  public static void requireLines(String file, String text, char separator) {
    int lines = 0;
    int start = 0;
    long separators = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r') {
        lines += c == '\n' && i > 0 && text.charAt(i - 1) == '\r' ? 0 : 1;
        start = i + 1;
      } else if (i - start >= LINE_LENGTH) {
        throw DataException.at(
            file,
            lines + 1,
            "the line is past the limit of "
                + LINE_LENGTH
                + " characters. Put each row on a line.");
      } else if (c == separator) {
        separators++;
      }
    }
    requireRoom(file, text.length(), lines, lines + separators);
  }
}
