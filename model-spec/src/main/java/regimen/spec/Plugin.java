package regimen.spec;

import java.util.List;

/**
 * A source of priors, kernels, mean terms, variance and noise laws and regime processes. A jar
 * lists its implementation in {@code META-INF/services/regimen.spec.Plugin}; so do Regimen's own.
 */
public interface Plugin {
  /** The name that Regimen's own parts are registered under. */
  String BUILT_IN = "regimen";

  /** The name by which messages and run folders know it. */
  String name();

  /** What it adds. All chains and threads share these objects, so they must be immutable. */
  List<Named> parts();
}
