# The methods of a fitted model.

summary.regimen_fit <- function(object, derived = FALSE, ...) {
  rows <- c(object$json$parameters, if (derived) object$json$derived)
  table <- data.frame(variable = as.character(names(rows)))
  for (field in names(if (length(rows) > 0) rows[[1]])) {
    table[[field]] <- vapply(rows, function(row) c(row[[field]], NA_real_)[1], 0, USE.NAMES = FALSE)
  }
  table
}

coef.regimen_fit <- function(object, ...) {
  vapply(object$json$parameters, function(row) as.numeric(row$mean), 0)
}

predict.regimen_fit <- function(object, horizon = 1, series = NULL, ...) {
  json <- from_json(ask(object, "forecast", list(horizon = horizon, ..., json = TRUE)))
  if (!is.null(series) && !series %in% names(json$forecasts)) {
    fail("The model's other series are: ", toString(names(json$forecasts)), ".")
  }
  steps <- if (is.null(series)) json$forecast else json$forecasts[[series]]
  if (!is.null(json$units)) {
    steps <- do.call(rbind, unname(Map(
      function(unit, own) data.frame(unit, own$forecast, check.names = FALSE),
      names(json$units), json$units
    )))
  }
  structure(steps, class = c("regimen_forecast", "data.frame"))
}

fitted.regimen_fit <- function(object, ...) {
  from_csv(ask(object, "fitted", list(...)))
}

residuals.regimen_fit <- function(object, ...) {
  rows <- fitted(object, ...)
  stats::setNames(rows$residual, as_text(rows$date))
}

regimes <- function(x) {
  if (file.exists(file.path(x$folder, "regimes.csv"))) {
    return(from_folder(x, "regimes.csv"))
  }
  data.frame(date = modelled_rows(x)$date, regime_1 = 1)
}

states <- function(x, name) {
  data.frame(date = modelled_rows(x)$date, x$json$states[[match.arg(name, names(x$json$states))]])
}

modelled_rows <- function(x) {
  utils::tail(from_folder(x, "data.csv"), x$json$n)
}

# The files' P.2.1 is P[2,1].
draws <- function(x) {
  do.call(rbind, lapply(seq_len(x$json$sampler$chains), function(chain) {
    file <- file.path(x$folder, paste0("chain-", chain, ".csv"))
    rows <- utils::read.csv(file, comment.char = "#", check.names = FALSE, encoding = "UTF-8")
    names(rows) <- gsub(".", ",", sub("\\.(.*)", "[\\1]", names(rows)), fixed = TRUE)
    data.frame(rows, .chain = chain, .iteration = seq_len(nrow(rows)), check.names = FALSE)
  }))
}

draws_of_fit <- function(x, ...) {
  frame <- draws(x)
  sampler <- c("accept_stat", "stepsize", "treedepth", "n_leapfrog", "divergent", "energy")
  kept <- !names(frame) %in% paste0(c(sampler, "log_lik"), "__")
  posterior::as_draws_array(posterior::as_draws_df(frame[kept]))
}

loo_of_fit <- function(x, ...) {
  terms <- utils::read.csv(text = ask(x, "pointwise", list()), colClasses = "numeric")
  log_lik <- as.matrix(terms[-1])
  # Each row's densities are scaled by their largest, so that none underflows.
  scaled <- exp(sweep(log_lik, 2, apply(log_lik, 2, max)))
  loo::loo(log_lik, r_eff = loo::relative_eff(scaled, chain_id = terms$chain), ...)
}
