# Reads the program's CSV and JSON as data frames.

text_columns <- c("date", "origin", "model", "unit", "data", "task", "text")

# Dates become dates, and text loses its guard against spreadsheets.
from_csv <- function(lines) {
  frame <- utils::read.csv(
    text = lines, check.names = FALSE, colClasses = "character", na.strings = character(),
    encoding = "UTF-8"
  )
  names(frame) <- sub("^'", "", names(frame))
  frame[] <- Map(from_cells, frame, names(frame))
  frame
}

from_cells <- function(cells, name) {
  cells <- sub("^'", "", cells)
  if (name %in% c("date", "origin") && all(grepl("^\\d{4}-\\d\\d-\\d\\d$", cells))) {
    return(as.Date(cells))
  }
  if (name %in% c("date", "origin") && all(grepl("^[-0-9]{10}T[:0-9]{8}$", cells))) {
    return(as.POSIXct(cells, tz = "UTC", format = "%Y-%m-%dT%H:%M:%S"))
  }
  if (name %in% text_columns[-(1:2)]) cells else utils::type.convert(cells, as.is = TRUE)
}

from_folder <- function(result, name) {
  from_csv(readLines(file.path(result$folder, name), encoding = "UTF-8"))
}

# A list of objects becomes a frame, whose nested fields are named as in evidence.log_ml.
from_json <- function(lines) {
  jsonlite::parse_json(paste(lines, collapse = "\n"), simplifyVector = TRUE, flatten = TRUE)
}
