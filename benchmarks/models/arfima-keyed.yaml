level: [const]
memory: {lags: all}
priors:
  mu: normal(0, 1)
  d: uniform(-0.5, 1)
  sigma2: inv_gamma(2.5, 0.1)
