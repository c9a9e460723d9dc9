level: []
drift: ["const", "har(1,5,22)"]
memory: none
arma: {p: 0, q: 0, stationary: true}
variance: constant
noise: normal
presample: 22
regimes:
  type: changepoint
  count: 2
  switching: [c, har1, har5, har22, sigma2]
  history: carried
  dates: uniform
  min_duration: 22
priors:
  c[1]: centred(normal(-0.42775518680071706, 0.5485240421576135))
  c[2]: centred(normal(-0.42775518680071706, 0.5485240421576135))
  har1[1]: normal(0, 1)
  har1[2]: normal(0, 1)
  har5[1]: normal(0, 1)
  har5[2]: normal(0, 1)
  har22[1]: normal(0, 1)
  har22[2]: normal(0, 1)
  sigma2[1]: inv_gamma(2.5, 0.02407028998599419)
  sigma2[2]: inv_gamma(2.5, 0.02407028998599419)
