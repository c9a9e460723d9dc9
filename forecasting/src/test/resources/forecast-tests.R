# Writes forecast-tests.json: Rscript forecast-tests.R
set.seed(1)
n <- 80
signal <- as.numeric(arima.sim(list(ar = 0.8), n))
y <- round(signal + as.numeric(arima.sim(list(ma = c(0.6, 0.3)), n)), 4)
a <- round(0.8 * signal + rnorm(n, 0.1, 0.3), 4)
b <- round(0.5 * signal + rnorm(n, 0, 0.6), 4)
d <- (y - a)^2 - (y - b)^2
z <- (y - mean(y)) / sd(y)
weights <- list(UNWEIGHTED = 1, CENTRE = dnorm(z), TAILS = 1 - dnorm(z) / dnorm(0),
                LEFT_TAIL = 1 - pnorm(z), RIGHT_TAIL = pnorm(z))

# dm.test takes two series of errors, so a difference is split into its two signs.
dm <- function(d, h, ...) {
  test <- forecast::dm.test(pmax(d, 0), pmax(-d, 0), h = h, power = 1, ...)
  unname(c(test$statistic, test$p.value))
}
chi <- function(statistic) c(statistic, pchisq(statistic, 2, lower.tail = FALSE))
gw <- function(h) {
  terms <- cbind(1, head(d, -h)) * tail(d, -h)
  lagged <- acf(terms, h - 1, "covariance", plot = FALSE)$acf
  omega <- apply(lagged, 2:3, sum)
  means <- colMeans(terms)
  chi(nrow(terms) * drop(means %*% solve(omega + t(omega) - lagged[1, , ], means)))
}
mz <- function(h) {
  fit <- lm(y ~ a)
  v <- sandwich::vcovHAC(fit, weights = rep(1, h), adjust = FALSE)
  gap <- coef(fit) - c(0, 1)
  unname(c(coef(fit), summary(fit)$r.squared, chi(drop(gap %*% solve(v, gap)))))
}
zigzag <- round(rep(c(1, -1), 20) + rnorm(40, 0.1, 0.2), 4)
cases <- lapply(c(1, 3), function(h) {
  weighted <- lapply(weights, function(w) dm(w * d, h))
  list(horizon = h, dm = dm(d, h), gw = gw(h), mz = mz(h), ag = weighted)
})
jsonlite::write_json(
  list(tools = paste("R", getRversion(), "with forecast", packageVersion("forecast"),
                     "and sandwich", packageVersion("sandwich")),
       y = y, a = a, b = b, cases = cases,
       zigzag = zigzag, zigzag_bartlett = dm(zigzag, 2, varestimator = "bartlett")),
  "forecast-tests.json", digits = NA, auto_unbox = TRUE, pretty = TRUE)
