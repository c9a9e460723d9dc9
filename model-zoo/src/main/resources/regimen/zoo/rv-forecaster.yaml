# Forecasts daily log volatility from its past, a column 'ret' of returns and the calendar
# y is the log of realized volatility: give --transform log-sqrt for a realized variance.
# x is y less its calendar effects. It is drawn to a fast and a slow exponential mean of itself and
# to the mean of all rows so far, and is pushed by returns, each over the recent size of returns.
# So neither a shift of y nor the units of ret matter. A weight of max(w, 1 / t) starts an
# exponential mean as a plain one.
columns: {r: {from: ret}}
presample: 22
equations: |
  # The calendar, against an ordinary Thursday. A bridge is a Friday after a holiday.
  monday ~ normal(0, 0.2)
  tuesday ~ normal(0, 0.2)
  wednesday ~ normal(0, 0.2)
  friday ~ normal(0, 0.2)
  first_friday ~ normal(0, 0.2)
  year_end ~ normal(0, 0.3)
  eve ~ normal(0, 0.3)
  bridge ~ normal(0, 0.3)
  is_year_end[t] = month[t] == 12 and day_of_month[t] >= 24
  is_eve[t] = (month[t] == 12 and day_of_month[t] == 24) or
    (month[t] == 7 and day_of_month[t] == 3)
  is_bridge[t] = weekday[t] == 5 and gap[t] > 1
  season[t] = monday * (weekday[t] == 1) + tuesday * (weekday[t] == 2) +
    wednesday * (weekday[t] == 3) + friday * (weekday[t] == 5) +
    first_friday * (weekday[t] == 5 and day_of_month[t] <= 7) +
    year_end * is_year_end[t] + eve * is_eve[t] + bridge * is_bridge[t]

  # Past volatility
  x[t] = y[t] - season[t]
  fast[1] = x[1]
  fast[t] = fast[t-1] + max(0.3, 1 / t) * (x[t] - fast[t-1])
  slow[1] = x[1]
  slow[t] = slow[t-1] + max(0.02, 1 / t) * (x[t] - slow[t-1])
  level[1] = y[1]
  level[t] = level[t-1] + (y[t] - level[t-1]) / t

  # Past returns
  size[1] = abs(r[1])
  size[t] = size[t-1] + max(0.01, 1 / t) * (abs(r[t]) - size[t-1])
  z[t] = ifelse(size[t] > 0, max(-5, min(5, 0.8 * r[t] / size[t])), 0)
  z_fast[1] = 0
  z_fast[t] = 0.6 * z_fast[t-1] + 0.4 * z[t]
  z_slow[1] = 0
  z_slow[t] = 0.93 * z_slow[t-1] + 0.07 * z[t]
  z_size[1] = 0
  z_size[t] = 0.8 * z_size[t-1] + 0.2 * (abs(z[t]) - 0.8)

  # The expected value. Under stress, when fast is above slow, a run of losses counts for more.
  c ~ normal(0, 0.1)
  b_day ~ normal(0, 0.1)
  b_fast ~ beta(3, 3)
  reversion ~ beta(1.5, 10)
  leverage[j] ~ normal(0, 0.25) for j in 1:2
  stress ~ normal(0, 0.25)
  b_size ~ normal(0, 0.15)
  expected[t] = season[t] + c + slow[t-1] + reversion * (level[t-1] - slow[t-1]) +
    b_fast * (fast[t-1] - slow[t-1]) + b_day * (x[t-1] - fast[t-1]) +
    leverage[1] * z_fast[t-1] + (leverage[2] + stress * (fast[t-1] - slow[t-1])) * z_slow[t-1] +
    b_size * z_size[t-1]

  # Skewed, heavy-tailed errors, whose variance follows their recent squares
  sigma ~ log_normal(-1.3, 0.5)
  arch ~ beta(2, 3)
  holiday_sd ~ log_normal(0, 0.3)
  nu ~ truncated(gamma(4, 0.4), 4, inf)
  skew ~ truncated(normal(0, 0.2), -1, 1)
  e[t] = y[t] - expected[t]
  squares[1] = sigma^2
  squares[t] = 0.9 * squares[t-1] + 0.1 * e[t]^2
  spread[t] = ifelse(is_year_end[t] or is_eve[t] or is_bridge[t], holiday_sd, 1) *
    sqrt((1 - arch) * sigma^2 + arch * squares[t-1])
  y[t] ~ skew_t(expected[t], spread[t], nu, skew)

  # The day's return, given its volatility
  scale ~ log_normal(0, 5)
  drift ~ normal(0, 0.2)
  rho ~ normal(0, 1)
  r[t] ~ normal(scale * exp(y[t]) * (drift + rho * e[t]), scale * exp(y[t]))
