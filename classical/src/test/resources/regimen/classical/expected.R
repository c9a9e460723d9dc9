# Writes expected-r.json from the example series. Run it in this folder: Rscript expected.R
library(sandwich)
library(tseries)
library(strucchange)
library(jsonlite)
y <- read.csv("../../../../../../examples/data/volatility.csv")$y
n <- length(y)
tools <- c("sandwich", "tseries", "strucchange")
versions <- sapply(tools, function(p) format(packageVersion(p)))
out <- list(tools = c(R.version.string, paste(tools, versions)))

out$acf <- acf(y, 30, plot = FALSE)$acf[-1]
out$adf_trend <- unname(suppressWarnings(adf.test(y))$statistic)
out$jarque_bera <- unname(jarque.bera.test(y)$statistic)
out$ljung_box <- unname(Box.test(y, 10, "Ljung-Box")$statistic)
memory <- function(x) {
  m <- min(floor(length(x)^0.8), (length(x) - 1) %/% 2)
  w <- 2 * pi * (1:m) / length(x)
  i <- (Mod(fft(x - mean(x)))^2)[2:(m + 1)]
  line <- unname(coef(summary(lm(log(i) ~ log(w))))[2, ])
  objective <- function(d) log(mean(w^(2 * d) * i)) - 2 * d * mean(log(w))
  whittle <- optimize(objective, c(-2, 2), tol = 1e-10)
  list(d = -line[1] / 2, se = line[2] / 2, whittle = whittle$minimum)
}
out$memory <- lapply(c("1500" = 1500, "1499" = 1499, "21" = 21), function(k) memory(y[1:k]))

past <- embed(y, 23)
har <- data.frame(
  y = past[, 1], d = past[, 2], w = rowMeans(past[, 2:6]), m = rowMeans(past[, 2:23])
)
report <- function(fit, lag) {
  list(
    estimate = unname(coef(fit)),
    se = unname(sqrt(diag(sandwich::NeweyWest(fit, lag = lag, prewhite = FALSE, adjust = FALSE)))),
    r_squared = 1 - sum(resid(fit)^2) / sum((har$y - mean(har$y))^2)
  )
}
out$har <- report(lm(y ~ d + w + m, har), 7)
out$har_white <- report(lm(y ~ d + w + m, har), 0)
upper <- factor(har$d >= -0.5)
out$har_split <- report(lm(y ~ 0 + upper + upper:d + w + offset(0.1 * m), har), 7)
out$breaks <- lapply(1:3, function(k) {
  I(breakpoints(breakpoints(y[1:300] ~ 1, h = 20), breaks = k)$breakpoints)
})

x <- y[2:400]
q <- y[1:399]
arranged <- x[order(-q)]
heads <- 32:399
ratio <- sapply(heads, function(k) with(memory(arranged[1:k]), d / se))
uppers <- 40:359
squares <- sapply(uppers, function(k) deviance(lm(ratio ~ heads * I(heads <= k))))
r <- sort(q, decreasing = TRUE)[uppers[which.min(squares)]]
chow <- (deviance(lm(ratio ~ heads)) / min(squares) - 1) * (length(heads) - 4) / 2
out$fi_setar <- list(estimate = c(memory(x[q < r])$d, memory(x[q >= r])$d, r), chow = chow)
write_json(out, "expected-r.json", digits = NA, auto_unbox = TRUE, pretty = TRUE)
