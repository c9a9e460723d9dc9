package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import regimen.likelihood.Observations;
import regimen.spec.Interval;
import regimen.spec.Named;
import regimen.spec.Plugin;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.PriorLaw;

/** Laws and functions that come from a plug-in, which this class is. */
public class PluginTest implements Plugin {
  @Override
  public String name() {
    return "trial";
  }

  @Override
  public List<Named> parts() {
    return List.of(new Hypotenuse(), new ByMean());
  }

  private static final class Hypotenuse implements ModelFunction {
    @Override
    public String word() {
      return "hypot";
    }

    @Override
    public List<String> arguments() {
      return List.of("a", "b");
    }

    @Override
    public double value(double... arguments) {
      return Math.hypot(arguments[0], arguments[1]);
    }
  }

  private static final class ByMean implements PriorLaw {
    @Override
    public String word() {
      return "by_mean";
    }

    @Override
    public List<String> arguments() {
      return List.of("mean");
    }

    @Override
    public Distribution of(double... arguments) {
      return Distributions.exponential(1 / arguments[0]);
    }
  }

  @Test
  void theirPartsEqualTheSameModelInBuiltInWords() {
    Observations data = Models.table(40, 1);
    BoundProgram plugged =
        Models.bind("a ~ by_mean(2)\nb ~ by_mean(a)\nw[t] ~ by_mean(hypot(b, x[t]))", data);
    BoundProgram plain =
        Models.bind(
            "a ~ exponential(0.5)\n"
                + "b ~ exponential(1 / a)\n"
                + "w[t] ~ exponential(1 / sqrt(b^2 + x[t]^2))",
            data);
    State state = Models.at(plugged, 0.7, 1.3);
    Models.assertClose(
        state.logPosterior(), Models.at(plain, 0.7, 1.3).logPosterior(), 1e-12, "the posterior");
    Models.checkRoutes(plugged, state);
    assertThat(plugged.graph().support(plugged.graph().block("b"))).isEqualTo(Interval.POSITIVE);
    assertThat(plugged.plugins()).containsExactly("trial");
    assertThat(plain.plugins()).isEmpty();
  }
}
