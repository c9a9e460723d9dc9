package regimen.diagnostics.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.State;

/**
 * Joint draws that are made before any test, and so are independent of all of them.
 *
 * @param coordinates every coordinate of each draw
 */
record PriorSample(List<double[]> coordinates, ScoreScale scale) {
  static PriorSample of(Experiment experiment, int size, UniformRandomProvider random) {
    List<State> draws =
        Stream.generate(() -> JointDraw.of(experiment, random)).limit(size).toList();
    Statistics statistics = new Statistics(draws.get(0));
    return new PriorSample(
        draws.stream().map(State::coordinates).toList(),
        new ScoreScale(statistics, draws.stream().map(statistics::of).toList(), Optional.empty()));
  }
}
