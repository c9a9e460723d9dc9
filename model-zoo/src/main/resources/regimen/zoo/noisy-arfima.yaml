# Long memory that is measured with noise, for log realized volatility (Chan and Palma 1998)
# noise is the measurement error's sd over sigma. The priors of mu and sigma are very wide.
equations: |
  sigma ~ log_normal(0, 5)
  mu ~ cauchy(0, 10 * sigma)
  d ~ uniform(0, 1)
  noise ~ half_normal(2)
  latent[t] ~ normal(memory(latent, d), sigma)
  signal[t] = mu + latent[t]
  y[t] ~ normal(signal[t], noise * sigma)
keep: [signal]
