package regimen.zoo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import regimen.likelihood.Observations;
import regimen.likelihood.Regressor;
import regimen.likelihood.part.Declaration;
import regimen.spec.Internal;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.zoo.keyed.Structure;

/** Records and checks what a part declares. */
@Internal
public final class Needs implements Declaration {
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*");
  private static final Pattern RESERVED =
      Pattern.compile(
          "mu|d|c|c_centred|sigma2|M|P|r|path|delay|break|stay|duration|all|none|(phi|theta)\\d+");

  /** A parameter that the part asks for. */
  public record Wanted(String name, Interval allowed, Function<Scale, Distribution> byDefault) {}

  /** A condition on some of them. */
  public record Condition(String wording, Predicate<double[]> holds, List<String> parameters) {}

  final Call call;
  public final List<Wanted> parameters = new ArrayList<>();
  public final List<Condition> conditions = new ArrayList<>();
  public final List<Regressor> inputs = new ArrayList<>();
  public final List<Double> slots = new ArrayList<>();
  public final List<Structure.Term> linear = new ArrayList<>();
  public final List<String> formula = new ArrayList<>();
  private final boolean wholeModel;
  private final BitSet read = new BitSet();

  /** A whole model may use the names that the built-in equation keeps from its parts. */
  public Needs(Call call, boolean wholeModel) {
    this.wholeModel = wholeModel;
    this.call = call;
  }

  @Override
  public int arguments() {
    return call.arguments().size();
  }

  @Override
  public String text(int argument, String what) {
    return text(argument, argument + 1, what);
  }

  @Override
  public String text(int from, int to, String what) {
    if (to > arguments()) {
      throw new ModelException(
          "%s is missing: it is argument %d of %s(...).".formatted(what, to, call.word()));
    }
    read.set(from, to);
    return String.join(",", call.arguments().subList(from, to)).strip();
  }

  @Override
  public double number(int argument, String what) {
    return PriorText.number(text(argument, what), what);
  }

  @Override
  public int whole(int argument, String what, int least, int most) {
    return PriorText.whole(text(argument, what), what, least, most);
  }

  @Override
  public Unknown parameter(String name, Interval allowed, Function<Scale, Distribution> byDefault) {
    parameters.add(new Wanted(checked(name), allowed, byDefault));
    return new Unknown(parameters.size() - 1);
  }

  @Override
  public void require(String wording, Predicate<double[]> holds, Unknown... some) {
    List<String> names = Arrays.stream(some).map(p -> parameters.get(p.index()).name()).toList();
    conditions.add(new Condition(wording, holds, names));
  }

  @Override
  public Input input(Regressor regressor) {
    inputs.add(causal(regressor));
    return new Input(inputs.size() - 1);
  }

  @Override
  public Slot slot(double initial) {
    slots.add(initial);
    return new Slot(slots.size() - 1);
  }

  @Override
  public void linear(String coefficient, Regressor regressor) {
    linear.add(new Structure.Term(checked(coefficient), causal(regressor), call.source()));
  }

  @Override
  public void formula(String line) {
    formula.add(line);
  }

  public void requireArgumentsRead() {
    int unread = read.nextClearBit(0);
    if (unread < arguments()) {
      throw call.source()
          .error(
              "%s has no use for its argument '%s'.",
              call.word(), call.arguments().get(unread).strip());
    }
  }

  private String checked(String name) {
    if (!NAME.matcher(name).matches() || (!wholeModel && RESERVED.matcher(name).matches())) {
      throw new ModelException(
          "%s cannot call a parameter '%s'. Use letters, digits and '_', and none of the"
                  .formatted(call.word(), name)
              + " equation's own names.");
    }
    return name;
  }

  private Regressor causal(Regressor x) {
    int least = x.column().equals(Observations.Y) ? 1 : 0;
    if (x.isConstant() || x.centre() != 0 || x.firstLag() < least || x.lastLag() < x.firstLag()) {
      throw new ModelException(
          "%s must read a named column, uncentred, at lags of 0 or more, and y only at 1 or more."
              .formatted(call.word()));
    }
    return x;
  }
}
