package regimen.zoo;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.NamedArray;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.panel.PanelGraph;
import regimen.spec.panel.Unit;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/**
 * One model bound to each unit of a long table.
 *
 * <p>The table numbers its units from 1 in the column {@code by}, and names each in a constant such
 * as {@code symbol=SPX}, whose first value is that number. The bound panel has every unit's
 * presample first, and then each unit's modelled rows in turn, so that commands see one presample
 * as in any series.
 */
@Internal
public final class Panel implements Dynamics {
  /** The message for a unit whose rows cannot have the break dates of the others. */
  public static final String UNEQUAL_DATES =
      "Shared break dates need the same dates in every unit, and %s has others. Choose a common"
          + " span with --from and --to, and keep rows that lack a value with --missing model.";

  private final String by;
  private final List<SeriesModel> models;
  private final List<Unit> units;
  private final int[] order;
  private final Outline outline;

  private Panel(String by, List<SeriesModel> models, List<Unit> units, int[] order) {
    this.by = by;
    this.models = models;
    this.units = units;
    this.order = order;
    Outline one = models.get(0).outline();
    List<Outline.Input> inputs =
        Stream.concat(one.inputs().stream(), Stream.of(new Outline.Input(by, 0, 0))).toList();
    Map<Block, Outline.Role> roles = new LinkedHashMap<>();
    for (int u = 0; u < units.size(); u++) {
      Unit unit = units.get(u);
      models
          .get(u)
          .outline()
          .roles()
          .forEach((block, role) -> roles.put(unit.inPanel(block), role));
    }
    int presample = models.stream().mapToInt(model -> model.outline().presample()).sum();
    outline =
        new Outline(
            one.observed(),
            inputs,
            presample,
            one.regimes(),
            models.stream()
                .map(model -> model.outline().states())
                .max(Comparator.comparingInt(List::size))
                .orElseThrow(),
            Collections.unmodifiableMap(roles));
  }

  static SeriesModel bind(Recipe recipe, PanelKeys keys, Observations data) {
    if (!recipe.hasRows()) {
      throw keys.place()
          .error("a panel needs a model with t. Without one, index the units in the equations.");
    }
    List<String> names = names(keys.by(), data);
    List<IntStream.Builder> rows = names.stream().map(any -> IntStream.builder()).toList();
    IntStream.range(0, data.size()).forEach(t -> rows.get((int) data.get(keys.by(), t) - 1).add(t));
    List<SeriesModel> models = new ArrayList<>();
    List<PanelGraph.Alone> alone = new ArrayList<>();
    IntStream.Builder presample = IntStream.builder();
    IntStream.Builder modelled = IntStream.builder();
    Recipe ofUnit = recipe.ofUnit();
    for (String name : names) {
      int[] own = rows.get(models.size()).build().toArray();
      Observations ownData = select(data, own, column -> !column.equals(keys.by()));
      if (models.isEmpty()) {
        ofUnit =
            PanelRegimes.withSharedCuts(
                ofUnit, keys, data, each -> unit(each, keys, name, ownData));
      }
      SeriesModel model =
          PanelRegimes.ordered(unit(ofUnit, keys, name, ownData), keys, models.isEmpty());
      if (!models.isEmpty()
          && PanelRegimes.shares(model, keys, Outline.Kind.DATE)
          && own.length != models.get(0).data().size()) {
        throw keys.place().error(UNEQUAL_DATES.formatted(keys.by() + "=" + name));
      }
      if (BreakLaw.withSampledCount(model.graph()).isPresent()) {
        throw keys.place()
            .error("a panel cannot have a sampled count of regimes. Give it a number.");
      }
      models.add(model);
      alone.add(
          new PanelGraph.Alone(
              name,
              model.graph(),
              model.rows(),
              Maps.filterKeys(model.samplers(), b -> !keys.shares(b))));
      for (int t = 0; t < own.length; t++) {
        (t < model.outline().presample() ? presample : modelled).add(own[t]);
      }
    }
    PanelGraph graph =
        keys.place().attempt(() -> PanelGraph.of(alone, block -> keys.shares(block.name())));
    int[] order = IntStream.concat(presample.build(), modelled.build()).toArray();
    Observations arranged = select(data, order, any -> true);
    for (String name : data.constantNames()) {
      arranged = arranged.withConstant(name, data.constant(name).orElseThrow());
    }
    Set<SeriesModel.PriorLine> priors = new LinkedHashSet<>();
    for (int u = 0; u < models.size(); u++) {
      for (SeriesModel.PriorLine line : models.get(u).priors()) {
        String name =
            Block.inUnit(line.parameter(), keys.shares(line.parameter()) ? "" : names.get(u));
        priors.add(new SeriesModel.PriorLine(name, line.law(), line.isDefault()));
      }
    }
    Panel panel = new Panel(keys.by(), List.copyOf(models), graph.units(), order);
    Map<String, String> samplers = Maps.filterKeys(models.get(0).samplers(), keys::shares);
    return new SeriesModel(recipe, arranged, panel, graph.graph(), List.copyOf(priors), samplers);
  }

