package regimen.language.bind;

import static regimen.language.tree.Sequences.joined;

import java.util.List;
import java.util.function.Function;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.interpret.Interpreter;
import regimen.language.lower.Memories;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.spec.Block;
import regimen.spec.State;

/** An analysed model with its blocks: all that a factor or a filter is made from. Thread-safe. */
public record Binding(Analysis analysis, Parameters parameters, Memories memories) {
  /** The blocks that some terms depend on. */
  public List<Block> blocks(List<Term> terms) {
    return parameters.readBy(terms, analysis.plain());
  }

  /** The targets and the arguments of some rules with laws. */
  public static List<Term> terms(List<Rule> draws) {
    return joined(draws.stream().map(Rule::target).toList(), Flow.arguments(draws));
  }

  /** A plain way to compute some terms: it gives an interpreter that has all that they read. */
  public Function<State, Interpreter> interpreter(List<Term> terms) {
    List<Block> blocks = blocks(terms);
    List<Stage> stages = analysis.stagesFor(terms, analysis.plain());
    return state -> {
      Interpreter interpreter = new Interpreter();
      parameters.load(blocks, state, interpreter);
      interpreter.run(stages);
      return interpreter;
    };
  }
}
