\name{summary.regimen_fit}
\alias{summary.regimen_fit}
\alias{coef.regimen_fit}
\alias{predict.regimen_fit}
\alias{fitted.regimen_fit}
\alias{residuals.regimen_fit}
\alias{plot.regimen_fit}
\alias{plot.regimen_forecast}
\alias{draws}
\alias{regimes}
\alias{states}
\title{A fitted model}
\description{
The posterior and what follows from it. A fit also works with \code{posterior::as_draws} and
\code{loo::loo}.
}
\usage{
\method{summary}{regimen_fit}(object, derived = FALSE, ...)
\method{coef}{regimen_fit}(object, ...)
\method{predict}{regimen_fit}(object, horizon = 1, series = NULL, ...)
\method{fitted}{regimen_fit}(object, ...)
\method{residuals}{regimen_fit}(object, ...)
\method{plot}{regimen_fit}(x, type = c("series", "trace"), ...)
\method{plot}{regimen_forecast}(x, ...)
draws(x)
regimes(x)
states(x, name)
}
\arguments{
\item{object, x}{A result of \code{\link{fit}}; or, to plot, of \code{predict}.}
\item{derived}{Whether to add derived quantities, such as the regimes' durations.}
\item{horizon}{The number of steps to forecast.}
\item{series}{Another series than \code{y}, of a model that observes several.}
\item{type}{The series with its regimes' probabilities, or the chains of some \code{variables}.}
\item{name}{A latent or kept series.}
\item{...}{Flags of the commands \code{forecast} and \code{fitted}, or arguments of the plot.}
}
\value{
\code{coef} gives the posterior means, and \code{residuals} those of the one-step predictives, as
named vectors. The rest give data frames: \code{summary} has a row for each \code{variable},
\code{predict} for each \code{step}, \code{draws} for each draw, and \code{fitted}, \code{regimes}
and \code{states} for each \code{date}.
}
