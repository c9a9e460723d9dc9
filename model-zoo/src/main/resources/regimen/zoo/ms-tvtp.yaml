# Switching mean and variance, with odds that follow the last shock (Filardo 1994)
# Regime 1 has the smaller variance. To let a column move the odds, put it in the line of up[t].
equations: |
  scale ~ log_normal(0, 5)
  sigma[j] ~ log_normal(log(scale), 1) for j in 1:2
  require sigma[1] < sigma[2]
  mu[j] ~ cauchy(0, 10 * scale) for j in 1:2
  a[j] ~ normal(6 * j - 9, 1.5) for j in 1:2
  b[j] ~ normal(0, 1) for j in 1:2
  up[t] = logistic(a[s[t-1]] + b[s[t-1]] * (y[t-1] - mu[s[t-1]]) / sigma[s[t-1]])
  s[1] ~ categorical([0.5, 0.5])
  s[t] ~ categorical([1 - up[t], up[t]])
  y[t] ~ normal(mu[s[t]], sigma[s[t]])
