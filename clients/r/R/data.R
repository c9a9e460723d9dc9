# Writes R's data as the program's files.

data_word <- function(data, scratch) {
  if (is.character(data) && length(data) == 1) {
    return(path.expand(data))
  }
  if (inherits(data, "regimen_result")) {
    return(data$folder)
  }
  if (is.list(data) && !is.data.frame(data)) {
    return(saved_text(scratch, "data.json", as_json(data)))
  }
  saved_text(scratch, "data.csv", csv_lines(as_frame(data)))
}

# A frame, with a column of dates if the data have times or named rows.
as_frame <- function(data) {
  frame <- if (is.data.frame(data)) data else numbers_as_frame(data)
  named <- !all(grepl("^[0-9]+$", rownames(frame)))
  labels <- if (inherits(data, c("ts", "zoo"))) time_labels(data) else if (named) rownames(frame)
  if (is.null(labels) || "date" %in% names(frame)) {
    return(frame)
  }
  data.frame(date = labels, frame, check.names = FALSE)
}

numbers_as_frame <- function(data) {
  if (!is.numeric(data)) {
    fail("Data are a data frame, a series, a vector, a list of arrays or a path.")
  }
  columns <- colnames(data)
  if (is.null(columns)) {
    columns <- paste0("y", if (NCOL(data) > 1) seq_len(NCOL(data)))
  }
  rows <- if (is.null(dim(data))) names(data) else rownames(data)
  as.data.frame(matrix(as.numeric(data), NROW(data), dimnames = list(rows, columns)))
}

time_labels <- function(series) {
  times <- stats::time(series)
  if (inherits(times, c("Date", "POSIXt"))) {
    return(times)
  }
  frequency <- stats::frequency(series)
  count <- round(as.numeric(times) * frequency)
  switch(as.character(frequency),
    "1" = count,
    "4" = sprintf("%04dQ%d", count %/% 4, count %% 4 + 1),
    "12" = sprintf("%04d-%02d", count %/% 12, count %% 12 + 1)
  )
}

csv_lines <- function(frame) {
  quoted <- function(text) paste0("\"", gsub("\"", "\"\"", enc2utf8(text), fixed = TRUE), "\"")
  cells <- lapply(frame, function(column) {
    text <- as_text(column)
    ifelse(is.na(column), "NA", if (is.numeric(column)) text else quoted(text))
  })
  c(paste(quoted(names(frame)), collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
}

# A number takes the fewest digits that read back as itself, which are those of the user's file.
as_text <- function(values) {
  if (inherits(values, "POSIXt")) {
    midnight <- all(format(values, "%H%M%S") == "000000", na.rm = TRUE)
    zoned <- sub("(\\d\\d)$", ":\\1", format(values, "%Y-%m-%dT%H:%M:%S%z"))
    return(if (midnight) format(values, "%Y-%m-%d") else zoned)
  }
  if (!is.numeric(values) && !is.logical(values)) {
    return(as.character(values))
  }
  values <- as.numeric(values)
  text <- sprintf("%.15g", values)
  for (form in c("%.16g", "%.17g")) {
    inexact <- which(is.finite(values))
    inexact <- inexact[as.numeric(text[inexact]) != values[inexact]]
    text[inexact] <- sprintf(form, values[inexact])
  }
  text
}
