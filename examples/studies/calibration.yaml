# Simulation-based calibration (Talts and others 2018) of the default sampler plan, for every model of the zoo.
seed: 1
sampling: {chains: 2, draws: 1000}

data:
  priors: {simulate: own-priors, rows: 100, replications: 50}

models:
  - arfima
  - arfima-garch
  - cp
  - cp-arfima
  - cp-arfima-garch
  - cp-har
  - egarch
  - fi-setar
  - fi-star
  - figarch
  - garch
  - gjr
  - hamilton
  - har
  - heavy
  - long-memory-sv
  - ms
  - ms-arfima
  - ms-garch
  - ms-har
  - ms-tvtp
  - noisy-arfima
  - realized-garch
  - rv-forecaster
  - setar
  - sv
  - sv-leverage
  - tarfi
  - tarfima
  - tarma
  - threshold-har

tasks: [calibrate]
