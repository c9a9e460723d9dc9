package regimen.diagnostics;

import java.util.List;
import regimen.sampler.Posterior;

/**
 * A posterior's information criteria, from the one-step predictive terms of evenly thinned draws.
 *
 * @param rows the score of each modelled row
 * @param draws how many draws were used
 * @param exact whether the terms are exact, and not a particle filter's estimates
 */
public record Criteria(Dic dic, List<RowScore> rows, int draws, boolean exact) {

  /** Every row is held to the {@link #paretoLimit} of these draws. */
  public Criteria {
    rows = rows.stream().map(row -> row.from(draws)).toList();
  }

  /** The seed matters only to a particle filter, and the number of threads never does. */
  public static Criteria of(Posterior posterior, long seed, int threads) {
    TermTable table =
        new TermTable(posterior, posterior.model(), (from, to) -> to.copyFrom(from), seed, threads);
    double[] logLikelihoods = new double[table.draws().size()];
    List<RowScore> rows = table.scan(0, logLikelihoods, RowScore::of);
    Dic dic = Dic.of(table.draws(), logLikelihoods, table.random(-1));
    return new Criteria(dic, rows, logLikelihoods.length, table.isExact());
  }

  /** Goldman's modified BIC: −2 log m(y) + 2(ν + 1), for ν free parameters. Smaller is better. */
  public static double mbic(double logEvidence, int parameters) {
    return -2 * logEvidence + 2 * (parameters + 1);
  }

  public Elpd loo() {
    return Elpd.loo(rows);
  }

  public Elpd waic() {
    return Elpd.waic(rows);
  }

  /** The number of rows whose Pareto k is too high for their LOO term to be trusted. */
  public int unreliableRows() {
    return (int) rows.stream().filter(row -> !row.isReliable()).count();
  }

  /** The highest Pareto k that so many draws can bear: min(1 − 1/log₁₀ S, 0.7). */
  public double paretoLimit() {
    return ParetoTail.limit(draws);
  }
}
