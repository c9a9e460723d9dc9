package regimen.spec;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of every {@link Plugin} that a class loader sees, by kind and name. This is the only
 * way from a model file to code: a file can never name a class.
 */
public final class Catalogue {
  private static final Pattern WORD = Pattern.compile("[a-z][a-z0-9_-]*");
  private static final Map<ClassLoader, SoftReference<Catalogue>> LOADED = new WeakHashMap<>();

  private final List<Entry> entries = new ArrayList<>();

  /** Marks a kind of part of which none is built in. */
  @Internal
  @Retention(RetentionPolicy.RUNTIME)
  public @interface PluginsOnly {}

  /** A part, and the name of the plug-in that adds it. */
  public record Entry(String plugin, Named part) {
    public boolean isBuiltIn() {
      return plugin.equals(Plugin.BUILT_IN);
    }
  }

  private Catalogue(ClassLoader loader) {
    try {
      for (Plugin plugin : ServiceLoader.load(Plugin.class, loader)) {
        for (Named part : plugin.parts()) {
          if (!WORD.matcher(part.word()).matches()) {
            throw new ModelException(
                "'%s' must be a lower-case letter, then such letters, digits, '_' or '-'"
                    .formatted(part.word()));
          }
          entries.add(new Entry(plugin.name(), part));
        }
      }
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      String cause = e.getCause() == null ? "" : ": " + e.getCause();
      throw new ModelException(
          "Cannot load a plug-in (%s%s). Mend it, and build it against this version of Regimen."
              .formatted(e instanceof ModelException ? e.getMessage() : e, cause),
          e);
    }
  }

  /** The catalogue of this thread's context class loader, which new threads inherit. */
  public static Catalogue current() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader loader = seesRegimen(context) ? context : Plugin.class.getClassLoader();
    synchronized (LOADED) {
      SoftReference<Catalogue> kept = LOADED.get(loader);
      Catalogue catalogue = kept == null ? null : kept.get();
      if (catalogue == null) {
        catalogue = new Catalogue(loader);
        LOADED.put(loader, new SoftReference<>(catalogue));
      }
      return catalogue;
    }
  }

  private static boolean seesRegimen(@Nullable ClassLoader loader) {
    try {
      return Class.forName(Plugin.class.getName(), false, loader) == Plugin.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** The names of one kind of part, such as {@code PriorLaw.class}. */
  public List<String> words(Class<? extends Named> kind) {
    return List.copyOf(byWord(kind).keySet());
  }

  public <T extends Named> Optional<T> find(Class<T> kind, String word) {
    return Optional.ofNullable(byWord(kind).get(word)).map(entry -> kind.cast(entry.part()));
  }

  /** The plug-in that adds a part; empty if the part is built in or unknown. */
  public Optional<String> pluginOf(Class<? extends Named> kind, String word) {
    return Optional.ofNullable(byWord(kind).get(word))
        .filter(entry -> !entry.isBuiltIn())
        .map(Entry::plugin);
  }

  /** What to tell someone who wrote an unknown name. */
  public String suggest(Class<? extends Named> kind, String word) {
    return Spelling.suggest(word, words(kind)) + " If a plug-in adds it, give --plugins JAR.";
  }

  private static boolean givesWay(Entry entry, Entry other) {
    return entry.isBuiltIn() && entry.part().givesWay() && !other.isBuiltIn();
  }

  private Map<String, Entry> byWord(Class<? extends Named> kind) {
    Map<String, Entry> found = new LinkedHashMap<>();
    boolean builtIn = false;
    for (Entry entry : entries) {
      if (kind.isInstance(entry.part())) {
        builtIn |= entry.isBuiltIn();
        Entry other = found.putIfAbsent(entry.part().word(), entry);
        if (other != null && givesWay(other, entry)) {
          found.put(entry.part().word(), entry);
        } else if (other != null && !givesWay(entry, other)) {
          throw new ModelException(
              "'%s' and '%s' both add a %s named '%s'. Rename one, or leave a plug-in out."
                  .formatted(
                      other.plugin(), entry.plugin(), kind.getSimpleName(), entry.part().word()));
        }
      }
    }
    if (!builtIn && !kind.isAnnotationPresent(PluginsOnly.class)) {
      throw new ModelException(
          "No built-in %s is registered. A class path or merged jar must keep the lines of every"
                  .formatted(kind.getSimpleName())
              + " module's META-INF/services/regimen.spec.Plugin.");
    }
    return found;
  }
}
