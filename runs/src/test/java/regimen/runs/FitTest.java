package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.sampling.RunLength;
import regimen.spec.Draws;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

class FitTest {
  @Test
  void normalMeanMatchesItsConjugatePosterior() {
    Series y = Examples.noise(50);
    Recipe recipe = Zoo.parse("{level: [const], priors: {mu: 'normal(1, 0.5)', sigma2: 1}}", "m");
    double precision = 50 + 4;
    double mean = (Arrays.stream(y.values()).sum() + 4) / precision;

    Summary summary = Fit.of(recipe, y).run().summary();

    ParameterSummary mu = summary.parameter("mu");
    assertThat(summary.parameters()).containsOnlyKeys("mu");
    assertThat(mu.mean()).isCloseTo(mean, within(5 * mu.mcseMean()));
    assertThat(mu.sd() * Math.sqrt(precision)).isCloseTo(1, within(5 / Math.sqrt(mu.essBulk())));
    assertThat(summary.converged()).isTrue();
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void constantStandsInForTheCentredBlockAndDurationsAreKeptApart() {
    Summary summary = Examples.brief(Zoo.named("ms-har"), Examples.step(200, 100)).summary();

    assertThat(summary.parameters().keySet())
        .startsWith("c[1]", "c[2]", "har1[1]")
        .contains("P[1,2]")
        .noneMatch(name -> name.contains("centred") || name.contains("duration"));
    assertThat(summary.derived()).containsOnlyKeys("duration[1]", "duration[2]");
    assertThat(summary.notes())
        .anyMatch(note -> note.startsWith("Default priors were used for c[1]"));
  }

  @Test
  void certainBreakGetsItsDateAndIsNoConvergenceFailure() {
    FitResult result = Fit.of(Zoo.named("cp").set("presample=10"), Examples.step(110, 41)).run();
    Summary summary = result.summary();

    assertThat(summary.breaks().get(0).modes())
        .containsExactly(new BreakDate.Mode(41, "day 41", "day 41", "day 41", 1));
    assertThat(summary.regimeShares().get(0)).isCloseTo(0.3, within(1e-12));
    assertThat(summary.parameter("break[1]").essBulk()).isNaN();
    assertThat(summary.notes()).anyMatch(note -> note.contains("break[1] = 41"));
    assertThat(summary.converged()).isTrue();
    assertThat(result.draws()).isLessThan(RunLength.CAP);
  }

  @Test
  void modelWithEveryParameterFixedIsValid() {
    FitResult result = Fit.of(Zoo.parse("priors: {sigma2: 1}", "m"), Examples.noise(20)).run();
    double squares = Arrays.stream(result.series().values()).map(y -> y * y).sum();

    assertThat(result.summary().parameters()).isEmpty();
    assertThat(result.summary().warnings()).isEmpty();
    assertThat(result.posterior().column(Draws.LOG_LIKELIHOOD)[0][0])
        .isCloseTo(-squares / 2 - 10 * Math.log(2 * Math.PI), within(1e-9));
  }

  @Test
  void givenDrawsAreKeptExactlyEvenIfTooFew() {
    FitResult result = Examples.brief(Zoo.named("arfima"), Examples.noise(80));

    assertThat(result.posterior().column("d")).hasDimensions(2, 60);
    assertThat(result.summary().converged()).isFalse();
    assertThat(result.summary().warnings()).anyMatch(text -> text.contains("Raise --draws"));
  }

  @Test
  void theChanceOfStayingInLongRegimesIsNotCalledPiled() {
    Recipe recipe = Zoo.named("cp").set("regimes.dates=chib", "priors.stay=beta(8, 0.1)");
    Series y =
        Series.of("y", IntStream.range(0, 400).mapToDouble(t -> t / 200 * 5 + t % 2).toArray());

    assertThat(Fit.of(recipe, y).run().summary().warnings())
        .noneMatch(text -> text.contains("piled"));
  }

  @Test
  void priorThatCutsOffTheTruthIsReported() {
    Recipe recipe = Zoo.named("arfima").set("priors.d=uniform(0.3, 1)");

    assertThat(Fit.of(recipe, Examples.noise(300)).run().summary().warnings())
        .anyMatch(
            text -> text.startsWith("d is piled against 0.3000, the lower bound of its prior"));
  }

  @Test
  void chainsStuckInSeparateModesStartAgainTempered() {
    // The two steps up fit equally well, and an untuned local kernel cannot cross between them.
    Series y = Series.of("y", IntStream.range(0, 400).mapToDouble(t -> t / 100 % 2).toArray());
    Recipe recipe =
        Zoo.named("cp")
            .set("priors={'mu[1]': 0, 'mu[2]': 1, sigma2: 1}", "samplers.break=discrete-laplace");
    Fit fit = Fit.of(recipe, y).chains(16).warmup(0);

    FitResult untempered = fit.tempering(1).run();
    assertThat(untempered.summary().parameter("break[1]").rhat()).isGreaterThan(1.05);
    assertThat(untempered.summary().converged()).isFalse();
    assertThat(untempered.draws()).isEqualTo(RunLength.CAP);
    assertThat(fit.run().posterior().ladder()).hasSize(RunLength.RUNGS);
  }

  @Test
  void modelFileChoosesKernels() {
    Recipe recipe = Zoo.named("arfima").set("samplers.d=efficient-jump");

    assertThat(Examples.brief(recipe, Examples.noise(80)).posterior().kernels())
        .anyMatch(
            report -> report.kernel().equals("efficient-jump") && report.blocks().equals("d"));
  }

  @Test
  void fewerModelledRowsThanParametersAreRefused() {
    assertThat(Fit.of(Zoo.named("har"), Examples.noise(27)).model().rows()).isEqualTo(5);
    assertThatThrownBy(() -> Fit.of(Zoo.named("har"), Examples.noise(26)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("5 free parameters, but only 4 of the 26 rows");
  }
}
