# Bordignon and Raggi (2010), Tables 3 to 7: each model's density forecasts against Model 2B's.
# Departure: the paper fits every window. Here one fit is conditioned on each new day.
data:
  vol: {file: spx.csv, column: vol, to: 2005-02-28}
models:
  1: model-1.yaml
  1a: model-1a.yaml
  1b: model-1b.yaml
  2: model-2.yaml
  2a: model-2a.yaml
  2b: model-2b.yaml
  3: model-3.yaml
tasks:
  actual-vix:
    {task: backtest, window: 950, horizons: [1, 5, 10, 20], refit_every: 400, paths: 500, against: 2b,
     future: {vix: actual}}
  forecast-vix:
    {task: backtest, window: 950, horizons: [1, 5, 10, 20], refit_every: 400, paths: 500, against: 2b,
     future: {vix: arfima}, models: [1, 1a, 1b]}
