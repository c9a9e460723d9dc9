\name{load}
\alias{load}
\alias{resume}
\alias{report}
\alias{tables}
\alias{figures}
\alias{fits}
\alias{forecasts}
\alias{print.regimen_result}
\alias{summary.regimen_comparison}
\alias{summary.regimen_backtest}
\alias{summary.regimen_study}
\alias{summary.regimen_check}
\title{Saved results}
\description{
\code{load} opens the folder of a run, comparison, backtest or study, and passes a file on to
\code{\link[base]{load}}. \code{resume} first finishes or extends it.
}
\usage{
load(file, ...)
resume(folder, ...)
report(x, ...)
tables(x, ...)
figures(x, out, ...)
fits(x)
forecasts(x)
\method{summary}{regimen_comparison}(object, ...)
\method{summary}{regimen_backtest}(object, table = "scores", ...)
\method{summary}{regimen_study}(object, table = "scores", ...)
\method{summary}{regimen_check}(object, ...)
}
\arguments{
\item{file, folder}{A folder.}
\item{x, object}{A result. Its \code{json} holds all that the command prints with \code{--json},
  and \code{folder} says where it is.}
\item{out}{The folder for each figure's SVG, PDF and CSV.}
\item{table}{Another table, such as a backtest's \code{"tests"} or a study's \code{"estimates"}.}
\item{...}{The command's flags. \code{load} takes \code{plugins}.}
}
\value{
\code{report} writes a page and gives its path, and \code{figures} gives those of its files.
\code{tables} gives text, as in \code{tables(x, format = "latex", marks = TRUE)}.
 \code{fits} lists a comparison's fits.
\code{forecasts}, of a backtest, and \code{summary} give data frames. A check has \code{passed}.
}
