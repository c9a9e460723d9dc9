package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.UsageException;
import regimen.forecast.risk.Tail;

/** The flag that asks for tail risk. */
final class QuantileFlags {
  @Parameter(
      names = "--quantiles P,P...",
      description = "Levels of value at risk and expected shortfall, such as 0.01,0.99.")
  private @Nullable String levels;

  /** The levels, rising; none if the flag is absent. */
  List<Double> levels() {
    List<Double> given = new ArrayList<>();
    if (levels != null) {
      for (String word : Splitter.on(',').trimResults().split(levels)) {
        Double level = Doubles.tryParse(word);
        if (level == null) {
          throw new UsageException(
              "--quantiles is a list such as 0.01,0.99, not '" + levels + "'.");
        }
        given.add(level);
      }
    }
    return Tail.levels(given);
  }
}
