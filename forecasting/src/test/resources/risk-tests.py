"""Writes risk-tests.json: python3 risk-tests.py > risk-tests.json"""

import json

import arch
import numpy as np
import scipy
import statsmodels
import statsmodels.api as sm
from arch.bootstrap import MCS
from scipy import stats

rng = np.random.default_rng(1)
n = 400
sd = np.exp(0.5 * np.sin(np.arange(n) / 15))
y = np.round(sd * rng.standard_t(5, n), 3)
scale = np.round(sd**0.3, 3)


def case(level, quantile):
    p = min(level, 1 - level)
    hit = (y < quantile if level < 0.5 else y > quantile).astype(int)
    x = hit.sum()
    kupiec = stats.power_divergence([x, n - x], [n * p, n * (1 - p)], lambda_="log-likelihood")
    moves = stats.contingency.crosstab(hit[:-1], hit[1:]).count
    independence = stats.chi2_contingency(moves, correction=False, lambda_="log-likelihood")
    both = kupiec.statistic + independence.statistic
    lags = sm.tsa.lagmat(hit, 4, trim="both")
    fit = sm.OLS(hit[4:] - p, np.column_stack([np.ones(n - 4), lags, quantile[4:]])).fit()
    dq = fit.wald_test(
        np.eye(6), cov_p=fit.normalized_cov_params * p * (1 - p), use_f=False, scalar=True
    )
    chance = stats.binom.pmf(np.arange(n + 1), n, p)
    ratio = [
        stats.power_divergence([k, n - k], [n * p, n * (1 - p)], lambda_="log-likelihood").statistic
        for k in range(n + 1)
    ]
    return {
        "level": level,
        "hits": int(x),
        "kupiec": [kupiec.statistic, kupiec.pvalue],
        "kupiec_exact": chance[np.array(ratio) >= kupiec.statistic - 1e-9].sum(),
        "christoffersen": [both, stats.chi2.sf(both, 2)],
        "dq": [float(dq.statistic), float(dq.pvalue)],
    }


cases = []
for level, multiple in [(0.05, -1.8), (0.01, -3.4), (0.975, 2.9)]:
    cases.append({"multiple": multiple, **case(level, multiple * scale)})

shifts = [0, 0.05, 0.1, 0.15, 0.2, 0.3]
common = rng.normal(size=(200, 1))
losses = np.round(common + rng.normal(size=(200, 6)) + shifts, 3)
mcs = MCS(losses, 0.1, reps=20000, block_size=6, method="max", bootstrap="circular", seed=1)
mcs.compute()

print(
    json.dumps(
        {
            "tools": {tool.__name__: tool.__version__ for tool in (arch, scipy, statsmodels)},
            "y": y.tolist(),
            "scale": scale.tolist(),
            "cases": cases,
            "losses": losses.T.tolist(),
            "mcs": mcs.pvalues.sort_index()["Pvalue"].tolist(),
        }
    )
)
