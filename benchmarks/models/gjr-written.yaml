equations: |
  mu ~ normal(0, 1)
  sigma2 ~ inv_gamma(2.5, 2)
  arch ~ uniform(0, 1)
  garch ~ beta(2, 1)
  leverage ~ normal(0, 0.25)
  nu ~ uniform(3, 30)
  require arch + leverage >= 0
  require arch + garch + leverage / 2 < 1
  e[t] = y[t] - mu
  h[1] = 1
  h[t] = 1 - arch - garch - leverage / 2 + garch * h[t-1] +
    (arch + leverage * (e[t-1] < 0)) * e[t-1]^2 / sigma2
  y[t] ~ student_t(nu, mu, sqrt(sigma2 * h[t] * (nu - 2) / nu))
