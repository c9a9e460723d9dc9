package regimen.zoo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;
import org.yaml.snakeyaml.scanner.ScannerException;
import regimen.spec.Internal;
import regimen.spec.ModelException;

/** Reads YAML into settings. It only composes the tree, so a file can name no class to build. */
@Internal
public final class YamlText {
  private static final int MAX_NESTING = 16;
  private static final int MAX_VALUES = 100_000;

  private final IntFunction<String> places;
  private int values;

  private YamlText(IntFunction<String> places) {
    this.places = places;
  }

  /** Parses text; {@code places} describes a line, counted from one, for error messages. */
  static Setting parse(String text, IntFunction<String> places) {
    try {
      Node root = compose(TypedYaml.cleaned(text));
      return root == null
          ? Setting.of("", places.apply(1))
          : new YamlText(places).convert(root, root, 0);
    } catch (MarkedYAMLException e) {
      String advice =
          String.valueOf(e.getProblem()).contains("TAB")
              ? "Indent with spaces alone."
              : "Inside { } or [ ], quote anything with brackets.";
      throw new ModelException(
          "%s: this is not valid YAML (%s). %s"
              .formatted(places.apply(e.getProblemMark().getLine() + 1), e.getProblem(), advice),
          e);
    } catch (YAMLException e) {
      throw new ModelException(places.apply(1) + " onwards: not valid YAML: " + e.getMessage(), e);
    }
  }

  private static @Nullable Node compose(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(MAX_NESTING);
    // What aliases expand to is counted among the values.
    options.setMaxAliasesForCollections(MAX_VALUES);
    Function<String, Composer> composer =
        yaml ->
            new Composer(new ParserImpl(new StreamReader(yaml), options), new Resolver(), options);
    try {
      return composer.apply(text).getSingleNode();
    } catch (ScannerException e) {
      return composer.apply(TypedYaml.relaxed(text)).getSingleNode();
    }
  }

  private Setting convert(Node node, Node place, int depth) {
    String origin = places.apply(place.getStartMark().getLine() + 1);
    if (depth > MAX_NESTING || ++values > MAX_VALUES) {
      throw new ModelException(
          "%s: past the limit of %d levels and %d values."
              .formatted(origin, MAX_NESTING, MAX_VALUES));
    }
    if (node instanceof SequenceNode sequence) {
      List<Setting> items =
          sequence.getValue().stream().map(n -> convert(n, n, depth + 1)).toList();
      return Setting.of(new Setting.Items(rejoinCalls(items)), origin);
    }
    if (node instanceof MappingNode mapping) {
      Map<String, Setting> entries = new LinkedHashMap<>();
      for (NodeTuple pair : mapping.getValue()) {
        Setting key = convert(pair.getKeyNode(), pair.getKeyNode(), depth + 1);
        if (entries.put(key.text(), convert(pair.getValueNode(), pair.getKeyNode(), depth + 1))
            != null) {
          throw key.error("'" + key.text() + "' is given twice.");
        }
      }
      return Setting.mapping(merged(entries), origin);
    }
    if (place instanceof ScalarNode key
        && key.getValue().equals(WrittenForm.KEY)
        && ((ScalarNode) node).getScalarStyle() == ScalarStyle.LITERAL) {
      int above = node.getStartMark().getLine() + 1;
      String text = ((ScalarNode) node).getValue().stripTrailing();
      return Setting.of(new Setting.Lines(text, line -> places.apply(above + line)), origin);
    }
    return Setting.of(
        node.getTag().equals(Tag.NULL) ? "" : ((ScalarNode) node).getValue().strip(), origin);
  }

  /** Puts in the mappings under the merge key. Own keys win, and then the earlier mapping's. */
  private static Map<String, Setting> merged(Map<String, Setting> entries) {
    Setting bases = entries.remove("<<");
    if (bases == null) {
      return entries;
    }
    Map<String, Setting> merged = new LinkedHashMap<>();
    bases.items().forEach(base -> base.entries().forEach(merged::putIfAbsent));
    merged.putAll(entries);
    return merged;
  }

  /** YAML splits an unquoted {@code [har(1,5,22)]} at its commas; this puts it together again. */
  private static List<Setting> rejoinCalls(List<Setting> items) {
    List<Setting> joined = new ArrayList<>();
    for (Setting item : items) {
      int last = joined.size() - 1;
      if (last >= 0
          && joined.get(last).value() instanceof String open
          && open.matches("\\w+\\([^)]*")) {
        joined.set(last, Setting.of(open + "," + item.text(), joined.get(last).origin()));
      } else {
        joined.add(item);
      }
    }
    return joined;
  }

  /** Text as a double-quoted YAML scalar. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      quoted.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return quoted.append('"').toString();
  }
}
