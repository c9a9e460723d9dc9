package regimen.runs.compare;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Series;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.ThinnedDraws;
import regimen.runs.Fit;
import regimen.runs.FittedModel;
import regimen.runs.panel.PanelSeries;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.Pointwise;
import regimen.spec.series.Filter;
import regimen.spec.series.Rows;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** The last rows of a series, kept out of a fit and then predicted one step at a time. */
public final class Holdout {
  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d(-\\d\\d.*)?");

  private static final int MOST_DRAWS = 4000;
  private static final int MOST_TERMS = 8_000_000;
  private static final double ROUNDING = 1e-6;

  private Holdout() {}

  /**
   * The number of rows that a span holds out; of a panel, the number of dates.
   *
   * @param span a number of rows; or the first day, month or label to hold out
   */
  public static int rows(Series series, String span) {
    Optional<List<String>> dates = PanelSeries.of(series).map(PanelSeries::dates);
    return rowsOfOne(
        dates.map(all -> Series.of("date", new double[all.size()]).withLabels(all)).orElse(series),
        span);
  }

  private static int rowsOfOne(Series series, String span) {
    if (span.matches("[+-]?\\d{1,9}")) {
      return checked(series, Integer.parseInt(span));
    }
    int first = series.labels().indexOf(span);
    if (first < 0) {
      if (!isDayOrMonth(span) || !series.labels().stream().allMatch(DAY.asMatchPredicate())) {
        throw new ModelException(
            "--holdout is a number of rows or the first date to hold out, such as %s, not '%s'."
                .formatted(series.label(series.size() - 1), span));
      }
      // Dates in ISO form sort as text.
      first = (int) series.labels().stream().filter(label -> label.compareTo(span) < 0).count();
    }
    return checked(series, series.size() - first);
  }

  /**
   * Predicts the rows of a series that follow those to which a model was fitted. Priors, thresholds
   * and break dates stay as fitted, and the last regime of a change-point model goes on.
   */
  public static PredictiveLikelihood score(FittedModel fitted, Series whole, int threads) {
    if (fitted.model().panel().isPresent()) {
      String lack = "The series has no units, but the model is a panel.";
      return PanelHoldout.score(
          fitted, PanelSeries.of(whole).orElseThrow(() -> new ModelException(lack)), threads);
    }
    double[] seen = fitted.series().values();
    if (whole.size() <= seen.length
        || !Arrays.equals(seen, Arrays.copyOf(whole.values(), seen.length))) {
      throw new ModelException("The series must start with the fitted rows, and go on after them.");
    }
    SeriesModel model = fitted.model();
    SeriesModel longer = longer(model, whole);
    if (model.outline().regimes().count() == 1
        && longer.gaps().isEmpty()
        && !extendsUnchanged(fitted, longer.graph())) {
      int most = Math.min(MOST_DRAWS, MOST_TERMS / (whole.size() - seen.length));
      ThinnedDraws draws = ThinnedDraws.whole(fitted.posterior(), most);
      return PredictiveLikelihood.of(draws, draw -> filtered(model, draw, longer.table()), threads);
    }
    BiConsumer<State, State> carry = carry(model.graph(), longer.graph());
    return PredictiveLikelihood.of(
        fitted.posterior(), longer.graph(), carry, fitted.seed(), threads);
  }

  /**
   * Whether the fitted rows keep their densities in the longer model. They do not if the equations
   * read the number of rows or a statistic of the whole sample, which must not see the new rows.
   */
  private static boolean extendsUnchanged(FittedModel fitted, Model longer) {
    Model model = fitted.model().graph();
    if (!Draws.columns(model).equals(Draws.columns(longer))) {
      return false;
    }
    State drawn = model.newState();
    State state = longer.newState();
    fitted.posterior().chains().get(0).load(0, drawn);
    carry(model, longer).accept(drawn, state);
    double[] before = terms(drawn);
    double[] after = terms(state);
    return IntStream.range(0, before.length)
        .allMatch(t -> Math.abs(after[t] - before[t]) <= ROUNDING * (1 + Math.abs(before[t])));
  }

  private static double[] terms(State state) {
    Pointwise likelihood = state.capability(Pointwise.class).orElseThrow();
    double[] terms = new double[likelihood.rows()];
    likelihood.logDensities(state, terms);
    return terms;
  }

  /** The new rows' log densities from the fitted model's own filter, which is slower. */
  private static double[] filtered(SeriesModel model, State draw, Rows all) {
    Rows seen = model.table();
    Filter filter = model.dynamics().after(draw, seen, all.size());
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    double[] terms = new double[all.size() - seen.size()];
    Arrays.fill(terms, Double.NEGATIVE_INFINITY);
    try {
      Arrays.setAll(terms, t -> filter.observe(all.row(seen.size() + t), random));
    } catch (ModelException expected) {
      // The draw has left the domain of its law, so it gives the remaining rows no density.
    }
    return terms;
  }

  private static int checked(Series series, int rows) {
    if (rows < 1 || rows >= series.size()) {
      String message =
          "--holdout must leave rows both to fit and to predict, but it holds out %d of the %d from"
              + " %s to %s.";
      throw new ModelException(
          message.formatted(rows, series.size(), series.label(0), series.label(series.size() - 1)));
    }
    return rows;
  }

  /** Only its likelihood is read, so it does no harm that its default priors see every row. */
  private static SeriesModel longer(SeriesModel fitted, Series whole) {
    Recipe recipe = fitted.recipe();
    boolean shares = !recipe.delays().isEmpty();
    return (shares ? recipe.set("regimes.min_share=0") : recipe).on(Fit.observations(whole));
  }

  /**
   * Sets the longer model's parameters to a draw's. Where a block is sampled in another quantity's
   * place, as a constant is about its regressors' means, it is that quantity that must agree.
   */
  private static BiConsumer<State, State> carry(Model fitted, Model longer) {
    List<Block> free = fitted.freeBlocks().stream().filter(Block::isParameter).toList();
    int[] from = Block.coordinates(free);
    int[] to = Block.coordinates(free.stream().map(b -> longer.block(b.name())).toList());
    return (drawn, state) -> {
      for (int k = 0; k < from.length; k++) {
        state.set(to[k], drawn.get(from[k]));
      }
      for (int k = 0; k < longer.derived().size(); k++) {
        Derived shown = longer.derived().get(k);
        if (shown.standsFor().isPresent()) {
          Block block = shown.standsFor().get();
          double wanted = fitted.derived().get(k).value().applyAsDouble(drawn);
          state.set(block, state.get(block) + wanted - shown.value().applyAsDouble(state));
        }
      }
    };
  }

  private static boolean isDayOrMonth(String text) {
    try {
      LocalDate day = LocalDate.parse(text.length() == "2008-09".length() ? text + "-01" : text);
      return day.getYear() >= 0;
    } catch (DateTimeParseException e) {
      return false;
    }
  }
}
