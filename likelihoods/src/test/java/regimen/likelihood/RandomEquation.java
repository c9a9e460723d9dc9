package regimen.likelihood;

import static regimen.spec.prior.Distributions.normal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.regime.BreakDates;
import regimen.likelihood.regime.MarkovChain;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.Block;
import regimen.spec.ModelBuilder;
import regimen.spec.State;

/** A random combination of the equation's parts, with data, and a state that can be moved. */
final class RandomEquation {
  private static final double[] SPECIAL_ORDERS = {
    0, 1, -1, 0.25, 0.5, -0.5, 1.5, Math.nextDown(0.75), Math.nextUp(-1.0), 1e-12
  };

  final Observations data;
  final Equation equation;
  final State state;
  private final Random random;
  private final ModelBuilder graph = new ModelBuilder();
  private final Map<Block, DoubleSupplier> values = new LinkedHashMap<>();
  private final int count;
  private final double switchRate;

  RandomEquation(long seed) {
    random = new Random(RandomSource.SPLIT_MIX_64.create(seed).nextLong());
    int length = random.nextInt(12) == 0 ? 2000 + random.nextInt(1000) : 100 + random.nextInt(500);
    data = Observations.of(noise(length, 3)).with("x", noise(length, 0.5));
    count = 1 + random.nextInt(3);
    switchRate = random.nextDouble();
    List<Equation.Term> level = terms(Regressor.CONSTANT, Regressor.lag("x", 0));
    List<Equation.Term> drift = terms(Regressor.CONSTANT, Regressor.har(5), Regressor.lag("x", 2));
    int presample = 5 + 10 * random.nextInt(3);
    boolean arma = random.nextBoolean();
    boolean gaussian = random.nextInt(3) > 0;
    equation =
        new Equation(
            level,
            random.nextInt(6) == 0 ? Optional.empty() : Optional.of(memory()),
            drift,
            polynomial(arma),
            polynomial(arma),
            parameter(0.5, 2),
            maybe(
                !gaussian,
                () ->
                    new Equation.Garch(
                        parameter(0.05, 0.2),
                        parameter(0.1, 0.6),
                        maybe(true, () -> parameter(-0.05, 0.2)))),
            maybe(!gaussian, () -> parameter(2.5, 20)),
            presample,
            regimes(presample),
            count > 1 && random.nextInt(3) == 0,
            Optional.empty());
    state = graph.observe(SeriesLikelihood.of(equation, data)).build().newState();
    state.model().blocks().forEach(this::redraw);
  }

  /** The likelihood that the state's chain owns, with whatever it has cached. */
  SeriesLikelihood likelihood() {
    return (SeriesLikelihood) state.factor(state.model().factors().size() - 1);
  }

  /** Changes one block at random. */
  void move() {
    List<Block> blocks = likelihood().blocks();
    redraw(blocks.get(random.nextInt(blocks.size())));
  }

  private void redraw(Block block) {
    if (block.kind() == Block.Kind.PATH) {
      byte[] path = state.editPath(block);
      double rate = Math.pow(10, -3.5 * random.nextDouble());
      for (int t = 0; t < path.length; t++) {
        path[t] = t == 0 || random.nextDouble() < rate ? (byte) random.nextInt(count) : path[t - 1];
      }
    } else if (values.containsKey(block)) {
      state.set(block, values.get(block).getAsDouble());
    }
  }

  private double[] noise(int length, double mean) {
    return DoubleStream.generate(() -> mean + random.nextGaussian()).limit(length).toArray();
  }

  private <T> Optional<T> maybe(boolean allowed, Supplier<T> part) {
    return allowed && random.nextInt(3) > 0 ? Optional.of(part.get()) : Optional.empty();
  }

  private Block block(DoubleSupplier value) {
    Block block = graph.scalar("b" + values.size());
    graph.prior(block, normal(0, 1));
    values.put(block, value);
    return block;
  }

  private Parameter parameter(DoubleSupplier value) {
    int size = random.nextDouble() < switchRate ? count : 1;
    return new Parameter(Stream.generate(() -> block(value)).limit(size).toList());
  }

  private Parameter parameter(double from, double to) {
    return parameter(() -> random.nextDouble(from, to));
  }

  private List<Equation.Term> terms(Regressor... regressors) {
    return Stream.of(regressors)
        .filter(x -> random.nextBoolean())
        .map(x -> new Equation.Term(x, parameter(-1, 3)))
        .toList();
  }

  private List<Parameter> polynomial(boolean allowed) {
    return Stream.generate(() -> parameter(-0.45, 0.45))
        .limit(allowed ? random.nextInt(3) : 0)
        .toList();
  }

  private Equation.Memory memory() {
    boolean ma = random.nextInt(3) == 0;
    int kind = random.nextInt(4);
    // Inverting a truncated or switching moving average explodes unless |d| is small.
    Parameter d =
        ma && (kind < 2 || count > 1)
            ? parameter(-0.45, 0.45)
            : parameter(
                () ->
                    random.nextBoolean()
                        ? SPECIAL_ORDERS[random.nextInt(SPECIAL_ORDERS.length)]
                        : random.nextDouble(-1.2, 1.6));
    int[] lags = {1, 15, 16, 17, 40, 250, 5000};
    return new Equation.Memory(
        d,
        ma ? Equation.Form.MA : Equation.Form.AR,
        kind == 0 ? lags[random.nextInt(lags.length)] : FractionalWeights.ALL_LAGS,
        kind == 1 ? Optional.of(block(() -> random.nextInt(60))) : Optional.empty());
  }

  private RegimeProcess regimes(int presample) {
    int rows = data.size() - presample;
    int type = count == 1 ? 0 : random.nextInt(3);
    if (type == 0) {
      int width = rows / count;
      return new BreakDates(
          IntStream.range(0, count - 1)
              .mapToObj(j -> block(() -> presample + 2 + j * width + random.nextInt(width)))
              .toList(),
          presample,
          rows);
    }
    if (type == 1) {
      boolean self = random.nextBoolean();
      List<Block> cuts =
          IntStream.range(0, count - 1)
              .mapToObj(j -> block(() -> (self ? 3 : 0.5) + 4 * (j - 1 + random.nextDouble())))
              .toList();
      return new Thresholds(
          cuts,
          self ? "y" : "x",
          block(() -> 1 + random.nextInt(2)),
          List.of(1, 2),
          data,
          presample);
    }
    List<Block> transitions =
        IntStream.range(0, count).mapToObj(j -> graph.simplex("P" + j, count)).toList();
    transitions.forEach(
        row -> graph.fix(row, DoubleStream.generate(() -> 1.0 / count).limit(count).toArray()));
    MarkovChain chain = new MarkovChain(graph.path("path", rows), transitions);
    graph.prior(chain.prior());
    return chain;
  }
}
