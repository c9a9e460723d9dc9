package regimen.runs.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import regimen.runs.Fit;
import regimen.runs.RunException;
import regimen.sampler.Plan;
import regimen.sampler.kernel.KernelType;
import regimen.spec.Catalogue;
import regimen.spec.Internal;
import regimen.zoo.SeriesModel;

/** The plug-ins that a run needs. A folder only names them: it never makes Regimen load code. */
@Internal
public final class RunPlugins {
  private RunPlugins() {}

  static List<String> of(SeriesModel model) {
    Set<String> names = new TreeSet<>(model.plugins());
    for (Plan.Step step : Fit.planOf(model).steps()) {
      Catalogue.current().pluginOf(KernelType.class, step.kernel()).ifPresent(names::add);
    }
    return List.copyOf(names);
  }

  public static void require(Path folder, List<String> needed) {
    List<String> absent = new ArrayList<>(needed);
    Catalogue.current().entries().forEach(entry -> absent.remove(entry.plugin()));
    if (!absent.isEmpty()) {
      throw new RunException(
          "%s needs the plug-in '%s', which is not loaded. Give its jar with --plugins."
              .formatted(folder, String.join("' and '", absent)));
    }
  }
}
