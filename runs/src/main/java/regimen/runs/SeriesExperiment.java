package regimen.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.diagnostics.check.Experiment;
import regimen.language.BoundProgram;
import regimen.likelihood.Observations;
import regimen.runs.summary.Warnings;
import regimen.sampler.Mcmc;
import regimen.sampler.kernel.Conjugacy;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.InverseGamma;
import regimen.spec.series.Outline;
import regimen.zoo.Panel;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Simulation;

/**
 * A model file as an experiment for {@code Check}: short series simulated from its priors.
 *
 * <pre>{@code
 * Check.of(SeriesExperiment.of(Zoo.named("ms-arfima"))).run().requirePassed();
 * }</pre>
 *
 * <p>A check needs priors that are free of the simulated series. So default priors are frozen, and
 * {@link #changes()} lists what else had to give. The presample and the regressors stay as given.
 */
public final class SeriesExperiment implements Experiment {
  /** The number of modelled rows in each simulated series, unless another is asked for. */
  public static final int DEFAULT_ROWS = 24;

  private static final int MOST_ROWS = 100_000;
  private static final int STAND_IN_ROWS = 5000;
  private static final int UNITS = 2;
  private static final int LOUDER = 25;
  private static final int SCOUTS = 200;
  // A series whose range is this many times the lower quartile of the ranges is explosive.
  private static final double EXPLOSIVE = 50;
  private static final Pattern CENTRED = Pattern.compile("centred\\s*\\((.*)\\)\\s*");

  private final SeriesModel template;
  private final List<String> changes = new ArrayList<>();
  // The observed series that have rows, and so can explode.
  private final List<String> recursive;
  private final double[] widestRanges;

  private SeriesExperiment(Recipe recipe, Observations given, int rows) {
    SeriesModel bound = recipe.on(given);
    Observations data =
        bound.panel().map(panel -> panel.model(panel.names().get(0)).data()).orElse(given);
    SeriesModel whole = bound.panel().isPresent() ? recipe.on(data) : bound;
    Optional<String> improper = whole.program().flatMap(BoundProgram::improperPrior);
    if (improper.isPresent()) {
      throw new ModelException(improper.get());
    }
    int presample = whole.outline().presample();
    if (data.size() == 0) {
      changes.add("Each simulated data set is as large as the file's arrays, whatever --n is.");
    } else if (presample + rows > data.size()) {
      throw new ModelException(
          "Too few rows: series of %d rows after a presample of %d need %d, but the data has %d."
              .formatted(rows, presample, presample + rows, data.size()));
    }
    Observations one = data.resized(presample + rows);
    recipe
        .panelColumn()
        .ifPresent(by -> changes.add("The panel has " + UNITS + " units, each like the first."));
    template =
        frozen(whole, rows)
            .on(recipe.panelColumn().map(by -> Panel.copies(by, one, UNITS)).orElse(one));
    recursive = template.outline().observed().stream().filter(data.names()::contains).toList();
    State state = template.graph().newState();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    List<Observations> scouts = new ArrayList<>();
    for (int n = 0; n < SCOUTS; n++) {
      PriorDraws.draw(state, random);
      Simulation.replicate(template, state, random).ifPresent(drawn -> scouts.add(drawn.data()));
    }
    widestRanges = recursive.stream().mapToDouble(name -> widest(name, scouts)).toArray();
  }

  /** Series of {@link #DEFAULT_ROWS} rows, with regressors and default priors on the unit scale. */
  public static SeriesExperiment of(Recipe recipe) {
    return of(recipe, DEFAULT_ROWS);
  }

  /** Series of so many modelled rows, with regressors and default priors on the unit scale. */
  public static SeriesExperiment of(Recipe recipe, int rows) {
    int standIn = Math.max(STAND_IN_ROWS, recipe.presample() + checked(rows));
    return new SeriesExperiment(recipe, Simulation.unitScale(recipe, standIn), rows);
  }

  /** Default priors are scaled to all the data; its first rows are the presample and regressors. */
  public static SeriesExperiment of(Recipe recipe, Observations data, int rows) {
    return new SeriesExperiment(recipe, data, checked(rows));
  }

