package regimen.cli.classical;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import regimen.classical.Description;
import regimen.classical.DickeyFuller;
import regimen.classical.Gph;
import regimen.classical.LocalWhittle;
import regimen.cli.shell.Printout;
import regimen.data.Series;
import regimen.data.stats.ChiSquaredTest;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.runs.io.JsonObject;

/** A series' description, for programs and for people. */
record DescriptionOutput(Series series, Description facts) {
  private static final ImmutableList<Integer> SHOWN_LAGS = ImmutableList.of(1, 2, 3, 5, 10, 22, 50);

  private record Test(String name, String lags, double statistic, double probability) {
    Test(String name, DickeyFuller test) {
      this(name, "" + test.lags(), test.statistic(), test.pValue());
    }

    Test(String name, ChiSquaredTest test, boolean hasLags) {
      this(name, hasLags ? "" + test.degreesOfFreedom() : "", test.statistic(), test.pValue());
    }
  }

  JsonObject json() {
    LocalWhittle whittle = facts.localWhittle();
    JsonObject json = new JsonObject().with("column", series.name()).with("n", series.size());
    json.with("missing", missing());
    json.with("first", row(0)).with("last", row(series.size() - 1));
    moments().forEach(json::with);
    return json.with("autocorrelations", facts.autocorrelations())
        .with("adf", test(facts.adf()))
        .with("adf_trend", test(facts.adfWithTrend()))
        .with("jarque_bera", test(facts.jarqueBera()))
        .with("ljung_box", facts.ljungBox(), DescriptionOutput::test)
        .with("arch_lm", facts.archLm(), DescriptionOutput::test)
        .with("gph", memory(facts.gph()))
        .with("local_whittle", memory(whittle.d(), whittle.se(), whittle.frequencies()));
  }

  Printout printout() {
    Printout out =
        new Printout()
            .line(
                series.name()
                    + ": "
                    + series.size()
                    + " rows"
                    + (missing() > 0 ? ", " + missing() + " of them missing" : ""));
    Table<Integer> ends =
        Table.of(List.of(0, series.size() - 1))
            .column("row", t -> t == 0 ? "first" : "last")
            .column("date", series::label)
            .column(
                "value",
                t ->
                    Double.isNaN(series.valuesWithGaps()[t])
                        ? ""
                        : Rounding.exact(series.values()[t]));
    Table<?> moments =
        Table.of(moments().entrySet())
            .column("moment", Map.Entry::getKey)
            .column("value", each -> moment(each.getKey(), each.getValue()));
    out.headless(ends, true).section().line("Moments").headless(moments, true);
    out.section().line("Autocorrelations").numbers(autocorrelations(facts.autocorrelations()));
    return out.section().line("Tests").numbers(tests()).section().line("Memory").numbers(memory());
  }

  private long missing() {
    return Arrays.stream(series.valuesWithGaps()).filter(Double::isNaN).count();
  }

  static Table<?> autocorrelations(List<Double> all) {
    Table<String> table = Table.of(List.of("value")).column("lag", name -> name);
    IntStream.rangeClosed(1, all.size())
        .filter(lag -> SHOWN_LAGS.contains(lag) || lag == all.size())
        .forEach(lag -> table.column("" + lag, 3, name -> all.get(lag - 1)));
    return table;
  }

  private Map<String, Double> moments() {
    return ImmutableMap.of(
        "mean", facts.mean(),
        "sd", facts.sd(),
        "skewness", facts.skewness(),
        "kurtosis", facts.kurtosis(),
        "min", facts.min(),
        "median", facts.median(),
        "max", facts.max());
  }

  private String moment(String name, double value) {
    boolean unitless = name.equals("skewness") || name.equals("kurtosis");
    return unitless ? Rounding.fixed(value, 3) : Rounding.beside(value, facts.sd() / 10);
  }

  private Table<?> tests() {
    List<Test> tests = new ArrayList<>();
    tests.add(new Test("ADF (unit root)", facts.adf()));
    tests.add(new Test("ADF with a trend (unit root)", facts.adfWithTrend()));
    tests.add(new Test("Jarque-Bera (normal)", facts.jarqueBera(), false));
    facts.ljungBox().forEach(test -> tests.add(new Test("Ljung-Box (uncorrelated)", test, true)));
    facts.archLm().forEach(test -> tests.add(new Test("ARCH-LM (no ARCH)", test, true)));
    return Table.of(tests)
        .column("test (null hypothesis)", Test::name)
        .column("lags", Test::lags)
        .column("statistic", 2, Test::statistic)
        .column("p-value", 4, Test::probability);
  }

  private Table<?> memory() {
    record Row(String name, int frequencies, double d, String se, double asymptoticSe) {}
    Gph gph = facts.gph();
    LocalWhittle whittle = facts.localWhittle();
    Row first =
        new Row("GPH", gph.frequencies(), gph.d(), Rounding.fixed(gph.se(), 5), gph.asymptoticSe());
    Row second = new Row("local Whittle", whittle.frequencies(), whittle.d(), "", whittle.se());
    return Table.of(List.of(first, second))
        .column("estimator", Row::name)
        .column("frequencies", Row::frequencies)
        .column("d", 5, Row::d)
        .column("se", Row::se)
        .column("asymptotic se", 5, Row::asymptoticSe);
  }

  static JsonObject memory(Gph gph) {
    return memory(gph.d(), gph.se(), gph.frequencies()).with("se_asymptotic", gph.asymptoticSe());
  }

  private static JsonObject memory(double d, double se, int frequencies) {
    return new JsonObject().with("d", d).with("se", se).with("frequencies", frequencies);
  }

  private JsonObject row(int t) {
    return new JsonObject().with("date", series.label(t)).with("value", series.valuesWithGaps()[t]);
  }

  private static JsonObject test(DickeyFuller test) {
    return result(test.statistic(), test.pValue()).with("lags", test.lags());
  }

  private static JsonObject test(ChiSquaredTest test) {
    return result(test.statistic(), test.pValue()).with("df", test.degreesOfFreedom());
  }

  private static JsonObject result(double statistic, double probability) {
    return new JsonObject().with("statistic", statistic).with("p_value", probability);
  }
}
