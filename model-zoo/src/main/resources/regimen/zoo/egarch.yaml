# EGARCH(1,1) with generalised error noise, for returns (Nelson 1991)
# g is the log of the variance over sigma^2. Only sigma's prior has units, and it is very wide.
equations: |
  sigma ~ log_normal(0, 5)
  mu ~ normal(0, sigma)
  b ~ beta(10, 1)
  theta ~ normal(0, 0.25)
  gamma ~ half_normal(0.25)
  nu ~ uniform(0.8, 3)
  mean_abs = exp(lgamma(2 / nu) - (lgamma(1 / nu) + lgamma(3 / nu)) / 2)
  g[1] = 0
  g[t] = b * g[t-1] + theta * z[t-1] + gamma * (abs(z[t-1]) - mean_abs)
  vol[t] = sigma * exp(g[t] / 2)
  z[t] = (y[t] - mu) / vol[t]
  y[t] ~ ged(mu, vol[t], nu)
keep: [vol]
