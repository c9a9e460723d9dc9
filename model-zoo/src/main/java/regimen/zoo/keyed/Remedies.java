package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.List;
import regimen.zoo.Recipe;

/**
 * What a keyed model lacks that could mend each fault of its residuals. Nothing is offered for a
 * written model, whose equations may already hold it in any form.
 */
public record Remedies(
    List<String> autocorrelation, List<String> clustering, List<String> noiseLaw) {

  public static Remedies of(Recipe recipe) {
    Remedies remedies = new Remedies(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    if (recipe.form() instanceof Structure model) {
      boolean arma = model.arma().p() + model.arma().q() > 0;
      remedies.autocorrelation.add(arma ? "higher ARMA orders" : "ARMA terms");
      offer(remedies.autocorrelation, model.memory().isEmpty(), "long memory");
      offer(
          remedies.clustering, model.variance().part() == BuiltInVariance.CONSTANT, "GARCH terms");
      offer(
          remedies.clustering, model.variance().part() == BuiltInVariance.GARCH, "a leverage term");
      offer(remedies.clustering, !model.switches("sigma2"), "a variance that switches");
      offer(remedies.noiseLaw, model.noise().part() == BuiltInNoise.NORMAL, "Student noise");
      remedies.noiseLaw.add("another transform");
    }
    return remedies;
  }

  private static void offer(List<String> remedies, boolean lacking, String remedy) {
    if (lacking) {
      remedies.add(remedy);
    }
  }
}
