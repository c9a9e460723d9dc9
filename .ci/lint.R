# Lints the R package, and the scripts that made the tests' expected values.
# It needs the package installed, to know the functions of its other files.
files <- c(
  Sys.glob(c(".ci/*.R", "clients/r/R/*", "clients/r/tests/testthat/*", "clients/r/vignettes/*")),
  list.files(Sys.glob("*/src"), "\\.R$", recursive = TRUE, full.names = TRUE)
)
found <- Filter(length, lapply(files, lintr::lint))
invisible(lapply(found, print))
quit(status = as.integer(length(found) > 0))
