package regimen.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static regimen.spec.prior.Distributions.normal;
import static regimen.spec.prior.Distributions.uniform;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import regimen.spec.prior.DependentPrior;
import regimen.spec.prior.DirichletPrior;
import regimen.spec.prior.HierarchicalNormal;

class GraphTest {
  private final ModelBuilder graph = new ModelBuilder();
  private final Block a = graph.scalar("a");
  private final Block b = graph.scalar("b");
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  private static Prior around(Block block, Block mean) {
    return new DependentPrior(block, List.of(mean), Interval.REAL, s -> normal(s.get(mean), 1e-3));
  }

  @Test
  void theWeightsOfConstraintsDrawEveryBlockThatTheyDependOn() {
    Block c = graph.scalar("c");
    graph.prior(c, uniform(0, 1)).prior(around(a, c)).fix(b, 0.3);
    graph.prior(graph.scalar("unread"), normal(0, 1));
    Model model = graph.constrain(Constraint.increasing(List.of(a, b))).build();
    int draws = 40_000;
    double share = DoubleStream.generate(PriorDraws.weights(model, random)).limit(draws).sum();
    assertThat(share / draws).isCloseTo(0.3, within(5 * Math.sqrt(0.3 * 0.7 / draws)));
  }

  @Test
  void cyclesAreNamed() {
    graph.prior(around(a, b)).prior(around(b, a));
    assertThatThrownBy(graph::build).hasMessageContaining("cycle: a depends on b depends on a");
  }

  @Test
  void missingAndDoublePriorsAreNamed() {
    graph.prior(a, normal(0, 1));
    assertThatThrownBy(graph::build).hasMessageContaining("b has no prior");
    graph.fix(a, 1).fix(b, 1);
    assertThatThrownBy(graph::build).hasMessageContaining("a has two priors");
  }

  @Test
  void anImpossibleStartNamesTheFactor() {
    graph
        .prior(a, uniform(2, 3))
        .prior(b, uniform(0, 1))
        .constrain(Constraint.increasing(List.of(a, b)));
    assertThatThrownBy(() -> PriorDraws.start(graph.build().newState(), random))
        .hasMessageContaining("Impossible start: 'a < b'");
  }

  @Test
  void fixedValuesThatBreakConstraintsAreNamedInPriorDraws() {
    graph
        .fix(a, 2)
        .fix(b, 1)
        .constrain(Constraint.increasing(List.of(a, b)))
        .prior(graph.scalar("c"), normal(0, 1));
    assertThatThrownBy(() -> PriorDraws.draw(graph.build().newState(), random))
        .hasMessageContaining("a < b");
  }

  @Test
  void parentsAreDrawnFirst() {
    State state = graph.prior(around(a, b)).prior(b, uniform(5, 9)).build().newState();
    PriorDraws.draw(state, random);
    assertThat(state.get(a)).isGreaterThan(4).isCloseTo(state.get(b), within(0.01));
  }

  @Test
  void anUpdateEvaluatesOnlyTheFactorsThatReadTheBlock() {
    List<Block> evaluated = new ArrayList<>();
    for (Block block : List.of(a, b)) {
      graph
          .prior(block, uniform(-1, 1))
          .observe(
              Factor.of(
                  "data",
                  List.of(block),
                  s -> {
                    evaluated.add(block);
                    return s.get(block);
                  }));
    }
    State state = graph.build().newState();
    double before = state.logPosterior();
    State.Snapshot snapshot = state.newSnapshot();
    snapshot.save();
    state.set(b, 0.5);
    assertThat(state.logPosterior()).isEqualTo(before + 0.5);
    state.setPower(0.5);
    assertThat(state.logDensity(state.model().factorsOf(List.of(b)))).isEqualTo(0.25 - Math.log(2));
    snapshot.restore();
    assertThat(state.logPosterior()).isEqualTo(before);
    state.set(a, 7);
    assertThat(state.logPosterior()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(evaluated).containsExactly(a, b, b);
  }

  @Test
  void hierarchicalAndDirichletDensitiesMatchTheirFormulas() {
    Block effects = graph.vector("effects", 2);
    Block shares = graph.simplex("shares", 2);
    State state =
        graph
            .fix(a, 1)
            .fix(b, 4)
            .prior(new HierarchicalNormal(effects, a, b))
            .prior(new DirichletPrior(shares, 2, 3))
            .build()
            .newState();
    state.set(effects, new double[] {0, 4});
    state.set(shares, new double[] {0.25, 0.75});
    assertThat(state.logPrior())
        .isCloseTo(
            -Math.log(8 * Math.PI) - 10 / 8.0 + Math.log(12 * 0.25 * 0.75 * 0.75), within(1e-12));
  }
}
