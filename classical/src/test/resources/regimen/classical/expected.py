"""Writes expected-statsmodels.json from the example series. Run it in this folder."""

import json

import numpy as np
import scipy
import statsmodels
import statsmodels.api as sm
from scipy import linalg, optimize, signal, special, stats
from statsmodels.stats.diagnostic import het_arch
from statsmodels.tools.numdiff import approx_hess3
from statsmodels.tsa.adfvalues import mackinnonp
from statsmodels.tsa.stattools import adfuller

y = np.genfromtxt("../../../../../../examples/data/volatility.csv", delimiter=",", names=True)["y"]
out = {"tools": ["statsmodels " + statsmodels.__version__, "scipy " + scipy.__version__]}
out["adf"] = adfuller(y, maxlag=11, regression="c", autolag=None)[:2]
out["mackinnon"] = [
    [t, mackinnonp(t, "c"), mackinnonp(t, "ct")] for t in (-20, -4, -2.5, -1, 0.5, 3)
]
out["arch_lm"] = het_arch(y - y.mean(), nlags=5)[0]

markov = sm.tsa.MarkovRegression(y, 2, switching_variance=True)
fit = markov.fit(markov.fit().params, method="bfgs", gtol=1e-9, cov_type="approx", disp=0)
out["markov"] = {
    "names": markov.param_names,
    "estimate": list(fit.params),
    "se": list(fit.bse),
    "log_likelihood": fit.llf,
}


def arfima(p):
    k = np.arange(1, len(y))
    shocks = np.convolve(y - p[0], np.cumprod(np.r_[1, (k - 1 - p[1]) / k]))[: len(y)]
    return stats.norm.logpdf(shocks, scale=np.sqrt(p[2])).sum()


def stationary_arfima(p):
    mu, d, sigma2 = p
    k = np.arange(1, 200)
    variance = sigma2 * special.gamma(1 - 2 * d) / special.gamma(1 - d) ** 2
    root = linalg.cholesky(
        linalg.toeplitz(variance * np.cumprod(np.r_[1, (k - 1 + d) / (k - d)])), lower=True
    )
    shocks = linalg.solve_triangular(root, y[:200] - mu, lower=True)
    return stats.norm.logpdf(shocks).sum() - np.log(np.diag(root)).sum()


def gjr(p):
    mu, omega, arch, garch, leverage, nu = p
    e = y - mu
    news = np.r_[
        omega / (1 - arch - garch - leverage / 2), (omega + (arch + leverage * (e < 0)) * e**2)[:-1]
    ]
    return stats.t.logpdf(
        e, nu, scale=np.sqrt(signal.lfilter([1], [1, -garch], news) * (nu - 2) / nu)
    ).sum()


for name, f, start in (
    ("arfima_1500", arfima, [0, 0.3, 0.2]),
    ("arfima_200", stationary_arfima, [-0.5, 0.2, 0.1]),
    ("gjr_1500", gjr, [-0.4, 0.02, 0.3, 0.5, -0.05, 10]),
):
    best = optimize.minimize(
        lambda p, f=f: -f(p), start, method="Nelder-Mead", tol=1e-9, options={"maxiter": 9000}
    )
    se = np.sqrt(np.diag(np.linalg.inv(-approx_hess3(best.x, f))))
    out[name] = {"estimate": list(best.x), "se": list(se), "log_likelihood": -best.fun}
with open("expected-statsmodels.json", "w") as file:
    json.dump(out, file, indent=1)
