package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Flag;
import regimen.cli.shell.UsageException;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** The flags that choose a model. */
@Parameters(commandDescription = "Model")
public final class ModelFlags {
  @Parameter(
      names = "--model NAME|FILE",
      description = "A model from 'regimen models', or a model file.")
  private @Nullable String model;

  @Parameter(
      names = "--set KEY=VALUE",
      splitter = Flag.Unsplit.class,
      description = "Override a key of the model, as in regimes.count=3. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  public Recipe recipe() {
    if (model == null) {
      throw new UsageException(
          "Choose a model with --model: a model file, or a name from 'regimen models'.");
    }
    Recipe recipe = Zoo.load(model);
    return assignments.isEmpty() ? recipe : recipe.set(assignments);
  }
}
