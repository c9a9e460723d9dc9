# Figures, in base graphics.

plot.regimen_fit <- function(x, type = c("series", "trace"), ...) {
  if (match.arg(type) == "trace") plot_traces(x, ...) else plot_series(x, ...)
  invisible(x)
}

# The series, over the probability of each regime but the first.
plot_series <- function(x, ...) {
  rows <- modelled_rows(x)
  time <- if (is.character(rows$date) || anyDuplicated(rows$date)) seq_along(rows$y) else rows$date
  later <- regimes(x)
  later <- later[setdiff(grep("^regime_", names(later), value = TRUE), "regime_1")]
  before <- graphics::par(mfrow = c(1 + (ncol(later) > 0), 1), mar = c(3, 4, 2, 1))
  on.exit(graphics::par(before))
  plot_with(list(time, rows$y, type = "l", xlab = "", ylab = "y", main = x$json$model), ...)
  if (ncol(later) > 0) {
    plot(time, later[[1]], type = "n", ylim = c(0, 1), xlab = "", ylab = "probability")
    for (j in seq_along(later)) {
      graphics::lines(time, later[[j]], col = j + 1)
    }
    graphics::legend("topleft", sub("_", " ", names(later)), col = seq_along(later) + 1, lty = 1)
  }
}

plot_traces <- function(x, variables = utils::head(names(x$json$parameters), 12), ...) {
  frame <- draws(x)
  before <- graphics::par(mfrow = grDevices::n2mfrow(length(variables)), mar = c(2, 3, 2, 1))
  on.exit(graphics::par(before))
  for (name in variables) {
    chains <- matrix(frame[[name]], ncol = max(frame$.chain))
    graphics::matplot(chains, type = "l", lty = 1, ylab = "", main = name, ...)
  }
}

# The median, within the central 50% and 90% intervals.
plot.regimen_forecast <- function(x, ...) {
  plot_with(
    list(x$step, x$median, type = "n", ylim = range(x$q5, x$q95), xlab = "step", ylab = "forecast"),
    ...
  )
  around <- c(x$step, rev(x$step))
  graphics::polygon(around, c(x$q5, rev(x$q95)), col = "grey88", border = "grey88")
  graphics::polygon(around, c(x$q25, rev(x$q75)), col = "grey70", border = "grey70")
  graphics::lines(x$step, x$median, type = "o", pch = 20)
  invisible(x)
}

# Plots with defaults that the user's arguments replace.
plot_with <- function(defaults, ...) {
  do.call(plot, c(defaults[!names(defaults) %in% ...names()], list(...)))
}
