package regimen.zoo.keyed;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Observations;
import regimen.likelihood.part.Part;
import regimen.likelihood.part.RegimeModel;
import regimen.likelihood.part.RegimeModel.Observed;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.Catalogue;
import regimen.spec.Interval;
import regimen.spec.Spelling;
import regimen.spec.prior.Distribution;
import regimen.zoo.Call;
import regimen.zoo.Declared;
import regimen.zoo.Needs;
import regimen.zoo.PriorBook;
import regimen.zoo.Setting;

/**
 * The {@code regimes} key of a model file, checked.
 *
 * @param count the number of regimes; if that is sampled, the most that its prior allows
 * @param variable the threshold variable; y for the other types
 * @param delays the threshold's delays; none for the other types
 */
public record RegimeRule(
    Type type,
    int count,
    boolean sampled,
    List<String> switching,
    boolean ownHistory,
    Setting variable,
    List<Integer> delays,
    double minShare,
    Optional<String> order,
    boolean chib,
    int minDuration,
    Setting source,
    Optional<Declared<Observed.Step>> observed,
    Optional<Declared<RegimeModel.Latent.Step>> latent) {

  static final int MAX_COUNT = 32;
  static final String COUNT = "count";
  static final int DEFAULT_MOST = 6;

  /** The kinds of process, each with its own keys. */
  public enum Type implements RegimeModel {
    THRESHOLD("variable", "delay", "min_share"),
    MARKOV("order"),
    CHANGEPOINT("dates", "min_duration"),
    /** A plug-in's. */
    ADDED("order");

    private final ImmutableList<String> ownKeys;

    Type(String... ownKeys) {
      this.ownKeys = ImmutableList.copyOf(ownKeys);
    }

    @Override
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    public List<String> keys() {
      return Stream.concat(Stream.of("type", "count", "switching", "history"), ownKeys.stream())
          .toList();
    }
  }

  /** The rule, or none if there is only one regime. */
  static Optional<RegimeRule> of(Setting setting, List<String> families, Setting priors) {
    if (setting.isNone()) {
      return Optional.empty();
    }
    Call call = type(setting);
    RegimeModel process = call.find(RegimeModel.class, "type");
    Type type = process instanceof Type builtIn ? builtIn : Type.ADDED;
    List<String> valid = new ArrayList<>(type.keys());
    if (process instanceof Observed) {
      valid.remove("order");
    } else if (!(process instanceof RegimeModel.Latent)) {
      if (type == Type.ADDED) {
        throw call.source()
            .error("'%s' must implement Observed or RegimeModel.Latent.", call.word());
      }
      new Needs(call, false).requireArgumentsRead();
    }
    Setting keys = setting.checked(process.word() + " regimes", valid);
    Setting given = keys.get(COUNT, "2");
    boolean sampled =
        !given.isList()
            && given.text().matches("\\p{Alpha}.*")
            && given.word("count, unless a number,", "sampled").equals("sampled");
    if (sampled && type != Type.CHANGEPOINT) {
      throw given.error(
          "only change points can have a sampled count. Weigh the counts of other regimes with"
              + " compare --vary regimes.count=1..4.");
    }
    int count = sampled ? most(priors.entries().get(COUNT)) : given.whole(COUNT, 1, MAX_COUNT);
    List<String> switching = switching(keys.get("switching", ""), families, count);
    if (count == 1) {
      return Optional.empty();
    }
    Setting share = keys.get("min_share", type == Type.THRESHOLD ? "0.1" : "0");
    if (!(share.number("min_share") >= 0 && share.number("min_share") * count <= 1)) {
      throw share.error(
          "%d regimes cannot each have a min_share of %s of the rows.", count, share.text());
    }
    return Optional.of(
        new RegimeRule(
            type,
            count,
            sampled,
            switching,
            keys.get("history", "carried").word("history", "carried", "own").equals("own"),
            keys.get("variable", Observations.Y),
            type == Type.THRESHOLD ? delays(keys.get("delay", "1")) : List.of(),
            share.number("min_share"),
            order(keys.get("order", "none"), switching),
            keys.get("dates", "uniform").word("dates", "uniform", "chib").equals("chib"),
            keys.get("min_duration", "1").whole("min_duration", 1, Integer.MAX_VALUE),
            setting,
            process instanceof Observed rule ? Optional.of(declared(rule, call)) : Optional.empty(),
            process instanceof RegimeModel.Latent chain
                ? Optional.of(declared(chain, call))
                : Optional.empty()));
  }

  /** The most regimes that the prior of a sampled count allows. */
  private static int most(@Nullable Setting prior) {
    if (prior == null) {
      return DEFAULT_MOST;
    }
    Distribution law = PriorBook.wholeLaw(prior, COUNT);
    Interval range = law.support();
    if (!law.isDiscrete() || range.lower() < 1 || range.upper() > MAX_COUNT || range.width() < 1) {
      throw prior.error(
          "count needs a law on several whole numbers from 1 to %d, such as uniform(1, 6) or"
              + " truncated(poisson(2), 1, 8). To fix it, give regimes.count a number.",
          MAX_COUNT);
    }
    return (int) range.upper();
  }

  private static <S> Declared<S> declared(Part<S> process, Call call) {
    Declared<S> part = Declared.of(RegimeModel.class, process, call);
    return part.without("linear terms", part.needs().linear)
        .without("slots", part.needs().slots)
        .without("inputs", process instanceof RegimeModel.Latent ? part.needs().inputs : List.of());
  }

  /** The process, if a plug-in adds it. */
  Optional<Declared<?>> added() {
    return observed.<Declared<?>>map(part -> part).or(() -> latent);
  }

  private static Call type(Setting setting) {
    Setting type = setting.entries().get("type");
    if (type == null) {
      setting.entries(
          "regimes",
          Arrays.stream(Type.values()).flatMap(t -> t.keys().stream()).distinct().toList());
      String types = String.join(", ", Catalogue.current().words(RegimeModel.class));
      throw setting.error("regimes need a type: %s.", types);
    }
    return Call.of(type);
  }

  private static List<String> switching(Setting setting, List<String> families, int count) {
    Set<String> named = new HashSet<>();
    for (Setting item : setting.items()) {
      if (item.isText("all")) {
        named.addAll(families);
      } else if (families.contains(item.text())) {
        named.add(item.text());
      } else if (!item.inherited()) {
        throw item.error(
            "'%s' is no parameter of this model. %s",
            item.text(), Spelling.suggest(item.text(), families));
      }
    }
    if (named.isEmpty() && count > 1) {
      throw setting.error(
          "nothing differs between the regimes. List under 'switching' some of " + families + ".");
    }
    return families.stream().filter(named::contains).toList();
  }

  private static List<Integer> delays(Setting setting) {
    List<Integer> delays =
        setting.items().stream()
            .map(item -> item.whole("delay", 1, Structure.MAX_LAGS))
            .sorted()
            .toList();
    if (delays.isEmpty() || new HashSet<>(delays).size() < delays.size()) {
      throw setting.error("delay needs one number, or a list of different ones.");
    }
    return delays;
  }

  private static Optional<String> order(Setting setting, List<String> switching) {
    if (setting.isNone() || (setting.inherited() && !switching.contains(setting.text()))) {
      return Optional.empty();
    }
    String[] valid = Stream.concat(switching.stream(), Stream.of("none")).toArray(String[]::new);
    return Optional.of(setting.word("order names a switching parameter, so it", valid));
  }

  /** The minimum share of so many rows, rounded up. */
  public int shareOf(int rows) {
    return Thresholds.rowsOf(minShare, rows);
  }

  /** The process's own blocks that can be given a prior. */
  List<String> blockNames() {
    return switch (type) {
      case THRESHOLD -> Structure.indexed("r", count - 1);
      case MARKOV -> Structure.indexed("P", count);
      case ADDED -> added().orElseThrow().names();
      case CHANGEPOINT ->
          Stream.of(
                  sampled ? List.of(COUNT) : List.<String>of(),
                  Structure.indexed("break", count - 1),
                  Structure.indexed("stay", chib ? count - 1 : 0))
              .flatMap(List::stream)
              .toList();
    };
  }

  /** The process's blocks that can be given a sampler but no prior. */
  public List<String> latentNames() {
    return type == Type.MARKOV || latent.isPresent()
        ? List.of("path")
        : delays.size() > 1 ? List.of("delay") : List.of();
  }
}
