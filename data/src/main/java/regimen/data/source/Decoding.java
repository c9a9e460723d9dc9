package regimen.data.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.cell.Names;

/**
 * Turns a file's bytes into text. Digits and separators are the same in every legacy code page, so
 * a wrong guess among them can garble a name but never change a number.
 */
public final class Decoding {
  private static final char BYTE_ORDER_MARK = '\uFEFF'; // zero-width no-break space
  private static final char END_OF_FILE = 0x1a;
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1251",
          "windows-1250",
          "GB18030",
          "windows-31j",
          "x-windows-949",
          "Big5",
          "windows-1253",
          "windows-1254",
          "x-MacRoman",
          "IBM850");
  private static final Pattern EAST_ASIAN_DATE = Pattern.compile("\\d{4}[年년] ?\\d\\d?[月월]");
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int SAMPLE = 1 << 16;

  private Decoding() {}

  /** The text. The names that the user asked for tell one legacy code page from another. */
  public static String text(
      String file, byte[] bytes, @Nullable Charset given, List<String> names) {
    OtherFormats.refuse(file, bytes);
    Charset charset = unicode(bytes).orElse(given);
    String text = charset == null ? guessed(bytes, names) : new String(bytes, charset);
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    while (start < end && text.charAt(end - 1) == END_OF_FILE) {
      end--;
    }
    if (text.indexOf('\0') >= 0) {
      throw DataException.at(
          file,
          (int) text.substring(0, text.indexOf('\0') + 1).lines().count(),
          "this is not text. Save the data as CSV or xlsx.");
    }
    return text.substring(start, end);
  }

  /** The encoding of a text of which only the start is at hand. */
  public static Charset charset(byte[] start, @Nullable Charset given, List<String> names) {
    // The last character may have been cut in two.
    int end = start.length;
    while (end > 0 && start[end - 1] < 0) {
      end--;
    }
    byte[] whole = Arrays.copyOf(start, end);
    return unicode(start)
        .or(() -> Optional.ofNullable(given))
        .orElseGet(
            () ->
                isUtf8(new String(whole, StandardCharsets.UTF_8))
                    ? StandardCharsets.UTF_8
                    : codePage(whole, names).orElse(WESTERN));
  }

  /** The encoding that a byte-order mark shows, or the zero bytes of UTF-16. */
  private static Optional<Charset> unicode(byte[] bytes) {
    if (Source.startsWith(bytes, 0xff, 0xfe, 0, 0) || Source.startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (Source.startsWith(bytes, 0xff, 0xfe) || Source.startsWith(bytes, 0xfe, 0xff)) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    int length = Math.min(bytes.length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > length / 4) {
      return Optional.of(
          zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    return Optional.empty();
  }

  private static String guessed(byte[] bytes, List<String> names) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return isUtf8(text)
        ? text
        : codePage(bytes, names)
            .map(page -> new String(bytes, page))
            .orElseGet(() -> mended(bytes));
  }

  private static boolean isUtf8(String decoded) {
    return decoded.indexOf(0xfffd) < 0;
  }

  /** The code page that explains more than the Western one does, if any. */
  private static Optional<Charset> codePage(byte[] bytes, List<String> names) {
    List<String> foreign =
        names.stream().filter(name -> name.chars().anyMatch(c -> c > 0x7f)).toList();
    Charset best = null;
    long most = clues(mended(Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE))), foreign);
    for (String page : CODE_PAGES) {
      if (Charset.isSupported(page)) {
        Charset charset = Charset.forName(page);
        long clues = clues(new String(bytes, 0, Math.min(bytes.length, SAMPLE), charset), foreign);
        if (clues > most) {
          best = charset;
          most = clues;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static long clues(String text, List<String> names) {
    String key = Names.key(text);
    return names.stream().map(Names::key).filter(key::contains).count()
        + (EAST_ASIAN_DATE.matcher(text).find() ? 1 : 0);
  }

  /** UTF-8 where it is valid, and Windows-1252 for each byte where it is not. */
  private static String mended(byte[] bytes) {

    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WESTERN));
    }
    return out.flip().toString();
  }
}
