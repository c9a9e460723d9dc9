# What all results share, and those other than a single fit.

# Each kind of folder, with the file that marks it and the file that holds its result.
folder_kinds <- data.frame(
  kind = c("fit", "comparison", "backtest", "study"),
  marker = c("run.json", "comparison.json", "backtest.json", "study.json"),
  content = c("summary.json", "comparison.json", "summary.json", "study.json")
)

shown_columns <- c(
  "variable", "mean", "sd", "q5", "q95", "rhat", "ess_bulk", "ess_tail", "model", "horizon",
  "evidence.log_ml", "evidence.se", "probability", "dic.value", "loo.elpd", "converged", "rmse",
  "mae", "log_score", "crps", "mcs_p_value", "test", "subject", "verdict", "data", "statistic"
)

open_folder <- function(folder, plugins = NULL) {
  found <- folder_kinds[file.exists(file.path(folder, folder_kinds$marker)), ]
  if (nrow(found) == 0) {
    fail(folder, " holds no run, comparison, backtest or study.")
  }
  damaged <- function(cause) fail(folder, " is unfinished or damaged. Try resume() on it.")
  json <- tryCatch(
    from_json(readLines(file.path(folder, found$content[1]), encoding = "UTF-8", warn = FALSE)),
    error = damaged, warning = damaged
  )
  structure(
    list(folder = normalizePath(folder), json = json, plugins = plugins),
    class = c(paste0("regimen_", found$kind[1]), "regimen_result")
  )
}

# Runs a command on a result's folder.
ask <- function(result, command, flags) {
  flags <- utils::modifyList(list(quiet = TRUE, plugins = result$plugins), flags)
  call_command(command, list(result), flags)
}

report <- function(x, ...) {
  ask(x, "report", list(...))
  file.path(x$folder, "report.html")
}

tables <- function(x, ...) {
  as_printout(ask(x, "tables", list(...)))
}

figures <- function(x, out, ...) {
  invisible(ask(x, "figures", list(out = path.expand(out), ...)))
}

print.regimen_result <- function(x, digits = 4, ...) {
  if (inherits(x, "regimen_fit")) {
    verdict <- if (x$json$converged) "converged" else "NOT CONVERGED"
    cat(x$json$model, " on ", x$json$n, " rows: ", verdict, "\n", sep = "")
  } else if (inherits(x, "regimen_check")) {
    cat("Check of ", x$json$model, ": ", if (x$passed) "passed" else "FAILED", "\n", sep = "")
  }
  table <- summary(x)
  print(table[names(table) %in% shown_columns], digits = digits, row.names = FALSE)
  writeLines(strwrap(sprintf("Warning: %s", unlist(x$json$warnings)), exdent = 2))
  invisible(x)
}

summary.regimen_comparison <- function(object, ...) {
  object$json$models
}

fits <- function(x) {
  folders <- stats::setNames(file.path(x$folder, x$json$models$run), x$json$models$model)
  lapply(folders, open_folder, x$plugins)
}

summary.regimen_backtest <- function(object, table = "scores", ...) {
  object$json[[match.arg(table, names(object$json))]]
}

forecasts <- function(x) {
  from_folder(x, "forecasts.csv")
}

summary.regimen_study <- function(object, table = "scores", ...) {
  from_folder(object, paste0(table, ".csv"))
}

summary.regimen_check <- function(object, ...) {
  object$json$findings
}
