package regimen.language;

import static regimen.language.tree.Sequences.joined;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.dynamics.Column;
import regimen.language.dynamics.WrittenDynamics;
import regimen.language.graph.Graph;
import regimen.language.regime.Labels;
import regimen.language.regime.Obstacle;
import regimen.language.regime.RegimeLaws;
import regimen.language.resolve.Dataset;
import regimen.language.resolve.Overrides;
import regimen.language.resolve.Resolver;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Statement;
import regimen.language.tree.Equations;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.likelihood.NamedArray;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Rows;

/** A written model with its data: a graph for samplers, and dynamics for forecasts. Immutable. */
public final class BoundProgram {
  private final List<Statement> statements;
  private final Observations data;
  private final Overrides overrides;
  private final Analysis analysis;
  private final Graph graph;
  private final WrittenDynamics dynamics;
  private final Function<UnaryOperator<Equations>, BoundProgram> rebinding;
  private final Optional<String> noPath;

  /** A prior as it was written, with its range if it has one, or a default from the data. */
  public record PriorLine(String parameter, String law, boolean isDefault) {
    public PriorLine(String parameter, String law) {
      this(parameter, law, false);
    }
  }

  /** Labels that follow the observations are summed out, unless that would change the model. */
  static BoundProgram of(List<Statement> statements, Observations data, Program.Options options) {
    Optional<List<Statement>> byRow = Labels.asChains(statements, dataset(data));
    try {
      if (byRow.isPresent()) {
        BoundProgram summed =
            new BoundProgram(
                statements, byRow.get(), data, options, UnaryOperator.identity(), null);
        if (summed.analysis.presample() == 0) {
          return summed;
        }
      }
    } catch (ModelException | Obstacle expected) {
      // They are read in a way that no chain can be, so they stay parameters.
    }
    try {
      return new BoundProgram(
          statements, statements, data, options, UnaryOperator.identity(), null);
    } catch (Obstacle obstacle) {
      return new BoundProgram(
          statements, statements, data, options, UnaryOperator.identity(), obstacle.getMessage());
    }
  }

  /** Latent chains share one path, unless there is a reason why they cannot. */
  private BoundProgram(
      List<Statement> statements,
      List<Statement> meaning,
      Observations data,
      Program.Options options,
      UnaryOperator<Equations> change,
      @Nullable String noPath) {
    this.noPath = Optional.ofNullable(noPath);
    rebinding = other -> new BoundProgram(statements, meaning, data, options, other, noPath);
    this.statements = statements;
    this.data = data;
    overrides = new Overrides(options.priors());
    RegimeLaws laws = new RegimeLaws(meaning);
    analysis =
        new Analysis(
            change.apply(
                Resolver.resolve(laws.statements(), dataset(data), overrides, noPath == null)),
            options.presample(),
            laws.held());
    List<Variable> kept =
        options.keep().stream().distinct().flatMap(name -> kept(name).stream()).toList();
    graph = new Graph(analysis, laws, kept, statements.get(statements.size() - 1).at());
    dynamics = graph.dynamics(kept.stream().filter(Variable::isSeries).toList());
  }

  /** The same text and data, compiled with a change to the resolved equations. */
  BoundProgram rewritten(UnaryOperator<Equations> change) {
    return rebinding.apply(change);
  }

  Analysis analysis() {
    return analysis;
  }

  private static Dataset dataset(Observations data) {
    Map<String, Dataset.Array> arrays = new LinkedHashMap<>();
    for (String name : data.constantNames()) {
      NamedArray array = data.constant(name).orElseThrow();
      arrays.put(name, Dataset.Array.of(array.values(), array.shape()));
    }
    data.names()
        .forEach(name -> arrays.put(name, Dataset.Array.of(data.shared(name), data.size())));
    return new Dataset(arrays, new LinkedHashSet<>(data.names()));
  }

  private List<Variable> kept(String name) {
    List<Variable> derived =
        analysis.equations().rules().stream()
            .filter(rule -> rule.isDefinition() || (rule.isByRow() && !rule.variable().isKnown()))
            .map(Rule::variable)
            .filter(v -> !v.isHidden())
            .distinct()
            .toList();
    List<Variable> kept =
        derived.stream().filter(v -> Overrides.family(v.name()).equals(name)).toList();
    if (kept.isEmpty()) {
      List<String> valid =
          derived.stream().map(v -> Overrides.family(v.name())).distinct().toList();
      throw new ModelException(
          "keep names %s, which the equations do not define with =. %s"
              .formatted(name, Spelling.suggest(name, valid)));
    }
    return kept;
  }

