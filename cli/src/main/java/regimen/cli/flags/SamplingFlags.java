package regimen.cli.flags;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import regimen.runs.Settings;

/** The flags that steer the chains. */
@Parameters(commandDescription = "Sampling")
public final class SamplingFlags {
  /** What help says of {@code --threads}, wherever it is. */
  public static final String THREADS =
      "Threads to use; the result is the same. Default: one for each core.";

  @Parameter(names = "--chains N", description = "Independent chains. Default: 4.")
  private int chains = Settings.DEFAULT.chains();

  @Parameter(
      names = "--warmup N",
      description = "Sweeps that tune the kernels and are not kept. Default: set by the plan.")
  private @Nullable Integer warmup;

  @Parameter(
      names = "--draws N",
      description =
          "Draws to keep of each chain. Default: go on until the chains mix, up to a cap.")
  private @Nullable Integer draws;

  @Parameter(
      names = "--until-ess N",
      description = "Sample until every ESS is N, up to 100,000 draws of each chain.")
  private @Nullable Integer untilEss;

  @Parameter(names = "--thin N", description = "Keep one sweep in N. Default: 1.")
  private int thin = Settings.DEFAULT.thin();

  @Parameter(
      names = "--tempering N|auto|off",
      description =
          "Rungs of parallel tempering. Default: auto, which tempers if the chains disagree and"
              + " --draws is not given.")
  private String tempering = "auto";

  @Parameter(names = "--seed N", description = "Decides every draw. Default: 1.")
  private long seed = Settings.DEFAULT.seed();

  @Parameter(names = "--threads N", description = THREADS)
  private int threads = Runtime.getRuntime().availableProcessors();

  public Settings settings() {
    return new Settings(
        chains, optional(warmup), optional(draws), thin, seed, rungs(), optional(untilEss));
  }

  public int threads() {
    return threads;
  }

  private OptionalInt rungs() {
    refuseIf(
        !tempering.matches("auto|off|\\d{1,9}"),
        "--tempering is a number of rungs, auto or off, not '" + tempering + "'.");
    return switch (tempering) {
      case "auto" -> OptionalInt.empty();
      case "off" -> OptionalInt.of(1);
      default -> OptionalInt.of(Integer.parseInt(tempering));
    };
  }

  private static OptionalInt optional(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }
}
