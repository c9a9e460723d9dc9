level: []
drift: ["const", "lag(y,1)", "lag(y,2)"]
memory: none
arma: {p: 0, q: 0, stationary: true}
variance: constant
noise: normal
presample: 22
regimes:
  type: threshold
  count: 2
  switching: [c, gamma_y_lag1, gamma_y_lag2, sigma2]
  history: carried
  variable: "y"
  delay: [1]
  min_share: 0.1
priors:
  c[1]: centred(normal(-0.42775518680071706, 0.5485240421576135))
  c[2]: centred(normal(-0.42775518680071706, 0.5485240421576135))
  gamma_y_lag1[1]: normal(0, 1)
  gamma_y_lag1[2]: normal(0, 1)
  gamma_y_lag2[1]: normal(0, 1)
  gamma_y_lag2[2]: normal(0, 1)
  sigma2[1]: inv_gamma(2.5, 0.02407028998599419)
  sigma2[2]: inv_gamma(2.5, 0.02407028998599419)
  r[1]: uniform(-0.9572519664236612, 0.13276667818514037)
