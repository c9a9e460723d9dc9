package regimen.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.Block;
import regimen.spec.ModelBuilder;
import regimen.spec.State;
import regimen.spec.capability.Regression;

class RunningSumsTest {
  @ParameterizedTest
  @ValueSource(doubles = {-1.1, -0.3, 0, 0.4, 1.55})
  void sumsStoredAtEveryThirdRowEqualThePlainEquation(double order) {
    // With 21 products at 16 nodes, 30,000 rows are more than twice what may be stored.
    Random random = new Random(1);
    Observations data =
        Observations.of(random.doubles(30_000).toArray())
            .with("x", random.doubles(30_000).toArray());
    ModelBuilder graph = new ModelBuilder();
    AtomicInteger names = new AtomicInteger();
    Function<Double, Block> fixed =
        value -> {
          Block block = graph.scalar("b" + names.incrementAndGet());
          graph.fix(block, value);
          return block;
        };
    Function<Regressor, Equation.Term> switching =
        x -> new Equation.Term(x, new Parameter(List.of(fixed.apply(0.2), fixed.apply(-0.1))));
    Block cut = fixed.apply(0.5);
    Equation equation =
        new Equation(
            List.of(new Equation.Term(Regressor.CONSTANT, Parameter.shared(fixed.apply(0.4)))),
            Optional.of(
                new Equation.Memory(
                    new Parameter(List.of(fixed.apply(order), fixed.apply(0.3))),
                    Equation.Form.AR,
                    40,
                    Optional.empty())),
            Stream.of(Regressor.CONSTANT, Regressor.har(1), Regressor.har(2), Regressor.lag("x", 0))
                .map(switching)
                .toList(),
            List.of(),
            List.of(),
            Parameter.shared(fixed.apply(0.1)),
            Optional.empty(),
            Optional.empty(),
            2,
            new Thresholds(List.of(cut), "x", fixed.apply(1.0), List.of(1), data, 2),
            false,
            Optional.empty());
    State state = graph.observe(SeriesLikelihood.of(equation, data)).build().newState();

    assertThat(state.capability(Regression.class).orElseThrow().constantTime()).isTrue();
    for (double r : new double[] {-1, 3e-5, 0.3, 0.61, 0.8, 2}) {
      state.set(cut, r);
      assertThat(state.logLikelihood())
          .isCloseTo(
              StatUtils.sum(new PlainEquation(equation, data, state).logDensities()),
              withinPercentage(1e-7));
    }
  }
}
