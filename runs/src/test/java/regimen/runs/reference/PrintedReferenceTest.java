package regimen.runs.reference;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;
import regimen.zoo.keyed.WrittenFile;

/** Keyed reference models, printed as equations, against the references' posteriors. */
@Tag("long")
class PrintedReferenceTest {
  @ParameterizedTest
  @ValueSource(strings = {"markov-gnp", "changepoint-har-3-spx", "tarfi-spx", "ms-arfima-20"})
  void printedModelsAgreeWithTheReference(String name) throws IOException {
    ReferencePosterior reference = ReferencePosterior.named(name);
    Recipe printed = Zoo.parse(WrittenFile.of(reference.fit().model()), name);
    Series series = reference.fit().warmup(0).draws(1).chains(1).run().series();

    reference.assertAgreement(Fit.of(printed, series).run());
  }
}
