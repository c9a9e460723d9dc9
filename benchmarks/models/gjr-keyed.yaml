level: [const]
variance: gjr
noise: student
priors:
  mu: normal(0, 1)
  sigma2: inv_gamma(2.5, 2)
  arch: uniform(0, 1)
  garch: beta(2, 1)
  leverage: normal(0, 0.25)
  nu: uniform(3, 30)
