# Stochastic volatility, for returns (Taylor 1986; Kim, Shephard and Chib 1998)
# latent is the log of the variance over sigma^2. Only sigma's prior has units, and it is very wide.
equations: |
  sigma ~ log_normal(0, 5)
  mu ~ normal(0, sigma)
  p ~ beta(20, 1.5)
  tau ~ half_normal(1)
  phi = 2 * p - 1
  latent[1] ~ normal(0, tau / sqrt(1 - phi^2))
  latent[t] ~ normal(phi * latent[t-1], tau)
  vol[t] = sigma * exp(latent[t] / 2)
  y[t] ~ normal(mu, vol[t])
keep: [vol]
