# Stochastic volatility with leverage, for returns (Harvey and Shephard 1996; Yu 2005)
# rho is the correlation of a return's shock with the next shock to the log variance.
equations: |
  sigma ~ log_normal(0, 5)
  mu ~ normal(0, sigma)
  p ~ beta(20, 1.5)
  tau ~ half_normal(1)
  rho ~ uniform(-1, 1)
  phi = 2 * p - 1
  latent[1] ~ normal(0, tau / sqrt(1 - phi^2))
  latent[t] ~ normal(phi * latent[t-1] + rho * tau * z[t-1], tau * sqrt(1 - rho^2))
  vol[t] = sigma * exp(latent[t] / 2)
  z[t] = (y[t] - mu) / vol[t]
  y[t] ~ normal(mu, vol[t])
keep: [vol]
