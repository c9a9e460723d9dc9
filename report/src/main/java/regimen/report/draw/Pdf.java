package regimen.report.draw;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import regimen.report.page.Figure;
import regimen.report.page.Palette;
import regimen.report.page.Panel;

/** A sketch as a PDF file of one page, in vectors, with its font embedded. */
final class Pdf {
  // 720 pixels make 6.5 inches, the width of the text on most papers' pages.
  private static final float POINTS_IN_A_PIXEL = 0.65f;

  private final PDPageContentStream page;
  private final Typeface typeface;
  private final PDFont font;
  private final Map<Double, PDExtendedGraphicsState> opacities = new HashMap<>();

  private Pdf(PDPageContentStream page, Typeface typeface, PDFont font) {
    this.page = page;
    this.typeface = typeface;
    this.font = font;
  }

  static byte[] of(Figure figure, Sketch sketch, Typeface typeface, double width, double height)
      throws IOException {
    try (PDDocument document = new PDDocument()) {
      float top = POINTS_IN_A_PIXEL * (float) height;
      PDPage sheet = new PDPage(new PDRectangle(POINTS_IN_A_PIXEL * (float) width, top));
      document.addPage(sheet);
      document.getDocumentInformation().setTitle(figure.title());
      document.getDocumentInformation().setSubject(figure.caption());
      // In place of the clock, so that a folder always gives the same bytes.
      document.setDocumentId(0L);
      try (PDPageContentStream content = new PDPageContentStream(document, sheet)) {
        content.transform(new Matrix(POINTS_IN_A_PIXEL, 0, 0, -POINTS_IN_A_PIXEL, 0, top));
        content.setLineJoinStyle(1);
        Pdf pdf = new Pdf(content, typeface, PDType0Font.load(document, typeface.font(), true));
        for (Sketch.Mark mark : sketch.marks()) {
          content.saveGraphicsState();
          if (mark instanceof Sketch.Shape shape) {
            pdf.shape(shape);
          } else {
            pdf.write((Sketch.Text) mark);
          }
          content.restoreGraphicsState();
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Version 1.4 has no object streams, and pdfLaTeX takes it without a warning.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private void shape(Sketch.Shape shape) throws IOException {
    Sketch.Box box = shape.clip();
    if (box != null) {
      page.addRect(
          (float) box.left(), (float) box.top(), (float) box.width(), (float) box.height());
      page.clip();
    }
    paint(shape.rgb(), shape.opacity());
    page.setLineWidth((float) shape.stroke());
    if (shape.dashed()) {
      page.setLineDashPattern(new float[] {4, 3}, 0);
    }
    shape.trace(
        (x, y, starts) -> {
          if (starts) {
            page.moveTo((float) x, (float) y);
          } else {
            page.lineTo((float) x, (float) y);
          }
        });
    if (shape.stroke() > 0) {
      page.stroke();
    } else {
      page.fill();
    }
  }

  private void write(Sketch.Text label) throws IOException {
    String text = typeface.drawable(label.text());
    float back = (float) (label.anchor() * typeface.width(text, label.size()));
    float x = (float) label.x();
    float y = (float) label.y();
    paint(Palette.rgb(Panel.INK), 1);
    page.beginText();
    page.setFont(font, (float) label.size());
    page.setTextMatrix(
        label.upward()
            ? new Matrix(0, -1, -1, 0, x, y + back)
            : new Matrix(1, 0, 0, -1, x - back, y));
    page.showText(text);
    page.endText();
  }

  private void paint(int rgb, double opacity) throws IOException {
    float red = (rgb >> 16) / 255f;
    float green = (rgb >> 8 & 0xff) / 255f;
    float blue = (rgb & 0xff) / 255f;
    page.setStrokingColor(red, green, blue);
    page.setNonStrokingColor(red, green, blue);
    if (opacity < 1) {
      page.setGraphicsStateParameters(opacities.computeIfAbsent(opacity, Pdf::translucent));
    }
  }

  private static PDExtendedGraphicsState translucent(double opacity) {
    PDExtendedGraphicsState state = new PDExtendedGraphicsState();
    state.setStrokingAlphaConstant((float) opacity);
    state.setNonStrokingAlphaConstant((float) opacity);
    return state;
  }
}
