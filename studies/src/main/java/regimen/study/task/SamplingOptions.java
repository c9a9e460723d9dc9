package regimen.study.task;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import regimen.runs.Settings;
import regimen.zoo.YamlValue;

/** The keys under {@code sampling}: {@link Settings} without a seed. Null leaves it to the fit. */
public record SamplingOptions(
    int chains,
    @Nullable Integer warmup,
    @Nullable Integer draws,
    int thin,
    @Nullable Integer rungs,
    @Nullable Integer untilEss) {
  public static final SamplingOptions DEFAULT =
      new SamplingOptions(
          Settings.DEFAULT.chains(), null, null, Settings.DEFAULT.thin(), null, null);
  private static final List<String> KEYS =
      List.of("chains", "warmup", "draws", "until_ess", "thin", "tempering");

  /** The {@code sampling} of a study or a task, which replaces these settings as a whole. */
  public SamplingOptions unlessGivenIn(Keys owner) {
    return owner.get("sampling").map(SamplingOptions::of).orElse(this);
  }

  Settings settings(long seed) {
    return new Settings(
        chains, optional(warmup), optional(draws), thin, seed, optional(rungs), optional(untilEss));
  }

  private static SamplingOptions of(YamlValue value) {
    Keys keys = Keys.of(value, "sampling", KEYS);
    SamplingOptions read =
        new SamplingOptions(
            keys.whole("chains", 1, Keys.LARGE, DEFAULT.chains),
            keys.whole("warmup", 0, Keys.LARGE),
            keys.whole("draws", 1, Keys.LARGE),
            keys.whole("thin", 1, Keys.LARGE, DEFAULT.thin),
            keys.get("tempering").map(SamplingOptions::rungs).orElse(null),
            keys.whole("until_ess", 1, Keys.LARGE));
    value.attempt(() -> read.settings(1));
    return read;
  }

  private static @Nullable Integer rungs(YamlValue value) {
    return switch (value.text()) {
      case "auto" -> null;
      case "off" -> 1;
      default -> value.whole("tempering, unless auto or off,", 1, Keys.LARGE);
    };
  }

  private static OptionalInt optional(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }
}
