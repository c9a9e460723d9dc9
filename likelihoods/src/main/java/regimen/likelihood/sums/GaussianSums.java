package regimen.likelihood.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.regime.BreakDates;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Regression;
import regimen.spec.capability.SumsOfSquares;

/**
 * The {@link Regression} capability of a Gaussian equation. It remembers its last two answers, so a
 * change of coefficients or variances, or a rejected proposal, costs no pass over the data.
 */
public final class GaussianSums implements Regression {
  private final List<Block> coefficients;
  private final List<Block> variances;
  private final int[] others;
  private final @Nullable Block path;
  private final SumSource source;
  private Entry latest;
  private Entry previous;

  public GaussianSums(CentredDesign centred, List<Block> all, SumSource source) {
    Equation equation = centred.design().equation();
    coefficients =
        Stream.concat(
                equation.terms().stream().flatMap(t -> t.coefficient().blocks().stream()),
                equation.sampledPast().stream())
            .toList();
    variances = plainVariances(equation);
    others =
        Block.coordinates(
            all.stream().filter(b -> !coefficients.contains(b) && !variances.contains(b)).toList());
    path = all.stream().filter(b -> b.kind() == Block.Kind.PATH).findFirst().orElse(null);
    this.source = source;
    latest = new Entry(emptySums(centred, source), others.length);
    previous = new Entry(emptySums(centred, source), others.length);
  }

  /** The variance of a regime that may come first also scales the effects of a sampled past. */
  private static List<Block> plainVariances(Equation equation) {
    List<Block> all = equation.sigma2().blocks();
    if (equation.sampledPast().isEmpty()) {
      return all;
    }
    boolean firstIsKnown = equation.regimes() instanceof BreakDates && !equation.ownHistory();
    return firstIsKnown ? all.subList(1, all.size()) : List.of();
  }

  private static SumsOfSquares emptySums(CentredDesign centred, SumSource source) {
    Equation equation = centred.design().equation();
    List<Parameter> slopes = Equation.coefficients(equation.terms());
    List<SumsOfSquares.Group> groups = new ArrayList<>();
    for (int j = 0; j < equation.regimes().count(); j++) {
      List<SumSource.Column> layout = source.layout(j, slopes.size());
      int[] coordinates =
          Block.coordinates(
              Stream.concat(
                      layout.stream().map(c -> slopes.get(c.term()).in(c.regime())),
                      equation.sampledPast().stream())
                  .toList());
      double[] origin = layout.stream().mapToDouble(c -> centred.origin()[c.term()]).toArray();
      int variance = equation.sigma2().in(j).coordinate(0);
      groups.add(
          new SumsOfSquares.Group(
              coordinates, Arrays.copyOf(origin, coordinates.length), variance));
    }
    return new SumsOfSquares(groups);
  }

  @Override
  public List<Block> coefficients() {
    return coefficients;
  }

  @Override
  public List<Block> variances() {
    return variances;
  }

  @Override
  public boolean constantTime() {
    return source instanceof RunningSums;
  }

  @Override
  public SumsOfSquares sums(State state) {
    if (!matches(latest, state)) {
      Entry entry = previous;
      previous = latest;
      latest = entry;
      if (!matches(entry, state)) {
        source.fill(state, entry.sums);
        for (int i = 0; i < others.length; i++) {
          entry.values[i] = state.get(others[i]);
        }
        entry.regimes = path == null ? entry.regimes : state.path(path).clone();
        entry.filled = true;
      }
    }
    return latest.sums;
  }

  private boolean matches(Entry entry, State state) {
    for (int i = 0; i < others.length; i++) {
      if (entry.values[i] != state.get(others[i])) {
        return false;
      }
    }
    return entry.filled && (path == null || Arrays.equals(entry.regimes, state.path(path)));
  }

  private static final class Entry {
    private final SumsOfSquares sums;
    private final double[] values;
    private byte[] regimes = {};
    private boolean filled;

    Entry(SumsOfSquares sums, int size) {
      this.sums = sums;
      values = new double[size];
    }
  }
}
