package regimen.likelihood.step;

import java.util.Arrays;
import java.util.List;
import regimen.likelihood.BoundPart;
import regimen.likelihood.CausalParts;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.part.Row;
import regimen.spec.State;

/** A plug-in's parts at given parameter values, with their slots' places in a history. */
final class PartViews {
  private final CausalParts parts;
  private final int means;
  // As [regime][part].
  private final BoundPart.View[][] views;
  private final int[] slotsAt;
  private final boolean builtInVariance;

  PartViews(Design design, CausalParts parts, State state, int firstSlot) {
    this.parts = parts;
    means = parts.means().size();
    builtInVariance = design.equation().garch().isPresent();
    List<BoundPart<?>> all = parts.all();
    views = new BoundPart.View[design.equation().regimes().count()][all.size()];
    slotsAt = new int[all.size() + 1];
    slotsAt[0] = firstSlot;
    for (int i = 0; i < all.size(); i++) {
      slotsAt[i + 1] = slotsAt[i] + all.get(i).slots().size();
      for (int j = 0; j < views.length; j++) {
        views[j][i] = all.get(i).view(state, j, design.data());
      }
    }
  }

  /** One past the last slot. */
  int end() {
    return slotsAt[slotsAt.length - 1];
  }

  NoiseLaw[] noise() {
    return Arrays.stream(views)
        .map(regime -> NoiseLaw.of(parts.noise().step().law(regime[means + 1].at(0))))
        .toArray(NoiseLaw[]::new);
  }

  void clear(double[] past, int at) {
    int slot = at + slotsAt[0];
    for (BoundPart<?> part : parts.all()) {
      for (double first : part.slots()) {
        past[slot++] = first;
      }
    }
  }

  double mean(double[] past, int at, int t, int regime) {
    double sum = 0;
    for (int i = 0; i < means; i++) {
      sum += parts.means().get(i).step().mean(views[regime][i].at(t, past, at + slotsAt[i], false));
    }
    return sum;
  }

  double factor(double[] past, int at, int t, int regime) {
    Row row = views[regime][means].at(t, past, at + slotsAt[means], false);
    return parts.variance().step().factor(row);
  }

  void advanceMeans(double[] past, int at, int t, int regime, double v, double e) {
    for (int i = 0; i < means; i++) {
      Row row = views[regime][i].at(t, past, at + slotsAt[i], true);
      parts.means().get(i).step().advance(row, v, e);
    }
  }

  void advanceVariance(double[] past, int at, int t, int regime, double shock, double h) {
    if (!builtInVariance) {
      Row row = views[regime][means].at(t, past, at + slotsAt[means], true);
      parts.variance().step().advance(row, shock, h);
    }
  }
}
