package regimen.data.realized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.cell.TimeOfDay;
import regimen.data.stats.SecondMoments;

class RealizedTest {
  @TempDir Path folder;

  @Test
  void threeReturnsGiveTheMeasuresOfTheirFormulas() throws IOException {
    String rows =
        "2020-01-02 10:00,"
            + Math.exp(0)
            + "\n2020-01-02 10:04:59.5,"
            + Math.exp(0.1)
            + "\n2020-01-02 10:05:00.001,50"
            + "\n2020-01-02 10:10,"
            + Math.exp(-0.1)
            + "\n2020-01-02 10:15,"
            + Math.exp(0.3)
            + "\n";
    TradingDay day =
        read("time,price\n" + rows).grid(Grid.parse("10:00-10:15", "5m")).read().days().get(0);
    double bipower = Math.PI / 2 * (0.02 + 0.08);
    assertThat(
            Stream.of(
                    Measure.RV,
                    Measure.BV,
                    Measure.JUMP,
                    Measure.RS_DOWN,
                    Measure.RS_UP,
                    Measure.RQ,
                    Measure.RV_BARTLETT,
                    Measure.RET)
                .mapToDouble(day::get)
                .toArray())
        .containsExactly(
            new double[] {0.21, bipower, 0.21 - bipower, 0.04, 0.17, 0.0273, 0.11, 0.3},
            within(1e-12));
    assertThat(day.get(Measure.OVERNIGHT)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void streamedGridsMatchALookUpInEveryTrade(int seed) throws IOException {
    Random random = new Random(seed);
    NavigableMap<Long, Double> trades = new TreeMap<>();
    StringBuilder text = new StringBuilder("time,price\n");
    double price = 100;
    for (long millis = 34_200_000;
        millis < 57_600_000;
        millis += 250L * random.nextInt(random.nextBoolean() ? 3 : 200)) {
      price *= Math.exp(1e-3 * random.nextGaussian());
      trades.put(millis, Math.log(price));
      text.append("2020-01-02T" + LocalTime.ofNanoOfDay(millis * 1_000_000) + "," + price + "\n");
    }
    double[] plain = new double[5];
    for (int k = 0; k < 5; k++) {
      double last = trades.firstEntry().getValue();
      for (long time = 34_200_000 + 60_000L * k; time < 57_900_000; time += 300_000) {
        double now = trades.floorEntry(time).getValue();
        plain[k] += (now - last) * (now - last);
        last = now;
      }
    }
    TradingDay day = read(text.toString()).read().days().get(0);
    assertThat(day.get(Measure.RV)).isCloseTo(plain[0], withinPercentage(1e-8));
    assertThat(day.get(Measure.RV_SUB))
        .isCloseTo(Arrays.stream(plain).sum() / 5, withinPercentage(1e-8));
  }

  @Test
  void kernelsRecoverTheVarianceThatNoiseHidesFromFineReturns() {
    Random random = new Random(1);
    int days = 60;
    double[][] estimates = new double[3][days];
    for (int day = 0; day < days; day++) {
      PricePath path = new PricePath();
      double efficient = 0;
      for (int second = 0; second <= 23_400; second += 2) {
        path.add(second * TimeOfDay.NANOS, Math.exp(efficient + 3e-4 * random.nextGaussian()));
        efficient += Math.sqrt(1e-4 / 11_700) * random.nextGaussian();
      }
      RealizedKernel kernel = new RealizedKernel(path, 0);
      estimates[0][day] = kernel.parzen() / 1e-4;
      estimates[1][day] = kernel.tukeyHanning() / 1e-4;
      estimates[2][day] = SecondMoments.laggedProducts(path.returns(), 0) / 1e-4;
    }
    assertThat(Arrays.stream(estimates[2]).min().orElseThrow()).isGreaterThan(15);
    for (double[] ratios : List.of(estimates[0], estimates[1])) {
      double squares = Arrays.stream(ratios).map(x -> (x - 1) * (x - 1)).sum();
      assertThat(Arrays.stream(ratios).average().orElseThrow())
          .isCloseTo(1, within(4 * Math.sqrt(squares) / days));
      // The asymptotic standard deviation at this noise is about 0.06.
      assertThat(Math.sqrt(squares / days)).isLessThan(0.12);
    }
  }

  @Test
  void mixedSymbolsInGzipAreKeptApartAndEveryDroppedRowIsCounted() throws IOException {
    String text =
        """
        Date;Time;Ticker;Close
        2020-01-02;9:00;A;7
        2020-01-02;9:30;A;9
        2020-01-02;9:30;=B;5
        2020-01-02;9:30;A;10
        2020-01-02;12:00;A;0
        2020-01-02;12:30;A;NA
        2020-01-02;13:00;A;20
        2020-01-02;11:00;=B;5
        2020-01-02;13:00;=B;10
        2020-01-02;16:00;A;40
        2020-01-03;9:30;A;80
        2020-01-03;10:00;A;81
        2020-01-03;10:30;A;50
        2020-01-06;9:30;A;100
        2020-01-06;12:00;A;100
        2020-01-06;16:00;A;200
        """;
    Path file = folder.resolve("bars.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    DailyMeasures daily = Realized.of(file).read();
    assertThat(daily.dropped())
        .isEqualTo(
            Map.of(
                Dropped.OUTSIDE_HOURS,
                1L,
                Dropped.DUPLICATE,
                1L,
                Dropped.NO_PRICE,
                2L,
                Dropped.SHORT_DAY,
                3L));
    assertThat(daily.shortDays()).containsExactly("2020-01-03 A");
    assertThat(daily.days()).extracting(TradingDay::returns).containsExactly(42, 78, 78);
    assertThat(daily.days().get(1).get(Measure.RV))
        .isCloseTo(2 * Math.pow(Math.log(2), 2), within(1e-12));
    assertThat(daily.days().get(2).get(Measure.OVERNIGHT)).isCloseTo(Math.log(2), within(1e-12));
    StringBuilder csv = new StringBuilder();
    daily.write(csv);
    assertThat(csv).startsWith("date,symbol,rv,").contains("\n2020-01-02,'=B,");
    TradingDay median =
        Realized.of(file)
            .where("Ticker", "A")
            .between(LocalDate.MIN, LocalDate.of(2020, 1, 2))
            .medianOfDuplicates()
            .read()
            .days()
            .get(0);
    assertThat(median.get(Measure.RET)).isCloseTo(Math.log(40 / 9.5), within(1e-12));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
    assertThatThrownBy(() -> Realized.of(file).read())
        .isInstanceOf(PriceException.class)
        .hasMessageContaining("cannot be read to its end");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2020-01-02 09:59,2|line 3: the time goes backward",
        "2020-01-01 11:00,2|line 3: the time goes backward",
        "2020-01-02 11:00,2d|not a finite number",
        "2020-01-02 11:00,1e999|not a finite number",
        "2020-02-30 11:00,2|is no date",
        "2020-01-02 25:00,2|no date with a time of day",
        "2020-01-02 11:00 PM,2|1 outside the trading hours",
        "2020-01-02 11:00 sharp,2|no date with a time of day",
        "2020-01-02 11:00|this row has 1",
        "2020-01-02 17:00,2|1 outside the trading hours"
      })
  void badRowsAreNamed(String row, String message) {
    assertThatThrownBy(() -> read("time,price\n2020-01-02 10:00,1\n" + row + "\n").read())
        .isInstanceOf(PriceException.class)
        .hasMessageContaining(message);
  }

  private Realized read(String text) throws IOException {
    return Realized.of(Files.writeString(folder.resolve("prices.csv"), text));
  }
}
