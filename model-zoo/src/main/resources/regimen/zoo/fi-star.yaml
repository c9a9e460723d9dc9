# Long memory with a smooth transition in the short run (van Dijk, Franses and Paap 2002)
# The transition follows the last change in y, in units of sigma. The priors of mu and sigma are
# wide enough for data from 1e-4 to 1e4, and the others have no units.
equations: |
  sigma ~ log_normal(0, 5)
  mu ~ cauchy(0, 10 * sigma)
  d ~ uniform(0, 1)
  phi[j] ~ normal(0, 0.5) for j in 1:2
  shift ~ normal(0, 0.5)
  speed ~ log_normal(0, 0.5)
  centre ~ normal(0, 1)
  z[t] = y[t] - mu
  past[t] = memory(z, d)
  v[t] = z[t] - past[t]
  G[t] = logistic(speed * ((y[t-1] - y[t-2]) / sigma - centre))
  short[t] = shift * sigma * (G[t] - 0.5) + (phi[1] * (1 - G[t]) + phi[2] * G[t]) * v[t-1]
  y[t] ~ normal(mu + past[t] + short[t], sigma)
keep: [G]
