package regimen.language.law;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import regimen.language.tree.Law;
import regimen.language.tree.Term;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.PriorLaw;

/** A plug-in's law. Its gradient is by differences, and its kind of value is found by trial. */
public final class PluginLaw implements Law {
  private static final double[] TRIALS = {0.5, 1, 3, 10, 0.1, 0, -1};
  private static final int ATTEMPTS = 200;

  private final PriorLaw family;
  private final boolean discrete;
  // The same at all the arguments tried, or else the whole line.
  private final Interval support;

  public PluginLaw(PriorLaw family) {
    this.family = family;
    Set<Interval> supports = new HashSet<>();
    boolean whole = false;
    Random random = new Random(0);
    for (int i = 0; i < ATTEMPTS; i++) {
      double[] arguments = new double[family.arguments().size()];
      Arrays.setAll(arguments, k -> TRIALS[random.nextInt(TRIALS.length)]);
      try {
        Distribution law = family.of(arguments);
        supports.add(law.support());
        whole = law.isDiscrete();
      } catch (ModelException expected) {
        // These arguments lie outside its domain.
      }
    }
    discrete = whole;
    support =
        new Interval(common(supports, Interval::lower, -1), common(supports, Interval::upper, 1));
  }

  private static double common(Set<Interval> supports, ToDoubleFunction<Interval> end, int side) {
    double[] ends = supports.stream().mapToDouble(end).distinct().toArray();
    return ends.length == 1 ? ends[0] : side * Double.POSITIVE_INFINITY;
  }

  @Override
  public String word() {
    return family.word();
  }

  @Override
  public boolean isDiscrete() {
    return discrete;
  }

  @Override
  public Distribution of(double... arguments) {
    return family.of(arguments);
  }

  @Override
  public Term logDensity(Term x, List<Term> arguments) {
    return new Term.Call(
        this::logDensity, Stream.concat(Stream.of(x), arguments.stream()).toList());
  }

  private double logDensity(double[] values) {
    try {
      return family.of(Arrays.copyOfRange(values, 1, values.length)).logDensity(values[0]);
    } catch (ModelException outsideDomain) {
      return Double.NaN;
    }
  }

  @Override
  public Interval support(List<Interval> arguments) {
    return support;
  }
}
