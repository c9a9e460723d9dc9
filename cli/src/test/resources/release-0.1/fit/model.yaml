level: ["const"]
drift: []
memory: {lags: all, form: ar}
arma: {p: 0, q: 0, stationary: true}
variance: constant
noise: normal
presample: 0
regimes:
  type: markov
  count: 2
  switching: [mu, sigma2]
  history: carried
  order: sigma2
priors:
  mu[1]: normal(-0.44910960989196824, 0.5667258639727114)
  mu[2]: normal(-0.44910960989196824, 0.5667258639727114)
  d: uniform(-0.5, 1)
  sigma2[1]: inv_gamma(2.5, 0.0256942563916493)
  sigma2[2]: inv_gamma(2.5, 0.0256942563916493)
  P[1]: dirichlet(9, 1)
  P[2]: dirichlet(1, 9)
