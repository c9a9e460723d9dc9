package regimen.zoo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import regimen.spec.Spelling;

/**
 * A model file's {@code panel}.
 *
 * @param by the column that names each row's unit
 * @param shared the parameters that all units have in common
 */
record PanelKeys(String by, List<String> shared, Setting place) {
  static final String KEY = "panel";

  static PanelKeys of(Setting panel) {
    Map<String, Setting> keys = panel.entries(KEY, List.of("by", "shared"));
    Setting by = keys.get("by");
    if (by == null || by.isNone()) {
      throw panel.error("panel needs 'by', the column that names the units, as in {by: symbol}.");
    }
    Setting shared = keys.getOrDefault("shared", Setting.of("", panel.origin()));
    return new PanelKeys(by.text(), shared.items().stream().map(Setting::text).toList(), shared);
  }

  /** The shared names that are no parameters of the model, and so must be new ones with a prior. */
  List<String> newParameters(Form form, Set<String> withPriors, boolean allowed) {
    List<String> added = new ArrayList<>();
    for (String name : shared) {
      if (form.matching(name, form.blockNames()).isEmpty()) {
        if (!allowed || !withPriors.contains(name)) {
          throw place.error(
              "'%s' is shared, but is no parameter. To add it, give it a law under '%s'. %s"
                  .formatted(
                      name,
                      allowed ? "priors" : "equations",
                      Spelling.suggest(name, form.blockNames())));
        }
        added.add(name);
      }
    }
    return added;
  }

  boolean shares(String block) {
    return shared.stream().anyMatch(name -> block.equals(name) || block.startsWith(name + "["));
  }

  String yaml() {
    return "%s: {by: %s, shared: %s}\n"
        .formatted(KEY, YamlText.quote(by), shared.stream().map(YamlText::quote).toList());
  }
}