  public Model graph() {
    return graph.model();
  }

  /** A model without t has one row, whose observed series are all its observed elements. */
  public Dynamics dynamics() {
    return dynamics;
  }

  /** The data, in the columns of the dynamics' outline. */
  public Rows table() {
    List<Column> columns = dynamics.columns();
    int size = isByRow() ? analysis.rows() : 1;
    return new Rows() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public double[] row(int t) {
        double[] row = new double[columns.size()];
        Arrays.setAll(row, c -> columns.get(c).at(t));
        return row;
      }
    };
  }

  private boolean isByRow() {
    return dynamics.columns().get(0).variable().isSeries();
  }

  /** The number of modelled rows or, without t, of observed elements. */
  public int rows() {
    return isByRow() ? analysis.rows() - analysis.presample() : dynamics.columns().size();
  }

  /** The data with other values of the outline's observed series, each given row by row. */
  public Observations withObserved(double[][] series) {
    Map<String, Dataset.Array> arrays = dataset(data).arrays();
    Map<String, double[]> changed = new LinkedHashMap<>();
    for (int k = 0; k < series.length; k++) {
      Column column = dynamics.columns().get(k);
      String name = Overrides.family(column.name());
      Dataset.Array array = Objects.requireNonNull(arrays.get(name));
      double[] values = changed.computeIfAbsent(name, key -> array.values().array().clone());
      int first = column.cell() + column.variable().member();
      for (int t = 0; t < series[k].length; t++) {
        values[first + t * (values.length / series[k].length)] = series[k][t];
      }
    }
    Observations result = data;
    for (Map.Entry<String, double[]> entry : changed.entrySet()) {
      String name = entry.getKey();
      NamedArray old = data.constant(name).orElse(null);
      result =
          old == null
              ? result
              : result.withConstant(name, new NamedArray(old.shape(), entry.getValue()));
      result = data.names().contains(name) ? result.with(name, entry.getValue()) : result;
    }
    return result;
  }

  /** What the compiler found, and which lines stand in the way of a better plan. */
  public List<String> findings() {
    return graph.findings(noPath);
  }

  /** What is valid but may not be meant. Each shows its line. */
  public List<String> warnings() {
    return joined(analysis.warnings(), graph.warnings());
  }

  /** The priors in the order of the text, with those that the options replace. */
  public List<PriorLine> priors() {
    Set<String> parameters =
        graph().blocks().stream()
            .filter(Block::isParameter)
            .map(Block::family)
            .collect(Collectors.toSet());
    Set<PriorLine> lines = new LinkedHashSet<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Draw draw
          && parameters.contains(draw.targets().get(0).name())) {
        String name = draw.targets().get(0).name();
        String[] sides = Printer.text(draw).split(" ~ ", 2);
        if (!overrides.all().containsKey(name) && !overrides.all().containsKey(sides[0])) {
          lines.add(new PriorLine(sides[0], sides[1]));
        }
        overrides.all().entrySet().stream()
            .filter(entry -> Overrides.family(entry.getKey()).equals(name))
            .forEach(entry -> lines.add(new PriorLine(entry.getKey(), lawText(entry.getValue()))));
      }
    }
    // Thresholds and break dates need no statement.
    overrides.all().forEach((name, law) -> lines.add(new PriorLine(name, lawText(law))));
    graph.defaultPriors().forEach((name, law) -> lines.add(new PriorLine(name, law, true)));
    return List.copyOf(lines);
  }

  private static String lawText(Expression.Call law) {
    return Printer.text(
        law.name().equals("fixed") && law.parts().size() == 1 ? law.parts().get(0) : law);
  }

  /** The plug-ins whose laws or functions it uses, in alphabetical order. */
  public List<String> plugins() {
    return List.copyOf(analysis.equations().plugins());
  }

  /** If a prior is flat, the message for what needs draws from it: evidence, simulate and check. */
  public Optional<String> improperPrior() {
    return graph.improperPrior();
  }
}
