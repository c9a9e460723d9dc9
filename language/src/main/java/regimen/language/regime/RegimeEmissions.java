package regimen.language.regime;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Emissions;

/** Each row's density in each regime, where it depends on no earlier one. */
record RegimeEmissions(Chains chains, Block path, Supplier<Tables.Frame> frame)
    implements Emissions {
  /** A maker of one for each chain of a sampler, if the model has one law and allows it. */
  static Optional<Supplier<Capability>> of(Chains chains, OwnRegime own, Block path) {
    Rule law = chains.observed.get(0);
    Tables tables = new Tables(chains.binding, law);
    List<List<Term>> arguments =
        law.arguments().stream().flatMap(argument -> own.of(argument, law).stream()).toList();
    if (chains.observed.size() > 1 || arguments.size() < law.arguments().size()) {
      return Optional.empty();
    }
    int[] numbers = new int[chains.count()];
    Arrays.setAll(
        numbers,
        j -> {
          List<Term> inRegime = arguments.stream().map(each -> each.get(j)).toList();
          return tables.byRow(law.law().logDensity(law.target(), inRegime), law.from(), law.to());
        });
    // Regimes with the same law would share a table.
    return Optional.<Supplier<Capability>>of(
            () -> new RegimeEmissions(chains, path, Suppliers.memoize(tables::newFrame)))
        .filter(any -> tables.columns() == numbers.length);
  }

  @Override
  public int rows() {
    return path.size();
  }

  @Override
  public int regimes() {
    return chains.count();
  }

  @Override
  public byte[] assignment(State state) {
    return state.path(path);
  }

  @Override
  public void emissions(State state, double[][] logDensities) {
    frame.get().run(state::get);
    int early = chains.analysis.presample() - chains.skipped;
    for (int j = 0; j < logDensities.length; j++) {
      double[] logs = frame.get().values(j);
      double[] out = logDensities[j];
      System.arraycopy(logs, chains.skipped, out, 0, out.length);
      Arrays.fill(out, 0, early, 0);
      for (int t = 0; t < out.length; t++) {
        if (!(out[t] < Double.POSITIVE_INFINITY)) {
          out[t] = Double.NEGATIVE_INFINITY;
        }
      }
    }
  }
}
