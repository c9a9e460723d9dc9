package regimen.zoo;

import java.util.List;
import regimen.spec.Internal;

/** What a model lacks that could mend each fault of its residuals, in words. */
@Internal
public record Remedies(
    List<String> autocorrelation, List<String> clustering, List<String> noiseLaw) {
  /** For a model whose equations may already hold any remedy, in any form. */
  static final Remedies NONE = new Remedies(List.of(), List.of(), List.of());

  public static Remedies of(Recipe recipe) {
    return recipe.form().remedies();
  }
}
