# Runs the program, and turns its messages into R's.

install_advice <- paste(
  "Install Java 17 or later, as by 'conda install -c conda-forge openjdk',",
  "'apt install default-jre-headless' or 'brew install openjdk', or set JAVA_HOME to one."
)

fail <- function(..., status = 2L) {
  stop(errorCondition(paste0(...), status = status, class = "regimen_error"))
}

# Returns the lines of standard output. An interrupt stops the program. Messages name the
# temporary files under `scratch` without their folders.
execute <- function(words, quiet, scratch) {
  output <- tempfile(tmpdir = scratch)
  # Java reads its arguments in the locale's encoding.
  locale <- if (Sys.info()[["sysname"]] == "Linux") c(LC_ALL = "C.UTF-8")
  folders <- paste0("\\Q", scratch, "\\E[/\\\\]\\w+[/\\\\]")
  result <- processx::run(
    find_java(), c(java_options(), "-jar", find_jar(), words),
    error_on_status = FALSE, stdout = output, stderr_line_callback = relay(quiet, folders),
    env = c("current", locale), encoding = "UTF-8"
  )
  said <- gsub(folders, "", result$stderr, perl = TRUE)
  Encoding(said) <- "UTF-8"
  error <- if (grepl("(^|\n)regimen: ", said)) sub("(?s)^(.*?\n)??regimen: ", "", said, perl = TRUE)
  # An indented line goes on with the message above it.
  before <- sub("(?s)(^|\n)regimen: .*", "", said, perl = TRUE)
  messages <- strsplit(before, "\n(?![ \t])", perl = TRUE)
  for (text in grep("^Warning: ", unlist(messages), value = TRUE)) {
    warning(warningCondition(trimws(sub("^Warning: ", "", text)), class = "regimen_warning"))
  }
  if (!is.null(error)) {
    fail(trimws(error), status = result$status)
  }
  lines <- readLines(output, encoding = "UTF-8", warn = FALSE)
  require_success(result$status, lines, said)
  lines
}

# Shows progress as it comes, and holds back what will be a warning or an error.
relay <- function(quiet, folders) {
  held <- FALSE
  failed <- FALSE
  function(line, process) {
    failed <<- failed || startsWith(line, "regimen: ")
    held <<- startsWith(line, "Warning: ") || (held && grepl("^[ \t]", line))
    if (!(quiet || held || failed)) {
      message(gsub(folders, "", line, perl = TRUE))
    }
  }
}

# Status 1 with a result is a failed check, model or cell.
require_success <- function(status, lines, said) {
  crashed <- grepl("Exception in thread|Error: Could not create", said)
  if (status == 0 || (status == 1 && length(lines) > 0 && !crashed)) {
    return(invisible())
  }
  if (grepl("UnsupportedClassVersionError|Unable to locate a Java Runtime", said)) {
    fail("This Java cannot run Regimen. ", install_advice)
  }
  fail("Java ended with status ", status, ".\n", said, status = 1L)
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java")
  if (!nzchar(java)) {
    place <- if (nzchar(home)) paste("in JAVA_HOME,", home) else "on the PATH"
    fail("There is no Java ", place, ". ", install_advice)
  }
  unname(java)
}

find_jar <- function() {
  jar <- Sys.getenv("REGIMEN_JAR")
  if (!nzchar(jar)) {
    jar <- file.path(system.file(package = "regimen"), "java", "regimen.jar")
  }
  if (!file.exists(jar)) {
    fail("There is no file ", jar, ". Set REGIMEN_JAR to a regimen.jar.")
  }
  path.expand(jar)
}

# As in the command's own launcher. Java refuses two collectors, so the user's replaces ours.
java_options <- function() {
  given <- Sys.getenv(c("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
  c(
    "-XX:-UsePerfData", "-XX:InlineSmallCode=500", "-XX:MaxInlineLevel=4", "-XX:FreqInlineSize=100",
    if (!any(grepl("-XX:\\+Use\\w+GC", given))) "-XX:+UseSerialGC",
    unlist(strsplit(trimws(given[["JAVA_OPTS"]]), "\\s+"))
  )
}
