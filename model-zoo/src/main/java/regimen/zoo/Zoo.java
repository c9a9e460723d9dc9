package regimen.zoo;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import regimen.likelihood.part.DynamicsModel;
import regimen.spec.Catalogue;
import regimen.spec.ModelException;
import regimen.spec.Spelling;

/** The named models, and the way from a name or a file to a {@link Recipe}. */
public final class Zoo {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_EXTENDS = 16;
  private static final List<String> NAMES =
      List.of(
          "arfima",
          "arfima-garch",
          "har",
          "garch",
          "gjr",
          "setar",
          "tarma",
          "tarfi",
          "tarfima",
          "fi-setar",
          "threshold-har",
          "ms",
          "ms-har",
          "ms-garch",
          "ms-arfima",
          "cp",
          "cp-har",
          "cp-arfima",
          "cp-arfima-garch",
          "hamilton",
          "ms-tvtp",
          "fi-star",
          "figarch",
          "egarch",
          "realized-garch",
          "heavy",
          "rv-forecaster",
          "sv",
          "sv-leverage",
          "long-memory-sv",
          "noisy-arfima");

  private Zoo() {}

  public static List<String> names() {
    return NAMES;
  }

  public static Recipe named(String name) {
    return parse(text(name), name);
  }

  /** A named model's file. */
  public static String text(String name) {
    if (!NAMES.contains(name)) {
      throw new ModelException(
          "The zoo has no model '" + name + "'. " + Spelling.suggest(name, NAMES));
    }
    try (InputStream in = Objects.requireNonNull(Zoo.class.getResourceAsStream(name + ".yaml"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One line on a named model: the comment that its file starts with. */
  public static String description(String name) {
    return text(name).lines().findFirst().orElse("").replaceFirst("^#\\s*", "");
  }

  /** The zoo's model of this name, or else the model file at this path, or a plug-in's model. */
  public static Recipe load(String nameOrFile) {
    return load(nameOrFile, Path.of(""), 0);
  }

  private static Recipe load(String nameOrFile, Path folder, int depth) {
    if (NAMES.contains(nameOrFile)) {
      return parse(text(nameOrFile), nameOrFile, nameOrFile, Path.of(""), depth);
    }
    if (nameOrFile.indexOf('\0') >= 0 || !Files.exists(folder.resolve(nameOrFile))) {
      if (Catalogue.current().find(DynamicsModel.class, nameOrFile).isPresent()) {
        return parse(PluginForm.KEY + ": " + nameOrFile, nameOrFile);
      }
      String plain =
          Normalizer.normalize(nameOrFile, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      if (NAMES.contains(plain)) {
        return named(plain);
      }
      throw new ModelException(
          "'%s' is neither a model in the zoo nor a file. %s"
              .formatted(nameOrFile, Spelling.suggest(nameOrFile, NAMES)));
    }
    return read(folder.resolve(nameOrFile), depth);
  }

  public static Recipe read(Path file) {
    return read(file, 0);
  }

  private static Recipe read(Path file, int depth) {
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.(ya?ml|json)$", "");
    return parse(
        contents(file, "model file"), name, file.toString(), file.resolveSibling(""), depth);
  }

  static String contents(Path file, String kind) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new ModelException("Cannot read the " + kind + " " + file + ": " + e.getMessage(), e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new ModelException(file + " is too large for a " + kind + ": the limit is 1 MB.");
    }
    return TypedYaml.decode(bytes);
  }

  /** A model from the text of a model file. Errors cite {@code name} as the file's name. */
  public static Recipe parse(String yaml, String name) {
    return parse(yaml, name, name, Path.of(""), 0);
  }

  private static Recipe parse(String yaml, String name, String source, Path folder, int depth) {
    Setting settings = YamlText.parse(yaml, line -> source + ", line " + line);
    if (settings.isText("")) {
      throw new ModelException(source + " is empty. A model file needs at least one key.");
    }
    return of(settings, name, folder, depth);
  }

  static Recipe of(Setting settings, String name, Path folder, int depth) {
    Setting base = settings.entries().get("extends");
    if (base == null) {
      return new Recipe(name, settings);
    }
    if (depth >= MAX_EXTENDS) {
      throw base.error("'extends' goes round in a circle, or more than " + MAX_EXTENDS + " deep.");
    }
    Recipe parent = base.attempt(() -> load(base.text(), folder, depth + 1));
    return parent.overlay(name, settings.without(List.of("extends")));
  }
}
