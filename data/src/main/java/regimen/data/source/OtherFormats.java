package regimen.data.source;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import regimen.data.DataException;

/** The formats that are known by their first bytes but not read, and how to convert each. */
final class OtherFormats {
  private static final int SIGNATURE = 32;
  private static final String TO_CSV = " Convert it to CSV: ";
  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "PAR[1E]\\x15",
              "a Parquet file."
                  + TO_CSV
                  + "in Python, pandas.read_parquet(FILE).to_csv('data.csv')."),
          new Format(
              "<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01",
              "a Stata .dta file."
                  + TO_CSV
                  + "in Stata, export delimited data.csv; in Python,"
                  + " pandas.read_stata(FILE).to_csv('data.csv')."),
          new Format(
              "ARROW1\\x00|FEA1\\x00",
              "a Feather file."
                  + TO_CSV
                  + "in Python, pandas.read_feather(FILE).to_csv('data.csv')."),
          new Format(
              "RD[XA][23]\\n|X\\n\\x00",
              "R's own format." + TO_CSV + "load it in R, and use write.csv."),
          new Format(
              "\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}",
              "a SAS file." + TO_CSV + "in Python, pandas.read_sas(FILE).to_csv('data.csv')."),
          new Format(
              "\\$FL[23]@",
              "an SPSS file." + TO_CSV + "in Python, pandas.read_spss(FILE).to_csv('data.csv')."),
          new Format(
              "MATLAB \\d\\.\\d MAT-file|\\x89HDF|SQLite format 3",
              "a MATLAB, HDF5 or SQLite file. Export the table as CSV."),
          new Format(
              "\\xd0\\xcf\\x11\\xe0",
              "an old .xls or an encrypted workbook. Save it as xlsx or CSV."),
          new Format(
              "\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|Rar!\\x1a",
              "packed by xz, zstd, 7-Zip or RAR. Unpack it, or pipe it in unpacked."));

  private record Format(String signature, String advice) {}

  private OtherFormats() {}

  static void refuse(String file, byte[] bytes) {
    String start =
        new String(bytes, 0, Math.min(bytes.length, SIGNATURE), StandardCharsets.ISO_8859_1);
    for (Format format : FORMATS) {
      if (Pattern.compile(format.signature()).matcher(start).lookingAt()) {
        throw DataException.in(file, "this is " + format.advice());
      }
    }
  }
}
