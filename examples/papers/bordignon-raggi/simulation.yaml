# Bordignon and Raggi (2010), Tables 9, 11 and 12. The paper draws each design once or twice.
data:
  design:
    simulate: {extends: design.yaml, vary: {priors.d: [0.2, 0.3, 0.4]}}
    rows: 1000
    replications: 10
models:
  ma20: model-2a.yaml
  untruncated: {extends: model-2a.yaml, memory: {lags: all, form: ar}}
  wide:
    extends: model-2a.yaml
    memory: {lags: all, form: ar}
    priors: {'mu[1]': 'normal(0, 10)', 'mu[2]': 'normal(0, 10)'}
tasks: [fit]
