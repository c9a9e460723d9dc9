package regimen.language.dynamics;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.interpret.Interpreter;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;

/** A model without t, as one row whose observed series are all its observed elements. */
final class CrossSection implements WrittenDynamics {
  private final Binding binding;
  private final List<Block> blocks;
  private final List<Stage> stages;
  private final List<Column> columns = new ArrayList<>();
  private final Outline outline;

  CrossSection(Binding binding, List<Rule> observed) {
    this.binding = binding;
    Flow flow = binding.analysis().plain();
    blocks = binding.blocks(Flow.arguments(observed));
    // What is known from the observations must be found again for other values of them.
    List<Rule> definitions =
        flow.definitions(Flow.arguments(observed)).stream()
            .filter(
                rule ->
                    !rule.variable().isKnown()
                        || !flow.reads(rule.arguments(), Variable.Role.OBSERVED).isEmpty())
            .toList();
    stages = binding.analysis().stages(joined(definitions, observed), flow);
    Interpreter interpreter = new Interpreter();
    for (Stage stage : stages) {
      interpreter.visit(
          stage,
          rule -> {
            if (!rule.isDefinition()) {
              columns.add(new Column(rule.variable(), interpreter.cell(rule.target())));
            }
          });
    }
    outline = Outline.of(columns.stream().map(Column::name).toArray(String[]::new));
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public Filter start(State parameters, int length) {
    Interpreter interpreter = new Interpreter();
    binding.parameters().load(blocks, parameters, interpreter);
    return new Row(interpreter);
  }

  private final class Row implements Filter, RowLaw {
    private final Interpreter interpreter;
    // The rule and the arguments of each element's law, given the row that was last gone through.
    private final Rule[] rules = new Rule[columns.size()];
    private final double[][] arguments = new double[columns.size()][];
    private double[] seen = {};

    Row(Interpreter interpreter) {
      this.interpreter = interpreter;
    }

    @Override
    public RowLaw next(double[] row) {
      return this;
    }

    @Override
    public void advance(double[] row) {}

    @Override
    public Filter copy() {
      return this;
    }

    @Override
    public int size() {
      return rules.length;
    }

    @Override
    public Distribution of(int series, double[] row) {
      if (seen.length == 0 || !Arrays.equals(seen, 0, series, row, 0, series)) {
        pass(row, k -> row[k]);
      }
      return law(series);
    }

    @Override
    public void draw(double[] row, UniformRandomProvider random) {
      pass(row, k -> law(k).draw(random));
    }

    private Distribution law(int k) {
      try {
        return rules[k].law().of(arguments[k]);
      } catch (ModelException invalid) {
        throw rules[k]
            .at()
            .error(
                "The law of %s is not valid. %s"
                    .formatted(columns.get(k).name(), invalid.getMessage()));
      }
    }

    private void pass(double[] row, IntToDoubleFunction value) {
      int[] next = {0};
      seen = new double[0];
      interpreter.run(
          stages,
          rule -> {
            int k = next[0]++;
            rules[k] = rule;
            arguments[k] = interpreter.values(rule.arguments());
            row[k] = value.applyAsDouble(k);
            interpreter.store(rule, row[k]);
          });
      seen = row.clone();
    }
  }
}