  /** The units' names, in the order of their numbers. */
  public static List<String> names(String by, Observations data) {
    return data.constantNames().stream()
        .filter(name -> name.startsWith(by + "="))
        .map(name -> name.substring(by.length() + 1))
        .toList();
  }

  /** A panel of so many units that all have the same rows. */
  public static Observations copies(String by, Observations unit, int count) {
    int size = unit.size();
    Observations all =
        select(unit, IntStream.range(0, count * size).map(t -> t % size).toArray(), any -> true);
    all =
        all.with(
            by, IntStream.range(0, count * size).map(t -> 1 + t / size).asDoubleStream().toArray());
    for (int u = 0; u < count; u++) {
      all =
          all.withConstant(
              by + "=" + (char) ('A' + u), new NamedArray(new int[0], new double[] {u + 1}));
    }
    return all;
  }

  private static SeriesModel unit(Recipe recipe, PanelKeys keys, String name, Observations data) {
    SeriesModel model;
    try {
      model = recipe.on(data);
    } catch (ModelException e) {
      throw new ModelException(keys.by() + "=" + name + ": " + e.getMessage(), e);
    }
    for (String shared : keys.shared()) {
      List<Block> blocks =
          model.graph().blocks().stream()
              .filter(b -> b.name().equals(shared) || b.family().equals(shared))
              .toList();
      if (blocks.isEmpty()) {
        throw keys.place()
            .error(
                "'"
                    + shared
                    + "' cannot be shared as it stands. Give it a prior of your own, or share its"
                    + " whole array.");
      }
      if (!blocks.stream().allMatch(Block::isParameter)) {
        throw keys.place()
            .error(
                "'"
                    + shared
                    + "' cannot be shared, since it has a value for each of a unit's rows.");
      }
    }
    return model;
  }

  private static Observations select(Observations data, int[] rows, Predicate<String> columns) {
    Observations some = Observations.none();
    for (String name : data.names().stream().filter(columns).toList()) {
      double[] all = data.shared(name);
      some = some.with(name, Arrays.stream(rows).mapToDouble(t -> all[t]).toArray());
    }
    return some;
  }

  /** The column that names the units. */
  public String by() {
    return by;
  }

  public List<String> names() {
    return units.stream().map(Unit::name).toList();
  }

  /** For each row of the bound panel, its place in the data that were given. */
  public int[] order() {
    return order.clone();
  }

  /** One unit's model, in which the shared parameters are its own. */
  public SeriesModel model(String name) {
    if (!names().contains(name)) {
      throw new ModelException(
          "The panel has no unit '" + name + "'. " + Spelling.suggest(name, names()));
    }
    return models.get(names().indexOf(name));
  }

  /** The first unit's model. All have the same form. */
  public SeriesModel first() {
    return models.get(0);
  }

  /** The panel's block that one of a unit's {@link #model} stands for. */
  public Block blockOf(String name, Block own) {
    return units.get(names().indexOf(name)).inPanel(own);
  }

  /** Hands the free blocks of a state of one unit's {@link #model} to a state of the panel. */
  public void write(String name, State own, State panel) {
    units.get(names().indexOf(name)).write(own, panel);
  }

  /** Brings a state of one unit's {@link #model} to a state of the panel. */
  public void read(String name, State panel, State own) {
    units.get(names().indexOf(name)).read(panel, own);
  }

