# Stochastic volatility with long memory, for returns (Breidt, Crato and de Lima 1998; Harvey 1998)
# latent is the log of the variance over sigma^2, and is zero before the sample.
equations: |
  sigma ~ log_normal(0, 5)
  mu ~ normal(0, sigma)
  d ~ uniform(0, 1)
  tau ~ half_normal(1)
  latent[t] ~ normal(memory(latent, d), tau)
  vol[t] = sigma * exp(latent[t] / 2)
  y[t] ~ normal(mu, vol[t])
keep: [vol]
