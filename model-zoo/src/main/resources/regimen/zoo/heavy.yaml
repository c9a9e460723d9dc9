# HEAVY of log volatility and a column 'ret' of returns (Shephard and Sheppard 2010)
# y is the log of realized volatility: give --transform log-sqrt for a realized variance.
# x is realized variance over its long-run mean, m its expectation, and h the returns' variance over
# scale^2. The paper fits m by quasi-likelihood; here x is log-normal about it.
# Its alpha is (1 - b) * share, so that any shares from 0 to 1 give a stationary model.
columns: {r: {from: ret}}
equations: |
  mu ~ normal(0, 10)
  scale ~ log_normal(0, 5)
  share[j] ~ uniform(0, 1) for j in 1:2
  b[j] ~ uniform(0, 1) for j in 1:2
  sigma2 ~ inv_gamma(2.5, 0.1)
  x[t] = exp(2 * (y[t] - mu))
  m[1] = 1
  m[t] = (1 - b[1]) * (1 - share[1] + share[1] * x[t-1]) + b[1] * m[t-1]
  h[1] = 1
  h[t] = (1 - b[2]) * (1 - share[2] + share[2] * x[t-1]) + b[2] * h[t-1]
  vol[t] = scale * sqrt(h[t])
  r[t] ~ normal(0, vol[t])
  y[t] ~ normal(mu + log(m[t]) / 2 - sigma2, sqrt(sigma2))
keep: [vol]
