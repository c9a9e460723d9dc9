package regimen.spec.panel;

import com.google.common.base.Suppliers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regimes;

/** The product of the units' likelihoods. Its rows are theirs, one unit after another. */
final class PanelLikelihood implements Factor, Units, Pointwise, Regimes {
  private final List<Unit> units;
  private final List<Block> blocks;
  private final int[] firstRows;
  private final int regimes;
  private final boolean pointwise;
  private final List<Supplier<State>> states;

  private PanelLikelihood(
      List<Unit> units, List<Block> blocks, int[] firstRows, int regimes, boolean pointwise) {
    this.units = units;
    this.blocks = blocks;
    this.firstRows = firstRows;
    this.regimes = regimes;
    this.pointwise = pointwise;
    states =
        units.stream()
            .<Supplier<State>>map(unit -> Suppliers.memoize(unit.conditional()::newState))
            .toList();
  }

  static PanelLikelihood of(List<Unit> units, List<Integer> rows) {
    Set<Block> read = new LinkedHashSet<>();
    int[] firstRows = new int[units.size() + 1];
    for (int u = 0; u < units.size(); u++) {
      Unit unit = units.get(u);
      PanelGraph.likelihoods(unit.conditional())
          .forEach(factor -> factor.blocks().forEach(block -> read.add(unit.inPanel(block))));
      firstRows[u + 1] = firstRows[u] + rows.get(u);
    }
    Model first = units.get(0).conditional();
    State probe = first.newState();
    // Terms that are conditional on a latent series would be taken for predictive ones.
    boolean pointwise =
        probe.capability(Pointwise.class).isPresent()
            && PanelGraph.likelihoods(first).size() == 1
            && units.stream()
                .flatMap(unit -> unit.conditional().blocks().stream())
                .allMatch(Block::isParameter);
    int regimes = probe.capability(Regimes.class).map(Regimes::regimes).orElse(1);
    return new PanelLikelihood(units, List.copyOf(read), firstRows, regimes, pointwise);
  }

  @Override
  public String name() {
    return "the units' series";
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public Factor forChain() {
    return new PanelLikelihood(units, blocks, firstRows, regimes, pointwise);
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    boolean lacking =
        (type == Regimes.class && regimes == 1) || (type == Pointwise.class && !pointwise);
    return lacking ? Optional.empty() : Factor.super.capability(type);
  }

  @Override
  public List<Unit> units() {
    return units;
  }

  @Override
  public State stateOf(int unit, State panel) {
    return units.get(unit).read(panel, states.get(unit).get());
  }

  @Override
  public double logDensity(State state) {
    double sum = 0;
    for (int u = 0; u < units.size() && sum > Double.NEGATIVE_INFINITY; u++) {
      sum += stateOf(u, state).logLikelihood();
    }
    return sum;
  }

  @Override
  public int rows() {
    return firstRows[units.size()];
  }

  @Override
  public int regimes() {
    return regimes;
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    for (int u = 0; u < units.size(); u++) {
      State own = stateOf(u, state);
      double[] terms = new double[firstRows[u + 1] - firstRows[u]];
      own.capability(Pointwise.class).orElseThrow().logDensities(own, terms);
      System.arraycopy(terms, 0, logDensities, firstRows[u], terms.length);
    }
  }

  @Override
  public byte[] assignment(State state) {
    byte[] all = new byte[rows()];
    for (int u = 0; u < units.size(); u++) {
      State own = stateOf(u, state);
      byte[] path = own.capability(Regimes.class).orElseThrow().assignment(own);
      System.arraycopy(path, 0, all, firstRows[u], path.length);
    }
    return all;
  }
}
