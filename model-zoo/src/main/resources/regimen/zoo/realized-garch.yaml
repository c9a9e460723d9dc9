# Realized GARCH of log volatility and a column 'ret' of returns (Hansen, Huang and Shek 2012)
# y is the log of realized volatility: give --transform log-sqrt for a realized variance.
# This is their log-linear form, centred: mu and scale take up the units of y and of ret.
columns: {r: {from: ret}}
equations: |
  mu ~ normal(0, 10)
  scale ~ log_normal(0, 5)
  a ~ uniform(0, 1)
  b ~ uniform(0, 1)
  phi ~ normal(1, 0.5)
  tau[j] ~ normal(0, 0.5) for j in 1:2
  sigma2 ~ inv_gamma(2.5, 0.1)
  g[1] = 0
  g[t] = b * g[t-1] + a * (y[t-1] - mu)
  vol[t] = scale * exp(g[t])
  r[t] ~ normal(0, vol[t])
  z[t] = r[t] / vol[t]
  y[t] ~ normal(mu + phi * g[t] + tau[1] * z[t] + tau[2] * (z[t]^2 - 1), sqrt(sigma2))
keep: [vol]
