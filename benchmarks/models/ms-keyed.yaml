level: [const]
regimes: {type: markov, count: 2, switching: [mu, sigma2], order: sigma2}
priors:
  mu: normal(1.5, 1)
  sigma2: inv_gamma(2.5, 0.75)
  P[1]: dirichlet(95, 5)
  P[2]: dirichlet(5, 95)
