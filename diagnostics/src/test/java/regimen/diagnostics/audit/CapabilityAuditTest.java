package regimen.diagnostics.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.Switches;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Normal;

class CapabilityAuditTest {
  private static final double[] Y = {0.3, -1, 2, 0.5};
  private static final byte[] PATH = {0, 1, 1, 0};

  private static List<String> violations(double claimedWeight, double claimedVariance) {
    ModelBuilder graph = new ModelBuilder();
    Block gap = graph.scalar("gap");
    graph.prior(gap, Distributions.normal(0, 1));
    graph.observe(new SwitchingLevel(gap, claimedWeight, claimedVariance));
    State state = graph.build().newState();
    State donor = state.model().newState();
    state.set(gap, 1.5);
    return CapabilityAudit.run(state, donor).stream()
        .flatMap(claim -> claim.violation().map(how -> claim.subject() + ": " + how).stream())
        .toList();
  }

  @Test
  void trueSwitchesPass() {
    assertThat(violations(-0.4, 1)).isEmpty();
  }

  @Test
  void falseResponseToThePathIsCaught() {
    assertThat(violations(-0.41, 1))
        .singleElement()
        .asString()
        .contains("Switches of 'level'", "row 3");
  }

  @Test
  void falseVarianceOfTheShocksIsCaught() {
    assertThat(violations(-0.4, 1.01)).singleElement().asString().contains("density of the shocks");
  }

  private static Model laplace(double unit, double error) {
    ModelBuilder graph = new ModelBuilder();
    Block centre = graph.scalar("centre");
    graph.prior(centre, Distributions.normal(0, unit));
    return graph.observe(new Kinked(centre, unit, error)).build();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void gradientsWithManyKinksPassInAnyUnitsUnlessOneInThousandOff(double unit) {
    assertThatCode(() -> CapabilityAudit.require(laplace(unit, 0))).doesNotThrowAnyException();
    assertThatThrownBy(() -> CapabilityAudit.require(laplace(unit, 1e-3)))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("Gradient of 'kinked'", "derivative in centre");
  }

  /** Laplace errors about 20,000 points, with a relative error in the gradient. */
  private record Kinked(Block centre, double unit, double error) implements Factor, Gradient {
    @Override
    public String name() {
      return "kinked";
    }

    @Override
    public List<Block> blocks() {
      return List.of(centre);
    }

    @Override
    public List<Block> differentiable() {
      return blocks();
    }

    private DoubleStream errors(State state) {
      return IntStream.range(0, 20_000)
          .mapToDouble(t -> 3 * Math.sin(t) - state.get(centre) / unit);
    }

    @Override
    public double logDensity(State state) {
      return -errors(state).map(Math::abs).sum();
    }

    @Override
    public double addGradient(State state, double weight, double[] gradient) {
      gradient[centre.coordinate(0)] +=
          weight * (1 + error) * errors(state).map(Math::signum).sum() / unit;
      return logDensity(state);
    }
  }

  /** z = y − gap·s follows an autoregression with coefficient 0.4 and standard normal shocks. */
  private record SwitchingLevel(Block level, double weight, double noise)
      implements Factor, Regimes, Switches {
    @Override
    public String name() {
      return "level";
    }

    @Override
    public List<Block> blocks() {
      return List.of(level);
    }

    @Override
    public int rows() {
      return Y.length;
    }

    @Override
    public int regimes() {
      return 2;
    }

    @Override
    public byte[] assignment(State state) {
      return PATH;
    }

    @Override
    public double logDensity(State state) {
      double[] e = new double[rows()];
      shocks(state, e);
      return Arrays.stream(e).map(new Normal(0, 1)::logDensity).sum();
    }

    @Override
    public void shocks(State state, double[] out) {
      IntToDoubleFunction z = t -> t < 0 ? 0 : Y[t] - state.get(level) * PATH[t];
      Arrays.setAll(out, t -> z.applyAsDouble(t) - 0.4 * z.applyAsDouble(t - 1));
    }

    @Override
    public Response response(State state) {
      double[] base = new double[Y.length];
      Arrays.setAll(base, t -> Y[t] - (t > 0 ? 0.4 * Y[t - 1] : 0));
      double[] gap = Arrays.stream(Y).map(y -> -state.get(level)).toArray();
      return new Response(
          0,
          base,
          gap,
          gap,
          new double[] {1, weight},
          new double[] {0},
          new double[] {weight},
          new double[] {noise, noise});
    }
  }
}
