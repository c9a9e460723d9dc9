package regimen.data.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import regimen.data.Decimal;
import regimen.data.cell.DatePattern;
import regimen.data.cell.Numbers;
import regimen.data.cell.SerialDates;
import regimen.data.source.Archive;
import regimen.data.source.Limits;

/**
 * The cells of an xlsx workbook as text (ECMA-376, transitional or strict: only their namespaces
 * differ). The small libraries refuse strict files, ISO dates and workbooks without styles.
 */
final class Xlsx implements Closeable {
  /** The text of a formula's cell in a workbook that a script wrote. */
  static final String NO_RESULT = "(a formula without a stored result)";

  static final String NO_RESULT_ADVICE =
      " holds formulas that have no stored results. Open the workbook in a spreadsheet program and"
          + " save it, which stores them.";

  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|general");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[yd]|mmm");
  private static final Pattern TIME_CODE = Pattern.compile("(?i)h|m]?:s");
  private static final int MOST_COLUMNS = 16_384;
  private static final int CHUNK = 1 << 16;

  private final String file;
  private final ZipFile zip;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<Shown> styles = new ArrayList<>();
  private boolean from1904;
  private long cells;

  /** A sheet, and the part of the zip file that holds it. */
  record Sheet(String name, boolean visible, String part) {}

  /** What a number's format shows it as. */
  private enum Shown {
    NUMBER,
    DATE,
    TIME
  }

  private record Link(String type, String part) {}

  private interface Visitor {
    void visit(XMLStreamReader element) throws XMLStreamException;
  }

  Xlsx(String file, byte[] bytes) throws IOException {
    this.file = file;
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
  }

  /** Reads everything but the cells. */
  List<Sheet> sheets() throws IOException, XMLStreamException {
    requireWholeAndSmall();
    String book = part(links(""), "/officeDocument").orElse("xl/workbook.xml");
    Map<String, Link> links = links(book);
    walk(
        book,
        xml -> {
          if (is(xml, "workbookPr")) {
            from1904 |= attribute(xml, "date1904").matches("1|true");
          } else if (is(xml, "sheet") && links.containsKey(attribute(xml, "id"))) {
            String part = Objects.requireNonNull(links.get(attribute(xml, "id"))).part();
            sheets.add(
                new Sheet(
                    attribute(xml, "name"), attribute(xml, "state").matches("|visible"), part));
          }
        });
    walk(
        part(links, "/sharedStrings").orElse("xl/sharedStrings.xml"),
        xml -> {
          if (is(xml, "si")) {
            strings.add(richText(xml));
          }
        });
    Map<String, String> formats = new HashMap<>();
    walk(
        part(links, "/styles").orElse("xl/styles.xml"),
        xml -> {
          if (is(xml, "numFmt")) {
            formats.putIfAbsent(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
          } else if (is(xml, "cellXfs")) {
            within(
                xml,
                style -> {
                  if (is(style, "xf")) {
                    styles.add(shown(attribute(style, "numFmtId"), formats));
                  }
                });
          }
        });
    return sheets;
  }

  /** A sheet's rows. One blank record stands for each run of rows that the file leaves out. */
  List<Row> records(Sheet sheet) throws IOException, XMLStreamException {
    List<Row> records = new ArrayList<>();
    walk(
        sheet.part(),
        xml -> {
          if (is(xml, "row")) {
            int next = records.isEmpty() ? 1 : records.get(records.size() - 1).line() + 1;
            int line = Math.max(next, Integer.parseInt("0" + attribute(xml, "r")));
            if (line > next) {
              records.add(new Row(next, List.of("")));
            }
            records.add(Row.of(line, row(xml)));
            Limits.requireRoom(file, 0, records.size(), cells);
          }
        });
    return records;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private String[] row(XMLStreamReader row) throws XMLStreamException {
    List<String> texts = new ArrayList<>();
    within(
        row,
        xml -> {
          if (is(xml, "c")) {
            int column =
                attribute(xml, "r")
                    .chars()
                    .filter(Character::isLetter)
                    .reduce(0, (n, c) -> 26 * n + c - 'A' + 1);
            texts.addAll(
                Collections.nCopies(
                    Math.max(0, Math.min(column, MOST_COLUMNS) - 1 - texts.size()), ""));
            texts.add(cell(xml));
          }
        });
    cells += texts.size();
    return texts.isEmpty() ? new String[] {""} : texts.toArray(String[]::new);
  }

  private String cell(XMLStreamReader cell) throws XMLStreamException {
    String type = attribute(cell, "t");
    int style = Integer.parseInt("0" + attribute(cell, "s"));
    Map<String, String> parts = new HashMap<>();
    within(
        cell,
        xml -> {
          if (is(xml, "v") || is(xml, "f") || is(xml, "is")) {
            parts.put(
                xml.getLocalName(), is(xml, "is") ? richText(xml) : xml.getElementText().strip());
          }
        });
    String value = parts.getOrDefault("is", parts.getOrDefault("v", ""));
    if (value.isEmpty()) {
      return parts.containsKey("f") && !(type.equals("str") && parts.containsKey("v"))
          ? NO_RESULT
          : "";
    }
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(value));
      case "b" -> Boolean.toString(value.equals("1"));
      case "e" -> Numbers.isMissing(value) ? value : "#N/A";
      case "", "n" -> style < styles.size() ? number(value, styles.get(style)) : value;
      default -> value;
    };
  }

  private String number(String text, Shown shown) {
    double value = shown == Shown.NUMBER ? Double.NaN : Numbers.parse(text, Decimal.POINT);
    if (!(value >= (shown == Shown.TIME ? 0 : SerialDates.FIRST) && value <= SerialDates.LAST)) {
      return text;
    }
    String iso = DatePattern.iso(SerialDates.of(value, from1904));
    return value < 1 && (value > 0 || shown == Shown.TIME)
        ? iso.substring(iso.indexOf('T') + 1)
        : iso;
  }

  /** The standard numbers some formats instead of spelling them out. */
  private static Shown shown(String number, Map<String, String> formats) {
    String code = LITERAL.matcher(formats.getOrDefault(number, "")).replaceAll("");
    int id = formats.containsKey(number) ? 0 : Integer.parseInt("0" + number);
    if (DATE_CODE.matcher(code).find()
        || (id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 36)
        || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    }
    return TIME_CODE.matcher(code).find() || (id >= 18 && id <= 21) || (id >= 45 && id <= 47)
        ? Shown.TIME
        : Shown.NUMBER;
  }

  /** The runs of a text, without the hints to its pronunciation. */
  private static String richText(XMLStreamReader text) throws XMLStreamException {
    StringBuilder runs = new StringBuilder();
    within(
        text,
        xml -> {
          if (is(xml, "rPh")) {
            within(xml, hint -> {});
          } else if (is(xml, "t")) {
            runs.append(xml.getElementText());
          }
        });
    return runs.toString().replace("_x000D_", "");
  }

  /** The parts to which a part refers, by the keys that it uses for them. */
  private Map<String, Link> links(String from) throws IOException, XMLStreamException {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    Map<String, Link> links = new LinkedHashMap<>();
    walk(
        folder + "_rels/" + from.substring(folder.length()) + ".rels",
        xml -> {
          if (is(xml, "Relationship") && !attribute(xml, "TargetMode").equals("External")) {
            String part =
                URI.create("/" + folder)
                    .resolve(attribute(xml, "Target").replace(" ", "%20"))
                    .getPath();
            links.put(
                attribute(xml, "Id"),
                new Link(
                    attribute(xml, "Type"), Objects.toString(part, "").replaceFirst("^/", "")));
          }
        });
    return links;
  }

  private static Optional<String> part(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type().endsWith(type))
        .map(Link::part)
        .findFirst();
  }

  /** Visits the elements of a part, if the workbook has it. Nothing outside the file is fetched. */
  private void walk(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = zip.getEntry(part);
    if (entry != null) {
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      try (InputStream in = zip.getInputStream(entry)) {
        XMLStreamReader xml = factory.createXMLStreamReader(in);
        xml.nextTag();
        within(xml, visitor);
      }
    }
  }

  /** Visits the elements inside the current one, at any depth, and stops at its end. */
  private static void within(XMLStreamReader xml, Visitor visitor) throws XMLStreamException {
    String name = xml.getLocalName();
    for (xml.next(); !(xml.isEndElement() && is(xml, name)); xml.next()) {
      if (xml.isStartElement()) {
        visitor.visit(xml);
      }
    }
  }

  private static boolean is(XMLStreamReader xml, String name) {
    return xml.getLocalName().equals(name);
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  /** Counts what comes out, since the sizes that a zip file declares may be false. */
  private void requireWholeAndSmall() throws IOException {
    long total = 0;
    byte[] chunk = new byte[CHUNK];
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
          total += count;
          Limits.requireBytes(file, total);
        }
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw Archive.damaged(file, "xlsx");
        }
      }
    }
  }
}
