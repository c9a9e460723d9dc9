package regimen.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static regimen.spec.prior.Distributions.gamma;
import static regimen.spec.prior.Distributions.normal;
import static regimen.spec.prior.Distributions.truncated;
import static regimen.spec.prior.Distributions.uniform;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import regimen.spec.capability.Gradient;
import regimen.spec.prior.DependentPrior;
import regimen.spec.prior.DirichletPrior;
import regimen.spec.prior.HierarchicalNormal;

class UnconstrainedTest {
  @Test
  void theJacobianMatchesFiniteDifferencesAndTheMapInverts() {
    ModelBuilder graph = new ModelBuilder();
    graph
        .prior(graph.scalar("free"), normal(0, 1))
        .prior(graph.vector("above", 2), gamma(2, 1))
        .prior(graph.scalar("below"), truncated(normal(0, 1), Double.NEGATIVE_INFINITY, 2))
        .prior(graph.scalar("between"), uniform(-1, 3))
        .prior(new DirichletPrior(graph.simplex("p", 3), 1, 1, 1));
    Model model = graph.build();
    State state = model.newState();
    Unconstrained map = new Unconstrained(model, model.blocks());
    int n = map.dimension();
    double[] point = new Random(1).doubles(n, -2, 2).toArray();
    double[][] slopes = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int sign : new int[] {-1, 1}) {
        double[] moved = point.clone();
        moved[i] += sign * 1e-5;
        map.write(moved, state);
        for (int k = 0; k < n; k++) {
          slopes[i][k] += sign * state.get(k) / 2e-5;
        }
      }
    }
    double expected =
        Math.log(
            Math.abs(new LUDecomposition(MatrixUtils.createRealMatrix(slopes)).getDeterminant()));
    double[] back = new double[n];

    assertThat(map.write(point, state)).isCloseTo(expected, within(1e-8));
    assertThat(map.read(state, back)).isCloseTo(expected, within(1e-8));
    assertThat(back).containsExactly(point, within(1e-12));
  }

  @Test
  void theOrderedMapKeepsEveryOrderAndPullsGradientsBack() {
    ModelBuilder graph = new ModelBuilder();
    Block top = graph.scalar("top");
    Block held = graph.scalar("held");
    Block low = graph.scalar("low");
    Block middle = graph.scalar("middle");
    graph
        .prior(top, normal(0, 1))
        .fix(held, 1.5)
        .prior(low, normal(0, 1))
        .prior(middle, uniform(-1, 3));
    graph.constrain(Constraint.increasing(List.of(low, middle, held, top)));
    graph
        .prior(graph.ordered("o", 3), gamma(2, 1))
        .prior(new DirichletPrior(graph.simplex("p", 3), 2, 3, 4));
    Block mean = graph.scalar("mean");
    Block variance = graph.scalar("variance");
    graph
        .prior(mean, normal(1, 2))
        .prior(variance, gamma(3, 1))
        .prior(new HierarchicalNormal(graph.vector("x", 2), mean, variance));
    graph.prior(
        new DependentPrior(
            graph.vector("g", 2),
            List.of(variance),
            Interval.POSITIVE,
            s -> gamma(2, s.get(variance))));
    Model model = graph.build();
    State state = model.newState();
    Unconstrained map = Unconstrained.ordered(model, model.freeBlocks());
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      double[] point = random.doubles(map.dimension(), -2, 2).toArray();
      double[] pulled = new double[point.length];
      assertThat(map.write(point, state)).isCloseTo(map.read(state, pulled), within(1e-10));
      assertThat(pulled).containsExactly(point, within(1e-10));
      assertThat(state.logPrior()).isFinite();
      double[] gradient = new double[state.coordinates().length];
      for (Prior prior : model.priors()) {
        prior.capability(Gradient.class).orElseThrow().addGradient(state, 1, gradient);
      }
      map.pullBack(state, gradient, pulled);
      for (int i = 0; i < point.length; i++) {
        double slope = 0;
        for (int sign : new int[] {-1, 1}) {
          double[] moved = point.clone();
          moved[i] += sign * 1e-5;
          slope += sign * (map.write(moved, state) + state.logPrior()) / 2e-5;
        }
        assertThat(pulled[i]).isCloseTo(slope, within(1e-5));
      }
    }
  }
}
