package regimen.runs.stan;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import regimen.runs.FitResult;
import regimen.runs.folder.RunRequest;
import regimen.runs.io.Cells;
import regimen.sampler.kernel.gradient.Nuts;
import regimen.spec.Draws;
import regimen.spec.Model;

/** One chain's draws, in the layout of CmdStan's output files. */
public final class ChainCsv {
  /** The version of CmdStan whose layout this is. Its readers choose their parsing by it. */
  private static final List<String> LAYOUT_VERSION =
      List.of("stan_version_major = 2", "stan_version_minor = 39", "stan_version_patch = 0");

  private ChainCsv() {}

  public static void write(FitResult result, int chain, Writer out) throws IOException {
    OptionalInt warmup = OptionalInt.of(result.posterior().warmup());
    Draws draws = result.posterior().chains().get(chain);
    writeHeader(
        RunRequest.of(result),
        chain,
        OptionalInt.of(result.draws()),
        warmup,
        Optional.of(draws),
        out);
    writeDraws(result.model().graph(), draws, 0, out);
    out.write(elapsed(" Elapsed Time:", result.warmupSeconds(), "Warm-up"));
    out.write(elapsed("", result.seconds() - result.warmupSeconds(), "Sampling"));
    out.write(elapsed("", result.seconds(), "Total"));
  }

  /**
   * The comments and the names, with all that cmdstanr and cmdstanpy ask for. A count that is not
   * yet known is left out.
   *
   * @param first the draws so far, which show whether there are columns for NUTS
   */
  public static void writeHeader(
      RunRequest run,
      int chain,
      OptionalInt draws,
      OptionalInt warmup,
      Optional<Draws> first,
      Writer out)
      throws IOException {
    int thin = run.settings().thin();
    Optional<Draws> ofNuts = first.filter(Draws::hasNutsColumns);
    boolean nuts = ofNuts.isPresent();
    List<String> settings = new ArrayList<>(LAYOUT_VERSION);
    settings.add("model = " + StanColumns.identifier(run.model().recipe().name()));
    settings.add("method = sample");
    draws.ifPresent(count -> settings.add("num_samples = " + (long) count * thin));
    warmup.ifPresent(sweeps -> settings.add("num_warmup = " + sweeps));
    settings.add("save_warmup = 0");
    settings.add("thin = " + thin);
    settings.addAll(
        nuts
            ? List.of(
                "algorithm = hmc",
                "engine = nuts",
                "max_depth = " + Nuts.MAX_DEPTH,
                "metric = unit_e")
            : List.of("algorithm = Metropolis"));
    settings.add("id = " + (chain + 1));
    settings.add("seed = " + run.settings().seed());
    for (String setting : settings) {
      out.write("# " + setting + "\n");
    }
    out.write(StanColumns.header(StanColumns.of(run.model().graph(), nuts)) + "\n");
    if (ofNuts.isPresent()) {
      // CmdStan has no layout for this metric, so the file names the one that needs no numbers.
      double stepSize = ofNuts.get().column("stepsize__")[0];
      out.write("# Adaptation terminated\n# Step size = " + Cells.number(stepSize) + "\n");
      out.write("# The metric is not reported\n");
    }
  }

  public static void writeDraws(Model model, Draws draws, int first, Writer out)
      throws IOException {
    List<StanColumns.Column> columns = StanColumns.of(model, draws.hasNutsColumns());
    StringBuilder line = new StringBuilder();
    for (int draw = first; draw < draws.size(); draw++) {
      double[] row = draws.row(draw);
      line.setLength(0);
      for (StanColumns.Column column : columns) {
        double value = column.source() < 0 ? column.constant() : row[column.source()];
        line.append(Cells.number(value)).append(',');
      }
      line.setCharAt(line.length() - 1, '\n');
      out.append(line);
    }
  }

  /**
   * The draws, with their values in the order of {@link Draws#row}.
   *
   * @param whole false if the file may go on after them, and end in the middle of a line
   */
  public static List<double[]> read(Model model, int expected, boolean whole, BufferedReader in)
      throws IOException {
    Iterator<String> lines = in.lines().filter(line -> !line.startsWith("#")).iterator();
    String header = lines.hasNext() ? lines.next() : "";
    boolean nuts = header.startsWith(Draws.LOG_DENSITY + "," + Draws.NUTS_COLUMNS.get(0));
    List<StanColumns.Column> columns = StanColumns.of(model, nuts);
    int width = Draws.columns(model).size() + (nuts ? Draws.NUTS_COLUMNS.size() : 0);
    // The first release wrote an underscore for any letter outside ASCII.
    if (!header.equals(StanColumns.header(columns))
        && !header.equals(StanColumns.header(StanColumns.of(model, StanColumns::identifier)))) {
      throw new IOException("its columns are not those of the run's model");
    }
    List<double[]> rows = new ArrayList<>();
    while ((whole || rows.size() < expected) && lines.hasNext()) {
      String[] cells = lines.next().split(",", -1);
      if (cells.length != columns.size()) {
        throw new IOException("draw " + (rows.size() + 1) + " is incomplete");
      }
      double[] row = new double[width];
      for (int k = 0; k < cells.length; k++) {
        if (columns.get(k).source() >= 0) {
          row[columns.get(k).source()] = Double.parseDouble(cells[k]);
        }
      }
      rows.add(row);
    }
    if (rows.size() != expected) {
      throw new IOException("it has " + rows.size() + " draws instead of " + expected);
    }
    return rows;
  }

  private static String elapsed(String label, double seconds, String stage) {
    return String.format(Locale.ROOT, "# %14s %.3f seconds (%s)\n", label, seconds, stage);
  }
}
