# Writes models and arguments as a command line.

# The flags that take a vector as one word. The others are repeated for each item.
joined_flags <- c("horizon", "quantiles")

# Runs a command on temporary copies of whatever is not yet a file.
call_command <- function(command, operands, flags, models = list()) {
  if (length(flags) > 0 && (is.null(names(flags)) || !all(nzchar(names(flags))))) {
    fail("Name every further argument after its flag, as in seed = 1.")
  }
  scratch <- tempfile("regimen-")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  quiet <- isTRUE(flags[["quiet"]])
  flags[["quiet"]] <- NULL
  labels <- if (is.null(names(models))) rep("", length(models)) else names(models)
  words <- c(
    command,
    sprintf("--model=%s", unlist(Map(model_word, labels, models, scratch))),
    unlist(Map(flag_words, names(flags), flags, scratch)),
    "--",
    vapply(operands, data_word, "", scratch)
  )
  execute(unname(words), quiet, scratch)
}

# The models of a comparison, each with a name unless it is a zoo name or a file.
named_models <- function(models) {
  models <- as.list(models)
  labels <- if (is.null(names(models))) rep("", length(models)) else names(models)
  nameless <- !nzchar(labels) & !vapply(models, is_reference, NA)
  labels[nameless] <- paste0("model", which(nameless))
  stats::setNames(models, labels)
}

is_reference <- function(model) {
  text <- "\n|[\\w\\])]\\s*~\\s*\\w+\\s*\\(|^\\s*(\\w+:\\s|\\{)"
  is.character(model) && length(model) == 1 && !grepl(text, model, perl = TRUE)
}

model_word <- function(label, model, scratch) {
  file <- paste0(if (nzchar(label)) label else "model", ".yaml")
  if (is_reference(model)) {
    if (!nzchar(label)) {
      return(path.expand(model))
    }
    model <- list(extends = model)
  } else if (is.character(model)) {
    text <- paste(model, collapse = "\n")
    if (grepl("^(\\s*#.*\n)*\\s*(\\w+:|\\{|---)", text, perl = TRUE)) {
      return(saved_text(scratch, file, text))
    }
    model <- list(equations = text)
  }
  base <- model[["extends"]]
  if (is.character(base) && utils::file_test("-f", base)) {
    model[["extends"]] <- normalizePath(base)
  }
  saved_text(scratch, file, as_json(model))
}

flag_words <- function(name, value, scratch) {
  flag <- paste0("--", gsub("[_.]", "-", sub("_$", "", name)))
  if (is.null(value) || is.logical(value)) {
    return(if (isTRUE(value)) flag)
  }
  if (inherits(value, c("data.frame", "ts", "zoo"))) {
    return(paste0(flag, "=", data_word(value, scratch)))
  }
  if (!is.null(names(value))) {
    sides <- vapply(as.list(value), setting_text, "", name, scratch)
    return(paste0(flag, "=", names(value), "=", sides))
  }
  if (is.list(value)) {
    return(unlist(lapply(value, flag_words, name = name, scratch = scratch)))
  }
  paste0(flag, "=", paste(as_text(value), collapse = if (name %in% joined_flags) ","))
}

# The right side of KEY=VALUE.
setting_text <- function(value, flag, scratch) {
  if (flag == "companion") {
    return(model_word("", value, scratch))
  }
  if (flag == "set" && (is.list(value) || length(value) != 1 || is.logical(value))) {
    return(as_json(value))
  }
  paste(as_text(value), collapse = ",")
}

as_json <- function(value) {
  as.character(jsonlite::toJSON(value, auto_unbox = TRUE, digits = I(17), null = "null"))
}

# Writes a file in a folder of its own, since a model is called after its file.
saved_text <- function(scratch, name, lines) {
  if (grepl("[/\\\\]", name)) {
    fail("A model's name cannot have a slash: ", sub("\\.yaml$", "", name))
  }
  folder <- tempfile(tmpdir = scratch)
  dir.create(folder)
  writeLines(enc2utf8(lines), file.path(folder, name), useBytes = TRUE)
  file.path(folder, name)
}
