package regimen.zoo;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.spec.Catalogue;
import regimen.spec.Internal;
import regimen.spec.Named;

/** A part as a model file names it: {@code word} or {@code word(argument, ...)}. */
@Internal
public record Call(String word, List<String> arguments, Setting source) {
  private static final Pattern FORM = Pattern.compile("([\\w-]+)\\((.*)\\)");

  public static Call of(Setting setting) {
    Matcher call = FORM.matcher(setting.text());
    if (!call.matches()) {
      return new Call(setting.text(), List.of(), setting);
    }
    String inside = call.group(2);
    return new Call(
        call.group(1),
        inside.isBlank() ? List.of() : List.of(inside.strip().split(",", -1)),
        setting);
  }

  public static boolean isWritten(Setting setting) {
    return FORM.matcher(setting.text()).matches();
  }

  /** The registered part of this name. {@code key} says where it stands, for the error. */
  public <T extends Named> T find(Class<T> kind, String key) {
    Catalogue catalogue = Catalogue.current();
    Optional<T> part =
        catalogue.find(kind, word).or(() -> catalogue.find(kind, word.toLowerCase(Locale.ROOT)));
    return part.orElseThrow(
        () -> source.error("%s cannot be '%s'. %s", key, word, catalogue.suggest(kind, word)));
  }
}
