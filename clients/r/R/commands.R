# A function for each command.

fit <- function(data, model, ...) {
  saved_result("fit", data, list(model), list(...))
}

compare <- function(data, models, ...) {
  saved_result("compare", data, named_models(models), list(...))
}

backtest <- function(data, models, ...) {
  saved_result("backtest", data, named_models(models), list(...))
}

simulate <- function(data = NULL, model = NULL, ...) {
  if (is.object(data) && !inherits(data, c("data.frame", "ts", "zoo"))) {
    return(if (is.null(model)) stats::simulate(data, ...) else stats::simulate(data, model, ...))
  }
  flags <- list(...)
  lines <- of_model("simulate", data, model, flags)
  from_csv(if (is.null(flags[["out"]])) lines else readLines(flags[["out"]], encoding = "UTF-8"))
}

explain <- function(data = NULL, model = NULL, ...) {
  as_printout(of_model("explain", data, model, list(...)))
}

check <- function(data = NULL, model = NULL, ...) {
  json <- from_json(of_model("check", data, model, list(..., json = TRUE)))
  structure(list(passed = json$passed, json = json), class = c("regimen_check", "regimen_result"))
}

models <- function() {
  run("models")
}

resume <- function(folder, ...) {
  run("resume", folder, ...)
  open_folder(if (is.character(folder)) folder else folder$folder, list(...)[["plugins"]])
}

load <- function(file, ...) {
  if (is.character(file) && !utils::file_test("-f", file) && !grepl("\\.[Rr][Dd]a(ta)?$", file)) {
    return(open_folder(file, ...))
  }
  invisible(do.call(base::load, list(file, ...), envir = parent.frame()))
}

run <- function(command, ...) {
  arguments <- list(...)
  labels <- if (is.null(names(arguments))) rep("", length(arguments)) else names(arguments)
  flags <- arguments[nzchar(labels) & labels != "model"]
  model <- arguments[["model"]]
  given <- if (is.list(model) && !is.null(names(model))) list(model) else named_models(model)
  as_printout(call_command(command, arguments[!nzchar(labels)], flags, given))
}

# Runs a command whose data are optional, so that a lone argument is the model.
of_model <- function(command, data, model, flags) {
  if (is.null(model)) {
    return(call_command(command, list(), flags, if (!is.null(data)) list(data)))
  }
  call_command(command, if (!is.null(data)) list(data), flags, list(model))
}

saved_result <- function(command, data, models, flags) {
  flags[["out"]] <- path.expand(if (is.null(flags[["out"]])) tempfile(command) else flags[["out"]])
  call_command(command, list(data), flags, models)
  open_folder(flags[["out"]], flags[["plugins"]])
}

as_printout <- function(lines) {
  structure(paste(lines, collapse = "\n"), class = "regimen_text")
}

print.regimen_text <- function(x, ...) {
  cat(x, "\n", sep = "")
  invisible(x)
}
