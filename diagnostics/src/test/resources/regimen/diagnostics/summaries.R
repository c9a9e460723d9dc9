# Writes summaries.jsonl: simulated chains, and their summaries by R. Run here: Rscript summaries.R
set.seed(1)

ar1 <- function(draws, chains, phi) {
  replicate(chains, as.numeric(arima.sim(list(ar = phi), draws, n.start = 2000)))
}

cases <- list(
  independent = matrix(rnorm(1000), 250),
  moderate = ar1(400, 4, 0.7),
  slow = ar1(1000, 2, 0.995),
  antithetic = ar1(250, 4, -0.5),
  capped = ar1(250, 2, -0.95),
  alternating = matrix(rep(c(-1, 1), 100) + rnorm(200, sd = 1e-3), 100),
  heavy_tailed = matrix(rcauchy(1000), 250),
  tied = round(ar1(250, 4, 0.6)),
  tied_odd = round(ar1(151, 3, 0.6)),
  binary = matrix(rbinom(600, 1, 0.3), 150),
  odd_length = ar1(201, 3, 0.5),
  single = ar1(501, 1, 0.8),
  shifted = sweep(ar1(700, 2, 0.3), 2, c(0, 3), "+"),
  unequal_spread = sweep(ar1(200, 2, 0.3), 2, c(1, 5), "*"),
  one_stuck = cbind(ar1(150, 3, 0.3), 0.1),
  all_stuck = matrix(rep(c(1, 2, 4), each = 128), 128),
  constant = matrix(0.1, 120, 2),
  four_draws = matrix(rnorm(8), 4),
  seven_draws = matrix(rnorm(14), 7),
  thirteen_draws = ar1(13, 4, 0.5)
)

# Kim, Shephard and Chib (1998), from the autocovariances of stats::acf and sandwich's window.
inefficiency <- function(x, b = 100) {
  if (nrow(x) <= b) return(NA)
  gamma <- rowMeans(apply(x, 2, function(chain) acf(chain, b, "covariance", plot = FALSE)$acf))
  1 + 2 * b / (b - 1) * sum(sandwich::kweights(1:b / b, "Parzen") * gamma[-1]) / gamma[1]
}

packages <- c("posterior", "coda", "sandwich")
versions <- sapply(packages, function(name) format(packageVersion(name)))
tool <- paste(c(paste("R", getRversion()), paste(packages, versions)), collapse = ", ")

describe <- function(name) {
  x <- cases[[name]]
  x[] <- as.numeric(sprintf("%.6g", x))
  q <- unname(quantile(x, c(0.05, 0.5, 0.95)))
  hpd <- coda::HPDinterval(coda::mcmc(c(x)), 0.95)
  expected <- list(
    name = name, mean = mean(x), sd = sd(x), q5 = q[1], median = q[2], q95 = q[3],
    hpdLow = hpd[1], hpdHigh = hpd[2], rhat = posterior::rhat(x), essBulk = posterior::ess_bulk(x),
    essTail = posterior::ess_tail(x), mcseMean = posterior::mcse_mean(x),
    inefficiency = inefficiency(x)
  )
  # With no variance within chains and some between them, R-hat is infinite.
  # R rounds it to about 1e15.
  if (all(apply(x, 2, var) == 0) && sd(x) > 0) expected$rhat <- Inf
  expected <- lapply(expected, function(v) if (is.na(v)) "NaN" else if (v == Inf) "Infinity" else v)
  content <- list(tool = tool, expected = expected, chains = t(x))
  jsonlite::toJSON(content, auto_unbox = TRUE, digits = NA)
}

writeLines(sapply(names(cases), describe), "summaries.jsonl")
