package regimen.runs.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.runs.Settings;

class RunLengthTest {
  private static final RunLength AUTOMATIC = new RunLength(Settings.DEFAULT);
  private static final Mixing APART = new Mixing(1.2, 20, 20);

  @Test
  void chainsThatNeverMixGrowByHalfUpToTheCap() {
    List<Integer> lengths = new ArrayList<>();
    int kept = 0;
    for (int more = AUTOMATIC.first(); more > 0; more = AUTOMATIC.more(kept, APART)) {
      kept += more;
      lengths.add(kept);
    }
    assertThat(lengths).containsExactly(1000, 1500, 2250, 3375, 5062, 7593, 11_389, 16_000);
  }

  @ParameterizedTest
  @CsvSource({"1.008,600,400,0", "1.009,600,400,500", "1,599,400,500", "1,600,399,500"})
  void eachTargetMustBeMet(double rhat, double bulk, double tail, int more) {
    assertThat(AUTOMATIC.more(1000, new Mixing(rhat, bulk, tail))).isEqualTo(more);
  }

  @Test
  void anEssTargetReplacesTheUsualOnesAndHasItsOwnCap() {
    OptionalInt open = OptionalInt.empty();
    RunLength length = new RunLength(new Settings(4, open, open, 1, 1, open, OptionalInt.of(9000)));
    Mixing close = new Mixing(1, 9500, 8999.5);

    assertThat(length.more(20_000, close)).isEqualTo(10_000);
    assertThat(length.more(90_000, close)).isEqualTo(10_000);
    assertThat(length.more(100_000, close)).isZero();
    assertThat(length.shortfall(close)).singleElement().asString().contains("100000", "8999");
    assertThat(length.more(20_000, new Mixing(1, 9000, 9000))).isZero();
    assertThat(length.shortfall(new Mixing(1, 9000, 9000))).isEmpty();
    assertThat(AUTOMATIC.shortfall(APART)).isEmpty();
  }

  @Test
  void temperingIsCalledForOnlyWhenLeftOpenAndChainsStillDisagree() {
    OptionalInt open = OptionalInt.empty();
    RunLength counted = new RunLength(new Settings(4, open, OptionalInt.of(5000), 1, 1, open));
    RunLength untempered = new RunLength(new Settings(4, open, open, 1, 1, OptionalInt.of(1)));

    assertThat(AUTOMATIC.callsForTempering(3375, APART)).isTrue();
    assertThat(AUTOMATIC.callsForTempering(2250, APART)).isFalse();
    assertThat(AUTOMATIC.callsForTempering(3375, new Mixing(1.04, 20, 20))).isFalse();
    assertThat(untempered.callsForTempering(3375, APART)).isFalse();
    assertThat(counted.callsForTempering(5000, APART)).isFalse();
    assertThat(counted.more(counted.first(), APART)).isZero();
  }
}
