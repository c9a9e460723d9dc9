package regimen.study;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A study file in a temporary folder, and what running it leaves there. */
public record StudyFixture(Path folder) {

  public Path out() {
    return folder.resolve("out");
  }

  public Study study(String yaml) throws IOException {
    return Study.read(Files.writeString(folder.resolve("study.yaml"), yaml));
  }

  public StudyResult run(String yaml) throws IOException {
    return study(yaml).run(out(), Workers.threads(2));
  }

  public List<String> results() throws IOException {
    return Files.readAllLines(out().resolve("results.csv"));
  }

  /** The rows of one of the folder's tables, by column name. */
  public List<Map<String, String>> table(String name) throws IOException {
    try (CSVParser csv =
        CSVParser.parse(
            Files.readString(out().resolve(name + ".csv")),
            CSVFormat.RFC4180.builder().setHeader().get())) {
      return csv.stream().map(CSVRecord::toMap).toList();
    }
  }

  /** The numbers in one column of the rows that have the given cells, as in "parameter=mu". */
  public List<Double> numbers(String table, String column, String... conditions)
      throws IOException {
    return table(table).stream()
        .filter(
            row ->
                Stream.of(conditions)
                    .map(each -> each.split("=", 2))
                    .allMatch(pair -> pair[1].equals(row.get(pair[0]))))
        .map(row -> Double.valueOf(row.get(column)))
        .toList();
  }

  public double number(String table, String column, String... conditions) throws IOException {
    return Iterables.getOnlyElement(numbers(table, column, conditions));
  }
}
