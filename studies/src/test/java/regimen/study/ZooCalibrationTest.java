package regimen.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.zoo.YamlValue;
import regimen.zoo.Zoo;

class ZooCalibrationTest {
  private static final Path FILE =
      Path.of(System.getProperty("regimen.root"), "examples/studies/calibration.yaml");

  @TempDir Path folder;

  @Test
  void theStudyNamesEveryModelOfTheZoo() {
    assertThat(YamlValue.read(FILE, "study file").entries().get("models").items())
        .map(YamlValue::text)
        .containsExactlyInAnyOrderElementsOf(Zoo.names());
  }

  @Test
  @Tag("long")
  void everyModelHasUniformRanks() throws IOException {
    StudyFixture study = new StudyFixture(folder);
    assertThat(study.run(Files.readString(FILE)).failures()).isEmpty();
    List<Double> p = study.numbers("calibration", "p");
    assertThat(p).hasSameSizeAs(Zoo.names()).allMatch(each -> each > 0.01 / p.size());
  }
}
