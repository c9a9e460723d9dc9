# FIGARCH(1,d,1), for returns with long memory in variance (Baillie, Bollerslev and Mikkelsen 1996)
# Before the sample, squared shocks are sigma^2. Only sigma's prior has units, and it is very wide.
# The noise is Student, and the conditions keep h positive (Bollerslev and Mikkelsen 1996).
equations: |
  sigma ~ log_normal(0, 5)
  mu ~ normal(0, sigma)
  omega ~ half_normal(0.5 * sigma^2)
  d ~ uniform(0, 1)
  phi ~ uniform(0, 0.5)
  b ~ uniform(0, 1)
  nu ~ uniform(2.5, 30)
  require phi <= (1 - d) / 2
  require b <= d + phi
  x[t] = (y[t] - mu)^2 - sigma^2
  m[t] = memory(x, d)
  h[1] = sigma^2
  h[t] = omega + (1 - b) * sigma^2 + b * h[t-1] + m[t] + (phi - b) * x[t-1] - phi * m[t-1]
  y[t] ~ student_t(nu, mu, sqrt(h[t] * (nu - 2) / nu))
keep: [h]
