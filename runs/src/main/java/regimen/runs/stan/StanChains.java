package regimen.runs.stan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import regimen.runs.RunException;
import regimen.runs.summary.Estimand;
import regimen.sampler.KernelReport;
import regimen.spec.Draws;
import regimen.spec.Interval;

/** CmdStan files that are chains of one run: the same columns, and equally many draws. */
public record StanChains(List<StanFile> files) {
  /** The relative change that rounding may leave in a constant, such as a correlation of 1. */
  private static final double ROUNDING = 1e-13;

  public static StanChains read(List<Path> paths) {
    if (paths.isEmpty()) {
      throw new RunException("Name at least one chain file.");
    }
    List<StanFile> files = new ArrayList<>();
    for (Path path : paths) {
      StanFile file = StanFile.read(path);
      files.forEach(earlier -> requireSibling(earlier, file));
      files.add(file);
    }
    return new StanChains(files);
  }

  private static void requireSibling(StanFile one, StanFile other) {
    String both = one.file() + " and " + other.file();
    if (!one.columns().keySet().equals(other.columns().keySet())) {
      throw new RunException(
          both + " have different columns, so they are not chains of one model.");
    }
    if (one.draws() != other.draws()) {
      throw new RunException(
          "%s have %d and %d draws. Chains must be equally long."
              .formatted(both, one.draws(), other.draws()));
    }
    if (one.file().toAbsolutePath().normalize().equals(other.file().toAbsolutePath().normalize())) {
      throw new RunException(other.file() + " is named twice, which would overstate the ESS.");
    }
  }

  /** The log density and the model's own columns. The sampler's end in two underscores. */
  public List<Estimand> estimands() {
    return files.get(0).columns().keySet().stream()
        .filter(name -> name.equals(Draws.LOG_DENSITY) || !name.endsWith("__"))
        .map(name -> new Estimand(name, isDiscrete(name), Interval.REAL))
        .toList();
  }

  public double[][] column(String name) {
    return files.stream()
        .map(file -> file.columns().getOrDefault(name, new double[0]))
        .toArray(double[][]::new);
  }

  /** Stan's one kernel, if the files record how often it accepted. */
  public List<KernelReport> kernels() {
    return pooled("accept_stat__").average().stream()
        .mapToObj(acceptance -> new KernelReport("stan", "all", acceptance, Double.NaN))
        .toList();
  }

  /**
   * The columns that have one value in every draw of every chain, while others move. A file cannot
   * say that they are meant to, but a sampler that moves some coordinates and not others would not
   * leave all chains at one value.
   */
  public List<String> constants() {
    List<String> names = estimands().stream().map(Estimand::name).toList();
    List<String> constant = names.stream().filter(this::isConstant).toList();
    return constant.size() == names.size() ? List.of() : constant;
  }

  private boolean isConstant(String name) {
    double first = column(name)[0][0];
    double slack = Double.isFinite(first) ? ROUNDING * Math.abs(first) : 0;
    return pooled(name)
        .allMatch(x -> Double.compare(x, first) == 0 || Math.abs(x - first) <= slack);
  }

  /** A note that lists the {@link #constants}, if there are any. */
  public List<String> notes() {
    List<String> constants = constants();
    return constants.isEmpty()
        ? List.of()
        : List.of(
            "The same in every draw, and so taken as constants and not judged: "
                + String.join(", ", constants)
                + ".");
  }

  Optional<String> firstNonFinite(String name) {
    return files.stream().flatMap(file -> file.firstNonFinite(name).stream()).findFirst();
  }

  private boolean isDiscrete(String name) {
    return pooled(name).allMatch(x -> x == Math.rint(x))
        && pooled(name).distinct().limit(2).count() > 1;
  }

  private DoubleStream pooled(String name) {
    return Arrays.stream(column(name)).flatMapToDouble(Arrays::stream);
  }
}