  /** The panel's rows, with a posterior draw's values in any gaps. */
  Rows rows(State draw) {
    double[][] all = new double[order.length][];
    for (int u = 0; u < units.size(); u++) {
      SeriesModel model = models.get(u);
      Rows own = model.gaps().isPresent() ? model.table(stateOf(u, draw)) : model.table();
      int[] places = places(u);
      for (int t = 0; t < places.length; t++) {
        all[places[t]] = Doubles.concat(own.row(t), new double[] {u + 1});
      }
    }
    return new Rows() {
      @Override
      public int size() {
        return all.length;
      }

      @Override
      public double[] row(int t) {
        return all[t].clone();
      }
    };
  }

  /** Gives a state the values that the panel's series, as [series][row], have in the gaps. */
  void storeGaps(double[][] series, State state) {
    for (int u = 0; u < units.size(); u++) {
      if (models.get(u).gaps().isPresent()) {
        int[] places = places(u);
        double[][] own = new double[series.length][];
        Arrays.setAll(own, k -> Arrays.stream(places).mapToDouble(t -> series[k][t]).toArray());
        State ofUnit = stateOf(u, state);
        models.get(u).storeGaps(own, ofUnit);
        units.get(u).write(ofUnit, state);
      }
    }
  }

  /** Where each of a unit's rows, presample included, lies among the panel's. */
  public int[] places(String name) {
    return places(names().indexOf(name));
  }

  private int[] places(int unit) {
    List<SeriesModel> earlier = models.subList(0, unit);
    int early = earlier.stream().mapToInt(model -> model.outline().presample()).sum();
    int late = outline.presample() + earlier.stream().mapToInt(SeriesModel::rows).sum();
    SeriesModel own = models.get(unit);
    return IntStream.concat(
            IntStream.range(early, early + own.outline().presample()),
            IntStream.range(late, late + own.rows()))
        .toArray();
  }

  private State stateOf(int unit, State panel) {
    return units.get(unit).read(panel, models.get(unit).graph().newState());
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public Filter start(State parameters, int length) {
    return filter(parameters, (model, own) -> model.dynamics().start(own, model.data().size()));
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return filter(draw, (model, own) -> model.dynamics().startGiven(own, model.data().size()));
  }

  private Filter filter(State panel, BiFunction<SeriesModel, State, Filter> start) {
    Filter[] filters = new Filter[units.size()];
    Arrays.setAll(filters, u -> start.apply(models.get(u), stateOf(u, panel)));
    return new UnitFilters(filters, 0);
  }

  /** Hands each row to the filter of the unit that its last column names. */
  private final class UnitFilters implements Filter {
    private final Filter[] filters;
    private double[] lastRow = {};
    private int last;

    UnitFilters(Filter[] filters, int last) {
      this.filters = filters;
      this.last = last;
    }

    private Filter of(double[] row) {
      last = (int) row[row.length - 1] - 1;
      lastRow = row.clone();
      return filters[last];
    }

    private static double[] own(double[] row) {
      return Arrays.copyOf(row, row.length - 1);
    }

    @Override
    public RowLaw next(double[] row) {
      RowLaw law = of(row).next(own(row));
      return new RowLaw() {
        @Override
        public int size() {
          return law.size();
        }

        @Override
        public Distribution of(int series, double[] values) {
          return law.of(series, own(values));
        }
      };
    }

    @Override
    public void advance(double[] row) {
      of(row).advance(own(row));
    }

    @Override
    public double observe(double[] row, UniformRandomProvider random) {
      return of(row).observe(own(row), random);
    }

    @Override
    public void simulate(double[] row, UniformRandomProvider random) {
      double[] own = own(row);
      of(row).simulate(own, random);
      System.arraycopy(own, 0, row, 0, own.length);
    }

    @Override
    public Filter copy() {
      return new UnitFilters(Arrays.stream(filters).map(Filter::copy).toArray(Filter[]::new), last);
    }

    @Override
    public int regime() {
      return filters[last].regime();
    }

    /** A unit without gaps is its own completed series. */
    @Override
    public double state(int index) {
      int own = models.get(last).outline().states().size();
      return index < own ? filters[last].state(index) : lastRow[index - own];
    }

    @Override
    public void storeLatent(State state) {
      for (int u = 0; u < filters.length; u++) {
        if (models.get(u).graph().blocks().stream().anyMatch(Block::isLatent)) {
          State own = stateOf(u, state);
          filters[u].storeLatent(own);
          units.get(u).write(own, state);
        }
      }
    }
  }
}
