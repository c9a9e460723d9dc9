package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.likelihood.Observations;
import regimen.likelihood.Trajectory;
import regimen.spec.PathParticles;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Sequential;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;

class FilterTest {
  static List<FixedCase> cases() throws IOException {
    return FixedCase.all();
  }

  /** Break dates are parameters, which a filter does not sum out. */
  static List<FixedCase> undated() throws IOException {
    return cases().stream()
        .filter(c -> c.model().outline().blocks(Outline.Kind.DATE).isEmpty())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("undated")
  void itsDensitiesMultiplyToTheReferenceLikelihood(FixedCase fixed) {
    SeriesModel model = fixed.model();
    Rows rows = model.table();
    State state = draw(model);
    Filter filter = afterPresample(model.dynamics().start(state, rows.size()), model);
    UniformRandomProvider random = random();
    double sum = 0;
    for (int t = model.outline().presample(); t < rows.size(); t++) {
      double predicted = filter.copy().next(rows.row(t)).logDensity(rows.row(t));
      double density = filter.observe(rows.row(t), random);
      assertThat(density).isCloseTo(predicted, within(1e-10));
      sum += density;
    }
    double expected = fixed.expected().get("log_likelihood").asDouble();
    if (model.outline().regimes().process() == Outline.Mechanism.MARKOV) {
      // Particles are exact while every path fits. With fewer, the same seed thins them alike.
      assertThat(byParticles(model, state, 4096)).isCloseTo(expected, within(1e-8));
      expected = byParticles(model, state, 512);
    }
    assertThat(sum).isCloseTo(expected, within(1e-8));
  }

  private static double byParticles(SeriesModel model, State state, int capacity) {
    PathParticles particles =
        PathParticles.of(
            state.capability(Sequential.class).orElseThrow().step(state),
            state.capability(MarkovLaw.class).orElseThrow(),
            state,
            capacity);
    UniformRandomProvider random = random();
    return IntStream.range(0, model.rows()).mapToDouble(t -> particles.absorb(random)).sum();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givenTheRegimesItEqualsTheLikelihoodsTermsWhateverItsCopiesDo(FixedCase fixed) {
    SeriesModel model = fixed.model();
    State state = draw(model);
    double[] terms = new double[model.rows()];
    state.capability(Pointwise.class).orElseThrow().logDensities(state, terms);
    Rows rows = model.table();
    Filter filter = afterPresample(model.dynamics().startGiven(state, rows.size() + 1), model);
    UniformRandomProvider random = random();
    for (int t = 0; t < terms.length; t++) {
      double[] row = rows.row(model.outline().presample() + t);
      filter.copy().simulate(row.clone(), random);
      assertThat(filter.next(row).logDensity(row)).isCloseTo(terms[t], within(1e-8));
      filter.advance(row);
    }
    double[] again = rows.row(0);
    assertThat(model.dynamics().after(state, rows, rows.size() + 1).observe(again, random()))
        .isCloseTo(filter.observe(again, random()), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itSimulatesWhatTheWholeSeriesStepDoes(FixedCase fixed) {
    SeriesModel model = fixed.model();
    State state = draw(model);
    Trajectory whole = new Trajectory(model.equation(), model.data(), model.data().size());
    byte[] regimes = whole.simulate(state, random());
    Simulation series = Simulation.replicate(model, state, random()).orElseThrow();
    for (int row = 0; row < model.rows(); row++) {
      int t = model.outline().presample() + row;
      assertThat(series.data().get(Observations.Y, t)).isEqualTo(whole.get(Observations.Y, row));
      assertThat(series.regimes().get(t)).isEqualTo(regimes[row] + 1);
    }
  }

  private static Filter afterPresample(Filter filter, SeriesModel model) {
    for (int t = 0; t < model.outline().presample(); t++) {
      filter.advance(model.table().row(t));
    }
    return filter;
  }

  private static State draw(SeriesModel model) {
    State state = model.graph().newState();
    PriorDraws.start(state, random());
    return state;
  }

  private static UniformRandomProvider random() {
    return RandomSource.XO_SHI_RO_256_PP.create(1L);
  }
}
