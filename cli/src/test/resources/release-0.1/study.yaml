seed: 5
sampling: {chains: 2, warmup: 100, draws: 100}
data:
  real: {file: series.csv}
  made: {simulate: {extends: cp, priors: {"mu[1]": 0, "mu[2]": 2, sigma2: 1}}, rows: 60, models: [cp]}
models: [har, cp]
tasks:
  evidence:
  ols: {task: estimate, method: ols, models: [har]}
  backtest: {data: [real], models: [har], method: ols, window: 80, paths: 20}
