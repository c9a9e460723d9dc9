package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.SummedPath;
import regimen.zoo.keyed.WrittenFile;

/** Keyed models, printed as equations and read back. */
class WrittenFileTest {
  static List<FixedCase> cases() throws IOException {
    return FixedCase.all();
  }

  private static SeriesModel written(SeriesModel keyed) {
    Recipe recipe = Zoo.parse(WrittenFile.of(keyed), "printed");
    Observations data = keyed.data();
    for (DefinedColumn column : recipe.definedColumns()) {
      data = data.with(column.name(), data.column(column.from()));
    }
    return recipe.on(data);
  }

  /** Sets the written model's blocks, paths included, to the keyed model's values. */
  private static State copy(State keyed, SeriesModel written) {
    State state = written.graph().newState();
    for (Block block : written.graph().freeBlocks()) {
      if (block.kind() == Block.Kind.PATH) {
        byte[] path = keyed.path(keyed.model().block("path"));
        System.arraycopy(path, 0, state.editPath(block), 0, path.length);
      } else {
        int[] from = Block.coordinates(List.of(keyed.model().block(block.name())));
        int[] to = Block.coordinates(List.of(block));
        IntStream.range(0, from.length).forEach(i -> state.set(to[i], keyed.get(from[i])));
      }
    }
    return state;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void fixedModelsKeepTheirLikelihood(FixedCase fixed) {
    SeriesModel written = written(fixed.model());
    if (written.graph().freeBlocks().isEmpty() || sumsPathOut(written)) {
      assertThat(Samples.start(written).logLikelihood())
          .isCloseTo(fixed.expected().get("log_likelihood").asDouble(), within(1e-6));
    } else {
      assertSamePosterior(fixed.model());
    }
  }

  static Stream<Recipe> recipes() {
    return Stream.concat(
        ZooTest.names().stream().map(Zoo::named),
        Stream.of(
                "arma: {p: 4, q: 3}; noise: ged",
                "arma: {p: 2, q: 2}; noise: nig; priors:;   sigma2: normal(1, 1)",
                "extends: gjr; noise: skew_t; priors:;   mu: normal(0, sigma2);   sigma2:"
                    + " normal(nu, 9)",
                "extends: arfima; memory: {start: stationary}; presample: 3",
                "extends: arfima; memory: {lags: sampled}",
                "extends: arfima; memory: {lags: sampled}; priors:;   M: poisson(8)",
                "extends: arfima; memory: {lags: sampled}; priors:;   M: uniform(2, 110)",
                "extends: ms-arfima; memory: {lags: sampled, form: ma}; priors:;   M: uniform(2,"
                    + " 110)",
                "extends: arfima; memory: {lags: sampled, form: ma}; priors:;   M: uniform(2, 9)",
                "level: [\"a b\", z]; drift: [const, \"lag(d,2)\"]; memory: {lags: 7}",
                "extends: setar; regimes: {variable: x, delay: [1, 3], count: 3}",
                "extends: cp-har; regimes: {dates: chib}",
                "extends: cp; priors:;   break[1]: uniform(100, 200)",
                "extends: ms; regimes: {order: mu}",
                "extends: cp; arma: {p: 3}; regimes: {switching: [phi2]}")
            .map(Samples::recipe));
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void freeModelsKeepTheirPriorsAndConstraints(Recipe recipe) {
    Observations data = Samples.data();
    for (String column : List.of("a b", "z", "d")) {
      data = data.with(column, new Random(column.hashCode()).doubles(data.size()).toArray());
    }
    assertSamePosterior(recipe.on(data));
  }

  /** At draws from the priors before their constraints, so that some draws break those. */
  private static void assertSamePosterior(SeriesModel keyed) {
    SeriesModel written = written(keyed);
    assertThat(written.rows()).isEqualTo(keyed.rows());
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    Optional<Double> constant = Optional.empty();
    for (int i = 0; i < 12; i++) {
      State state = keyed.graph().newState();
      if (i < 3) {
        PriorDraws.start(state, random);
      } else {
        PriorDraws.weighted(state, random);
      }
      State same = copy(state, written);
      if (!Double.isFinite(state.logPosterior())) {
        assertThat(same.logPosterior())
            .as(WrittenFile.of(keyed))
            .isEqualTo(Double.NEGATIVE_INFINITY);
        continue;
      }
      double likelihood =
          sumsPathOut(written) ? hamiltonFilter(state, keyed.rows()) : state.logLikelihood();
      double error = 1e-6 * Math.max(1, Math.abs(likelihood));
      assertThat(same.logLikelihood())
          .as(WrittenFile.of(keyed))
          .isCloseTo(likelihood, within(error));
      // A bound may be normalised in one form, and left to the evidence in the other.
      double gap = logPrior(same) - logPrior(state);
      constant = constant.or(() -> Optional.of(gap));
      assertThat(same.logPosterior()).isFinite();
      assertThat(gap).as(WrittenFile.of(keyed)).isCloseTo(constant.get(), within(1e-8));
    }
  }

  /** The priors of all but the path. */
  private static double logPrior(State state) {
    return state.model().priors().stream()
        .filter(prior -> prior.targets().get(0).kind() != Block.Kind.PATH)
        .mapToDouble(prior -> prior.logDensity(state))
        .sum();
  }

  private static double hamiltonFilter(State state, int rows) {
    MarkovLaw chain = state.capability(MarkovLaw.class).orElseThrow();
    int count = chain.regimes();
    double[] odds = new double[count];
    double[][] moves = new double[count][count];
    double[][] emissions = new double[count][rows];
    chain.probabilities(state, odds, moves);
    state.capability(Emissions.class).orElseThrow().emissions(state, emissions);
    double sum = 0;
    for (int t : IntStream.range(0, rows).toArray()) {
      double peak = Stream.of(emissions).mapToDouble(row -> row[t]).max().orElseThrow();
      double[] joint =
          IntStream.range(0, count)
              .mapToDouble(j -> odds[j] * Math.exp(emissions[j][t] - peak))
              .toArray();
      double total = Arrays.stream(joint).sum();
      sum += peak + Math.log(total);
      Arrays.setAll(
          odds,
          k -> IntStream.range(0, count).mapToDouble(j -> joint[j] * moves[j][k]).sum() / total);
    }
    return sum;
  }

  private static boolean sumsPathOut(SeriesModel model) {
    return model.graph().priors().stream()
        .anyMatch(prior -> prior.capability(SummedPath.class).isPresent());
  }

  @Test
  void whatHasNoWrittenFormIsRefused() {
    SeriesModel model =
        Samples.recipe("extends: arfima; arma: {p: 1}; memory: {start: stationary}")
            .on(Samples.data());
    assertThatThrownBy(() -> WrittenFile.of(model)).hasMessageContaining("memory.start=zero");
  }
}
