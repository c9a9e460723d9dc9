# Writes loo.jsonl: log densities of three rows along simulated chains, and their scores by R's loo.
# Run here: Rscript loo.R
#
# Chain lengths have no prime factor above 5. For other lengths loo 2.5.1 scales autocovariances by
# the unpadded length of its FFT, which moves its relative efficiency slightly.
set.seed(1)

ar1 <- function(draws, chains, phi) {
  replicate(chains, sqrt(1 - phi^2) * as.numeric(arima.sim(list(ar = phi), draws, n.start = 2000)))
}

cases <- list(
  independent = matrix(rnorm(400), 100),
  slow = ar1(300, 2, 0.99),
  antithetic = ar1(200, 2, -0.8),
  heavy_tailed = matrix(rt(400, 2), 200),
  tied = round(ar1(200, 2, 0.5)),
  finely_tied = round(ar1(200, 2, 0.5), 1),
  constant = matrix(0.3, 60, 2),
  one_stuck = cbind(ar1(150, 2, 0.3), 0.1),
  single = ar1(375, 1, 0.6),
  short = matrix(rnorm(16), 8)
)

tool <- paste0("R ", getRversion(), ", loo ", packageVersion("loo"))
lines <- sapply(names(cases), function(name) {
  mean <- 0.3 * cases[[name]]
  density <- function(y) round(dnorm(y, mean, log = TRUE), 5)
  terms <- sapply(c(0.1, -1.5, 4), density, simplify = "array")
  loo <- suppressWarnings(loo::loo(terms, r_eff = loo::relative_eff(exp(terms))))
  waic <- suppressWarnings(loo::waic(terms))
  elpd <- function(x) {
    list(value = x$estimates[1, 1], se = x$estimates[1, 2], parameters = x$estimates[2, 1])
  }
  jsonlite::toJSON(
    list(name = name, tool = tool, loo = elpd(loo), waic = elpd(waic),
         k = loo$diagnostics$pareto_k, terms = aperm(terms, 3:1)),
    auto_unbox = TRUE, digits = NA)
})
writeLines(lines, "loo.jsonl")
