equations: |
  mu[j] ~ normal(1.5, 1) for j in 1:2
  d ~ uniform(0, 0.5)
  sigma2[j] ~ inv_gamma(2.5, 0.75) for j in 1:2
  require sigma2[1] < sigma2[2]
  P[1] ~ dirichlet(95, 5)
  P[2] ~ dirichlet(5, 95)
  s[t] ~ markov(P)
  z[t] = y[t] - mu[s[t]]
  y[t] ~ normal(mu[s[t]] + memory(z, d), sqrt(sigma2[s[t]]))
