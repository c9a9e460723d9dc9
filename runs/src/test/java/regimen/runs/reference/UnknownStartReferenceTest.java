package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import regimen.runs.FitResult;
import regimen.spec.State;

class UnknownStartReferenceTest {
  @Test
  void theLikelihoodThePosteriorAndTheEvidenceAgree() throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("modes", "unknown-start-spx");
    State state = reference.fit().model().graph().newState();
    reference
        .expected()
        .get("at")
        .properties()
        .forEach(at -> state.set(state.model().block(at.getKey()), at.getValue().asDouble()));
    assertThat(state.logLikelihood())
        .isCloseTo(reference.expected().get("log_likelihood").asDouble(), within(1e-4));
    FitResult result = reference.fit().run();
    reference.assertAgreement(result);
    assertThat(Shared.estimator(result).best().logMl())
        .isCloseTo(reference.expected().get("log_ml").asDouble(), within(0.1));
  }
}
