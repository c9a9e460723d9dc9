package regimen.language.regime;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import regimen.language.regression.RegimeSums;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.Regression;

/** A likelihood whose rows lie in the regimes that some cuts divide. */
final class CutLikelihood implements Factor, Regimes, RegimeSums.Division {
  private final Factor plain;
  private final CutRegimes cuts;
  private final byte[] regimes;

  private final Function<RegimeSums.Division, Optional<Regression>> maker;
  private final Supplier<Optional<Regression>> sums;

  CutLikelihood(
      Factor plain, CutRegimes cuts, Function<RegimeSums.Division, Optional<Regression>> maker) {
    this.maker = maker;
    sums = Suppliers.memoize(() -> maker.apply(this));
    this.plain = plain;
    this.cuts = cuts;
    regimes = new byte[cuts.rows()];
  }

  @Override
  public String name() {
    return plain.name();
  }

  @Override
  public List<Block> blocks() {
    return plain.blocks();
  }

  @Override
  public double logDensity(State state) {
    Regression regression = sums.get().orElse(null);
    return regression == null ? plain.logDensity(state) : regression.sums(state).logDensity(state);
  }

  @Override
  public Factor forChain() {
    return new CutLikelihood(plain.forChain(), cuts, maker);
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    if (type == Regression.class && sums.get().isPresent()) {
      return sums.get().map(type::cast);
    }
    return Factor.super.capability(type).or(() -> plain.capability(type));
  }

  @Override
  public Optional<String> whyZero(State state) {
    return plain.whyZero(state);
  }

  @Override
  public int rows() {
    return regimes.length;
  }

  @Override
  public int regimes() {
    return cuts.count();
  }

  @Override
  public boolean isInOrder() {
    return cuts.isOfDates();
  }

  @Override
  public List<Block> deciding() {
    return cuts.blocks();
  }

  @Override
  public byte[] assignment(State state) {
    return cuts.assign(state, regimes);
  }
}
