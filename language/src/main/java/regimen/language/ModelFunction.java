package regimen.language;

import java.util.List;
import regimen.language.tree.NumericFunction;
import regimen.spec.Catalogue;
import regimen.spec.Named;

/**
 * A function that a plug-in adds to written models, to be called by its name. It must be continuous
 * and have no state. Where it is not defined it returns NaN, which makes the density zero.
 */
@Catalogue.PluginsOnly
public interface ModelFunction extends Named {
  /** The names of its arguments, for messages. A call must give as many. */
  List<String> arguments();

  double value(double... arguments);

  /** The partial derivative in one argument, counted from zero; by default, by differences. */
  default double derivative(int argument, double... arguments) {
    return ((NumericFunction) this::value).derivative(argument, arguments);
  }
}
