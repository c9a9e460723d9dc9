# Bordignon and Raggi (2010), Table 2: their seven models.
data:
  vol: {file: spx.csv, column: vol, to: 2005-02-28}
models:
  1: model-1.yaml
  1a: model-1a.yaml
  1b: model-1b.yaml
  2: model-2.yaml
  2a: model-2a.yaml
  2a-untruncated: {extends: model-2a.yaml, memory: {lags: all, form: ar}}
  2b: model-2b.yaml
  3: model-3.yaml
tasks: [evidence]
