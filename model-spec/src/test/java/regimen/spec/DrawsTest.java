package regimen.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static regimen.spec.prior.Distributions.uniform;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DrawsTest {
  @Test
  void countingByRunsEqualsCountingRowByRow() {
    ModelBuilder graph = new ModelBuilder();
    Draws draws = new Draws(graph.prior(graph.scalar("x"), uniform(0, 1)).build());
    Random random = new Random(1);
    int[][] expected = new int[3][70];
    for (int i = 0; i < 200; i++) {
      byte[] path = new byte[70];
      for (int t = 0; t < path.length; t++) {
        path[t] = t == 0 || random.nextInt(i + 1) == 0 ? (byte) random.nextInt(3) : path[t - 1];
        expected[path[t]][t]++;
      }
      draws.count(path, 3);
    }
    assertThat(draws.regimeCounts()).isDeepEqualTo(expected);
  }

  @Test
  void drawsKeepTheirColumnsCountsAndThinnedPaths() {
    ModelBuilder graph = new ModelBuilder();
    Block fixed = graph.scalar("fixed");
    Block path = graph.path("path", 1);
    Block x = graph.vector("x[2]", 2);
    Model model =
        graph
            .fix(fixed, 2)
            .prior(x, uniform(0, 2000))
            .prior(new FlatPath(path))
            .derive("twice", s -> s.get(fixed) * s.get(x))
            .build();
    State state = model.newState();
    Draws draws = new Draws(model);
    for (int i = 0; i < 1200; i++) {
      state.set(x, i);
      state.editPath(path)[0] = (byte) (i % 3);
      draws.add(state);
      draws.count(state.path(path), 3);
    }

    assertThat(Draws.columns(model))
        .containsExactly("lp__", "log_lik__", "x[2,1]", "x[2,2]", "twice");
    assertThat(draws.row(7)).containsExactly(-2 * Math.log(2000), 0, 7, 0, 14);
    assertThat(draws.regimeCounts()).isDeepEqualTo(new int[][] {{400}, {400}, {400}});
    assertThat(draws.pathStride()).isEqualTo(4);
    for (int i = 0; i < draws.size(); i += draws.pathStride()) {
      draws.load(i, state);
      assertThat(state.get(x)).isEqualTo(i);
      assertThat(state.path(path)).containsExactly(i % 3);
    }
    assertThatThrownBy(() -> draws.column("twise")).hasMessageContaining("Did you mean 'twice'");
  }
}
