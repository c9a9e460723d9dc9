package regimen.report.draw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Liberation Sans, which has Helvetica's widths, and Latin, Greek and Cyrillic letters. */
final class Typeface implements AutoCloseable {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final TrueTypeFont font;
  private final CmapLookup glyphs;

  Typeface() throws IOException {
    font =
        new TTFParser()
            .parseEmbedded(Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE)));
    font.setEnableGsub(false);
    glyphs = font.getUnicodeCmapLookup();
  }

  TrueTypeFont font() {
    return font;
  }

  /** A letter that the font lacks counts as square. */
  double width(String text, double size) {
    return size * text.codePoints().mapToDouble(this::advance).sum();
  }

  /** The text, cut short with an ellipsis if it needs more room. */
  String fitted(String text, double size, double room) {
    String kept = text;
    while (!kept.isEmpty() && width(kept.equals(text) ? kept : kept + "…", size) > room) {
      kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
    }
    return kept.equals(text) ? text : kept + "…";
  }

  /** The text with a question mark for each letter that the font lacks. */
  String drawable(String text) {
    StringBuilder known = new StringBuilder();
    text.codePoints().forEach(c -> known.appendCodePoint(glyphs.getGlyphId(c) == 0 ? '?' : c));
    return known.toString();
  }

  @Override
  public void close() throws IOException {
    font.close();
  }

  private double advance(int letter) {
    try {
      int glyph = glyphs.getGlyphId(letter);
      return glyph == 0 ? 1 : (double) font.getAdvanceWidth(glyph) / font.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
