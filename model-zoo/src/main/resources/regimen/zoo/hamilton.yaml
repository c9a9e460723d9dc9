# An AR(4) about a mean that follows a two-state Markov chain, for growth rates (Hamilton 1989)
# Regime 1 has the lower mean. Only sigma's prior has units, and it is very wide.
equations: |
  sigma ~ log_normal(0, 5)
  mu[j] ~ cauchy(0, 2.5 * sigma) for j in 1:2
  require mu[1] < mu[2]
  phi[i] ~ normal(0, 0.3) for i in 1:4
  stay[j] ~ beta(8, 2) for j in 1:2
  duration[j] = 1 / (1 - stay[j]) for j in 1:2
  s[t] ~ markov([[stay[1], 1 - stay[1]], [1 - stay[2], stay[2]]])
  z[t] = y[t] - mu[s[t]]
  y[t] ~ normal(mu[s[t]] + sum(phi[i] * z[t-i] for i in 1:4), sigma)
keep: [duration]
