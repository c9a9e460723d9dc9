example <- read.csv(system.file("extdata", "volatility.csv", package = "regimen"))
days <- data.frame(date = as.Date("2020-01-01") + 0:399, vol = round(example$y[1:400], 6))
written <- "
  \u03bc ~ normal(0, 1)
  d ~ uniform(0, 1)
  s ~ half_normal(1)
  z[t] = y[t] - \u03bc
  y[t] ~ normal(\u03bc + memory(z, d), s)
"
briefly <- function(...) {
  suppressWarnings(fit(..., chains = 2, warmup = 150, draws = 200, quiet = TRUE))
}
switching <- briefly(days, "ms-arfima", column = "vol", seed = 3)

# The command itself, on files that the package has not written.
command_means <- function(model) {
  file <- tempfile(fileext = ".csv")
  write.csv(days, file, row.names = FALSE)
  flags <- c("--chains", 2, "--warmup", 150, "--draws", 200, "--seed", 3, "--out", tempfile())
  words <- c("-jar", regimen:::find_jar(), "fit", file, "--model", model, flags, "--json")
  json <- jsonlite::parse_json(processx::run("java", words, encoding = "UTF-8")$stdout)
  unname(vapply(json$parameters, function(row) row$mean, 0))
}

test_that("a frame gives the command's numbers, for keyed and written models", {
  expect_identical(summary(switching)$mean, command_means("ms-arfima"))
  file <- tempfile(fileext = ".yaml")
  writeLines(enc2utf8(paste0("equations: |", written)), file, useBytes = TRUE)
  own <- briefly(days, written, seed = 3)
  expect_identical(summary(own)$mean, command_means(file))
  expect_identical(summary(own)$variable, c("\u03bc", "d", "s"))
})

test_that("posterior gives the same R-hat and ESS from the converted draws", {
  ours <- summary(switching)
  theirs <- as.data.frame(posterior::summarise_draws(posterior::as_draws(switching)))
  theirs <- theirs[match(ours$variable, theirs$variable), ]
  for (field in c("mean", "rhat", "ess_bulk", "ess_tail")) {
    expect_equal(ours[[field]], as.numeric(theirs[[field]]), tolerance = 1e-6)
  }
})

test_that("rows carry their dates", {
  expect_identical(regimes(switching)$date, days$date)
  rows <- suppressWarnings(fitted(switching))
  expect_identical(rows$date, days$date)
  expect_equal(rows$y, days$vol)
  monthly <- briefly(ts(days$vol, start = c(1980, 3), frequency = 12), list(level = "const"))
  expect_identical(names(suppressWarnings(residuals(monthly)))[1:2], c("1980-03-01", "1980-04-01"))
})

test_that("a known autoregression has its closed forecast and density", {
  known <- fit(days, list(arma = list(p = 1), priors = list(phi1 = 0.5, sigma2 = 4)), quiet = TRUE)
  steps <- predict(known, 2)
  expect_equal(steps$mean[1], 0.5 * days$vol[400])
  expect_equal(steps$sd[1], 2)
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(plot(steps, main = "Two days"), steps)
  expect_identical(plot(switching), plot(switching, "trace"))
})

test_that("loo agrees with the comparison", {
  models <- list("har", ar1 = list(drift = c("const", "lag(y,1)")))
  ranking <- suppressWarnings(compare(days, models, chains = 2, draws = 300, quiet = TRUE))
  expect_setequal(summary(ranking)$model, c("har", "ar1"))
  theirs <- suppressWarnings(loo::loo(fits(ranking)[[1]]))$estimates["elpd_loo", "Estimate"]
  expect_equal(summary(ranking)$loo.elpd[1], theirs, tolerance = 1e-3)
  expect_identical(summary(load(ranking$folder)), summary(ranking))
})

test_that("backtests, simulations and checks are native", {
  test <- backtest(days, "har", window = 300, horizon = c(1, 5), method = "ols", quiet = TRUE)
  expect_identical(summary(test)$horizon, c(1L, 5L))
  first <- subset(forecasts(test), horizon == 1 & quantity == "value")
  expect_equal(summary(test)$rmse[1], sqrt(mean((first$actual - first$mean)^2)))
  cell <- sprintf("har,%.6f,", summary(test)$rmse[1])
  expect_match(tables(test, format = "csv", digits = 6), cell)
  drawn <- simulate("ms", n = 30, set = list(regimes.count = 3), quiet = TRUE)
  expect_identical(dim(drawn), c(30L, 3L))
  expect_true(check(list(level = "const"), replications = 200, quiet = TRUE)$passed)
})

test_that("messages become R's own conditions, and no shell sees an argument", {
  said <- capture_messages(expect_match(
    capture_warnings(fit(days, "har", draws = 20)), "effective draws", all = FALSE
  ))
  expect_match(said, "Sampling", all = FALSE)
  odd <- "$(v); x"
  expect_error(fit(days, "har", column = odd), odd, fixed = TRUE, class = "regimen_error")
  expect_error(explain("y[t] ~ nromal(0, 1)"), "normal")
})

test_that("a missing Java is named, with the way to install it", {
  before <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = before))
  Sys.setenv(JAVA_HOME = tempdir())
  expect_error(models(), "Install Java 17")
})

test_that("an interrupt stops Java", {
  skip_on_os("windows")
  code <- "regimen::fit(sin(1:500), 'ms', warmup = 1e8); cat('finished')"
  session <- processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", code), stderr = "|")
  while (!any(grepl("Warm-up", session$read_error_lines())) && session$is_alive()) {
    session$poll_io(1000)
  }
  java <- ps::ps_children(session$as_ps_handle())
  expect_length(java, 1)
  session$interrupt()
  session$wait(60000)
  expect_false(ps::ps_is_running(java[[1]]))
})

test_that("load and simulate still serve R's own objects", {
  file <- tempfile()
  kept <- 7
  save(kept, file = file)
  rm(kept)
  load(file)
  expect_identical(kept, 7)
  expect_identical(dim(simulate(lm(dist ~ speed, cars), 2)), c(50L, 2L))
})
