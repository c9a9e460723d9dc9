package regimen.language.dynamics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import regimen.language.bind.Binding;
import regimen.language.latent.LatentForm;
import regimen.language.tree.Equations;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/**
 * The dynamics of a model whose latent series are blocks of parameters. A filter takes them from a
 * draw, draws them itself, or sums them out: by Kalman's filter if they are linear and Gaussian, by
 * particles of such filters if they are so given the whole numbers, and else by plain particles.
 */
public final class LatentDynamics implements WrittenDynamics {
  private static final int PARTICLES = 300;
  // After a posterior draw's own rows. The draws are themselves many particles.
  private static final int FURTHER_PARTICLES = 16;

  private final Binding binding;
  private final LatentForm form;
  final Recursion recursion;
  // By the most rows that a filter will absorb.
  private final Map<Integer, Optional<KalmanLayout>> layouts = new ConcurrentHashMap<>();

  /** The dynamics, whose filters report the latent series and some kept ones. */
  public LatentDynamics(Binding binding, LatentForm form, List<Variable> kept) {
    this.binding = binding;
    this.form = form;
    Equations equations = binding.analysis().equations();
    List<Rule> laws =
        equations.rulesOf(Variable.Role.OBSERVED, Variable.Role.PARAMETER).stream()
            .filter(Rule::isByRow)
            .toList();
    if (laws.stream().allMatch(rule -> LatentForm.isLatent(rule.variable()))) {
      throw laws.get(0)
          .at()
          .error("A latent series needs an observed one, such as y[t] ~ normal(x[t], sigma).");
    }
    // A latent series with a fixed start is reported through the derived series of its name.
    Map<String, Variable> reported = new LinkedHashMap<>();
    form.allSeries().forEach(series -> reported.put(series.name(), series));
    form.chains().ifPresent(chains -> reported.values().removeAll(chains.series()));
    equations
        .rulesOf(Variable.Role.DERIVED)
        .forEach(rule -> reported.replace(rule.variable().name(), rule.variable()));
    kept.forEach(series -> reported.put(series.name(), series));
    recursion = new Recursion(binding, laws, List.copyOf(reported.values()), form.chains());
  }

  @Override
  public Outline outline() {
    return recursion.outline();
  }

  @Override
  public List<Column> columns() {
    return recursion.columns();
  }

  @Override
  public Distribution presampleLaw(State parameters, int series) {
    return recursion.presampleLaw(parameters, series);
  }

  @Override
  public Filter start(State parameters, int length) {
    return new Undecided(plain(parameters, length), 0, PARTICLES);
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return new Undecided(given(draw, length), binding.analysis().rows(), FURTHER_PARTICLES);
  }

  /** One path of the latent series, before the first row. */
  RowFilter plain(State parameters, int length) {
    return (RowFilter) recursion.start(parameters, length);
  }

  /** The same, but it takes the rows of the data from a draw. */
  RowFilter given(State draw, int length) {
    RowFilter filter = plain(draw, length);
    List<Block> blocks = form.allSeries().stream().map(binding.parameters()::latentBlock).toList();
    filter.give(values -> binding.parameters().load(blocks, draw, values));
    return filter;
  }

  @Override
  public Filter after(State draw, Rows data, int length) {
    return data.size() == binding.analysis().rows()
        ? new Undecided(
            (RowFilter) recursion.after(draw, data, length), data.size(), FURTHER_PARTICLES)
        : WrittenDynamics.super.after(draw, data, length);
  }

  /** Gives a state the latent rows that a path has recorded. */
  void store(RowFilter path, State state) {
    for (RowFilter.Drawn draw = path.lastDrawn(); draw != null; draw = draw.before) {
      if (draw.row < draw.series.size()) {
        binding.parameters().setLatent(state, draw.series, draw.row, draw.value);
      }
    }
  }

  /** The filter that goes on from a known past with the latent series summed out. */
  Filter summing(RowFilter past, int particles) {
    if (!form.isByRowOnly()) {
      throw new ModelException(
          "A latent series that is read at a fixed row cannot be summed out row by row.");
    }
    Optional<Particle> kalman =
        layouts
            .computeIfAbsent(past.length(), length -> KalmanLayout.of(recursion, form, length))
            .map(layout -> new KalmanFilter(layout, past));
    return kalman.isPresent() && form.discrete().isEmpty()
        ? kalman.get()
        : new ParticleFilter(
            kalman.orElse(past),
            particles,
            outline().presample(),
            RandomSource.XO_SHI_RO_256_PP.create(past.seed()));
  }

  /**
   * One path of the latent series, for as long as they are given or drawn. When a row must be
   * scored without them, it hands over to a filter that sums them out from there on.
   */
  private final class Undecided implements Filter {
    private final RowFilter path;
    private final int given;
    private final int particles;
    // Rows of the presample whose latent values are not yet drawn or summed out.
    private final List<double[]> waiting = new ArrayList<>();
    private @Nullable Filter summed;
    private boolean drawn;

    Undecided(RowFilter path, int given, int particles) {
      this.path = path;
      this.given = given;
      this.particles = particles;
    }

    /** The filter that can score the next row. */
    private Filter scoring() {
      if (summed == null && !drawn && path.rows() >= given) {
        path.record(false);
        summed = summing(path, particles);
        waiting.forEach(summed::advance);
        waiting.clear();
      }
      return current();
    }

    private Filter current() {
      return summed == null ? path : summed;
    }

    @Override
    public RowLaw next(double[] row) {
      return scoring().next(row);
    }

    @Override
    public double observe(double[] row, UniformRandomProvider random) {
      Filter filter = scoring();
      drawn = false;
      return filter.observe(row, random);
    }

    @Override
    public void advance(double[] row) {
      if (summed == null
          && path.rows() >= given
          && path.rows() + waiting.size() < outline().presample()) {
        waiting.add(row.clone());
      } else {
        scoring().advance(row);
        drawn = false;
      }
    }

    @Override
    public RowLaw drawStates(double[] row, UniformRandomProvider random) {
      if (summed == null) {
        path.drawWith(random);
        path.record(given == 0);
        waiting.forEach(path::advance);
        waiting.clear();
        drawn = true;
      }
      return current().drawStates(row, random);
    }

    @Override
    public Filter copy() {
      if (summed != null) {
        return summed.copy();
      }
      Undecided copy = new Undecided(path.copy(), given, particles);
      copy.waiting.addAll(waiting);
      copy.drawn = drawn;
      return copy;
    }

    @Override
    public void components(ObjDoubleConsumer<Filter> each) {
      if (summed == null) {
        each.accept(this, 1);
      } else {
        summed.components(each);
      }
    }

    @Override
    public double state(int index) {
      return current().state(index);
    }

    @Override
    public int regime() {
      return current().regime();
    }

    @Override
    public void storeLatent(State state) {
      store(path, state);
    }
  }
}
