\name{fit}
\alias{fit}
\alias{compare}
\alias{backtest}
\alias{simulate}
\alias{explain}
\alias{check}
\alias{models}
\alias{run}
\alias{print.regimen_text}
\title{Fit, compare, backtest, simulate, explain and check models}
\description{
Each function runs the command of the same name. \code{run} runs any command.
}
\usage{
fit(data, model, ...)
compare(data, models, ...)
backtest(data, models, ...)
simulate(data = NULL, model = NULL, ...)
explain(data = NULL, model = NULL, ...)
check(data = NULL, model = NULL, ...)
models()
run(command, ...)
}
\arguments{
\item{data}{A data frame, a \code{ts} or \code{zoo} series, a vector, a list of arrays, or a path.
  Where data are optional, a lone argument is the model.}
\item{model}{A zoo name, a file, a list of a model file's keys, or equations as text.}
\item{models}{A vector or list of models. Its names become theirs.}
\item{command}{The command's name. Its operands are the unnamed arguments.}
\item{...}{The command's flags, which \code{run("fit", help = TRUE)} lists. \code{--until-ess 2000}
  is \code{until_ess = 2000}, \code{--evidence} is \code{evidence = TRUE}, and
  \code{--set regimes.count=3} is \code{set = list(regimes.count = 3)}. \code{quiet = TRUE} hides
  the progress. Without \code{out}, the folder lasts as long as the R session.}
}
\details{
Warnings have the class \code{regimen_warning}, and errors \code{regimen_error}. An interrupt stops
the program. The environment variable \env{JAVA_HOME} chooses Java, \env{JAVA_OPTS} adds its flags,
and \env{REGIMEN_JAR} replaces the package's jar.

\code{simulate} passes other packages' fitted models on to \code{\link[stats]{simulate}}.
}
\value{
A \link[=summary.regimen_fit]{fit}; a \link[=load]{comparison, backtest or check}; a data frame from
\code{simulate}; and otherwise text.
}
\examples{
days <- read.csv(system.file("extdata", "volatility.csv", package = "regimen"))
fit(days, "har", column = "y", seed = 1)
}
