package regimen.zoo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import regimen.language.BoundProgram;
import regimen.language.Program;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.Spelling;

/** A model that its file gives as equations. */
final class WrittenForm implements Form {
  static final String KEY = "equations";
  static final List<String> KEYS = List.of(KEY, "keep", Start.KEY);
  private static final int STAND_IN_ROWS = 10_000;

  private final Setting text;
  private final Program program;
  private final Start start;
  // The program with any unknown past written out.
  private final Program whole;
  private final List<String> keep;
  private final int presample;
  private final Set<String> defined;
  // By the names in the data, which decide what is observed.
  private final Map<List<String>, Integer> presamples = new ConcurrentHashMap<>();

  WrittenForm(Map<String, Setting> keys) {
    Setting absent = Setting.of("", "");
    text = keys.getOrDefault(KEY, absent);
    if (text.isList() || text.isNone()) {
      throw text.error(
          "equations must be text: write 'equations: |', then one to a line, indented.");
    }
    program = Program.parse(text.text(), text::placeOfLine);
    start = Start.of(keys);
    if (start != Start.ZERO && !program.hasMemory()) {
      throw keys.getOrDefault(Start.KEY, absent)
          .error(
              "in a written model, 'start' concerns memory(z, d), and this one has none. To leave"
                  + " the start of a recursion unknown, give it a law, as in e[1] ~ normal(0,"
                  + " sigma).");
    }
    whole = start == Start.ZERO ? program : program.withUnknownStart();
    keep = keys.getOrDefault("keep", absent).items().stream().map(Setting::text).toList();
    presample = Form.presample(keys);
    defined = keys.getOrDefault("columns", absent).entries().keySet();
  }

  Program program() {
    return program;
  }

  @Override
  public List<String> keys() {
    return program.hasMemory() ? KEYS : KEYS.subList(0, KEYS.indexOf(Start.KEY));
  }

  @Override
  public boolean startsFromZero() {
    return start == Start.ZERO && program.hasMemory();
  }

  @Override
  public Map<String, Setting> columns() {
    Map<String, Setting> columns = new LinkedHashMap<>();
    Stream.concat(
            program.inputs().stream(), program.observable().stream().filter(defined::contains))
        .forEach(name -> columns.put(name, text));
    columns.remove(Observations.Y);
    return columns;
  }

  @Override
  public List<String> optionalColumns() {
    return program.observable().stream()
        .filter(name -> !name.equals(Observations.Y) && !defined.contains(name))
        .toList();
  }

  @Override
  public List<String> observed() {
    return program.hasRows() ? List.copyOf(program.drawnSeries()) : List.of(Observations.Y);
  }

  @Override
  public int unscoredRows(Recipe recipe, Optional<Observations> data) {
    List<String> names = data.map(Observations::names).orElse(List.of());
    return presamples.computeIfAbsent(
        names,
        any -> {
          Observations some = data.orElseGet(() -> StandIns.of(recipe, STAND_IN_ROWS));
          return bind(recipe, some).outline().presample();
        });
  }

  @Override
  public List<String> blockNames() {
    return List.copyOf(program.parameterNames());
  }

  /** An array's size may depend on the data, so its elements are looked up once they are known. */
  @Override
  public List<String> matching(String key, List<String> names) {
    return names.contains(key.replaceFirst("\\[.*", "")) ? List.of(key) : List.of();
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public List<String> plugins() {
    return List.of();
  }

  @Override
  public List<String> yaml() {
    List<String> lines = new ArrayList<>(List.of(KEY + ": |2"));
    text.text().lines().forEach(line -> lines.add(line.isBlank() ? "" : "  " + line));
    lines.add("presample: " + presample);
    lines.addAll(start.yaml());
    if (!keep.isEmpty()) {
      lines.add("keep: " + keep.stream().map(YamlText::quote).toList());
    }
    return lines;
  }

  @Override
  public List<String> equationText() {
    return Stream.concat(program.equations().stream(), start.yaml().stream()).toList();
  }

  @Override
  public SeriesModel bind(Recipe recipe, Observations data) {
    Map<String, String> priors = new LinkedHashMap<>();
    recipe.priors().forEach((name, law) -> priors.put(name, PriorBook.text(law)));
    BoundProgram bound = whole.bind(data, new Program.Options(presample, priors, keep));
    List<String> blocks = bound.graph().blocks().stream().map(Block::name).toList();
    Map<String, String> samplers = new LinkedHashMap<>();
    recipe
        .samplers()
        .forEach(
            (key, kernel) -> {
              for (String block : blocksOf(key, blocks)) {
                samplers.merge(block, kernel, (a, b) -> key.equals(block) ? b : a);
              }
            });
    List<SeriesModel.PriorLine> lines =
        bound.priors().stream()
            .map(
                prior ->
                    new SeriesModel.PriorLine(prior.parameter(), prior.law(), prior.isDefault()))
            .toList();
    return new SeriesModel(
        recipe, data, bound.dynamics(), bound.graph(), lines, samplers, Optional.of(bound));
  }

  private List<String> blocksOf(String key, List<String> blocks) {
    List<String> named = Form.super.matching(key, blocks);
    if (named.isEmpty()) {
      throw text.error(
          "samplers names '%s', which is no block. %s"
              .formatted(key, Spelling.suggest(key, blocks)));
    }
    return named;
  }
}