  /** The checked model, bound to data of the length that is simulated. */
  @Internal
  public SeriesModel template() {
    return template;
  }

  /** How the checked model differs from the one that would be fitted, in plain words. */
  public List<String> changes() {
    return changes.stream().distinct().toList();
  }

  @Override
  public Model model() {
    return template.graph();
  }

  @Override
  public Optional<Model> simulate(State truth, UniformRandomProvider random) {
    return series(truth, random).map(data -> template.recipe().on(data).graph());
  }

  /** The data of {@link #simulate}. */
  @Internal
  public Optional<Observations> series(State truth, UniformRandomProvider random) {
    return Simulation.replicate(template, truth, random).map(Simulation::data).filter(this::isTame);
  }

  @Override
  public Mcmc sampler(Model model) {
    return Mcmc.of(model).use(template.samplers());
  }

  private Recipe frozen(SeriesModel model, int rows) {
    List<String> settings = new ArrayList<>();
    for (SeriesModel.PriorLine prior : model.priors()) {
      Matcher centred = CENTRED.matcher(prior.law());
      if (centred.matches()) {
        settings.add("priors." + prior.parameter() + "=" + centred.group(1));
        changes.add(prior.parameter() + " has its prior at zero, not at the regressors' means.");
      } else if (prior.isDefault()) {
        settings.add("priors." + prior.parameter() + "=" + prior.law());
      }
    }
    settings.addAll(louderNoise(model));
    Optional<String> variable = model.outline().regimes().variable();
    if (model.recipe().has("regimes.min_share")
        && variable.map(model.outline().observed()::contains).orElse(model.recipe().isWritten())) {
      settings.add("regimes.min_share=0");
      changes.add("min_share is 0, since shares of y would make the prior depend on the series.");
    }
    BreakLaw dates = model.graph().newState().capability(BreakLaw.class).orElse(null);
    // Minimum durations may take up half of the rows, which leaves the dates room to move.
    int longest = Math.max(1, rows / (2 * model.outline().regimes().count()));
    if (dates != null && dates.minDuration() > longest) {
      settings.add("regimes.min_duration=" + longest);
      changes.add("min_duration is " + longest + ", to suit " + rows + " rows.");
    }
    return model.recipe().set(settings);
  }

  /**
   * Under default priors most regimes lie so far apart that the data leave no doubt about them, and
   * the kernels that move them would hardly be tested.
   */
  private List<String> louderNoise(SeriesModel model) {
    List<String> settings = new ArrayList<>();
    Conjugacy graph = new Conjugacy(model.graph().newState());
    for (Block block : model.outline().blocks(Outline.Kind.VARIANCE)) {
      if (model.outline().regimes().count() > 1
          && Warnings.defaults(model.priors()).contains(block.name())
          && graph.baseLaw(block).orElse(null) instanceof InverseGamma law) {
        Distribution louder = Distributions.inverseGamma(law.shape(), LOUDER * law.scale());
        settings.add("priors." + block.name() + "=" + louder);
        changes.add(
            "%s's default prior is %d times as large, so that regimes overlap."
                .formatted(block.family(), LOUDER));
      }
    }
    return settings;
  }

  /** Scouts that overflowed count as widest. Constant ones, such as zero counts, set no limit. */
  private static double widest(String series, List<Observations> scouts) {
    DoubleStream ranges = scouts.stream().mapToDouble(data -> range(data.column(series)));
    double quartile =
        ranges.filter(r -> r > 0).sorted().skip(SCOUTS / 4).findFirst().orElse(Double.MAX_VALUE);
    return Math.min(Double.MAX_VALUE, EXPLOSIVE * quartile);
  }

  private boolean isTame(Observations data) {
    return IntStream.range(0, recursive.size())
        .allMatch(k -> range(data.column(recursive.get(k))) <= widestRanges[k]);
  }

  private static double range(double[] y) {
    return Arrays.stream(y).max().orElseThrow() - Arrays.stream(y).min().orElseThrow();
  }

  private static int checked(int rows) {
    if (rows < 2 || rows > MOST_ROWS) {
      throw new ModelException("A check needs series of 2 to 100,000 rows, not " + rows + ".");
    }
    return rows;
  }
}
