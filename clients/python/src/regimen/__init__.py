"""Bayesian time series with regimes and long memory.

Each function runs the command of the same name. Every flag is a keyword argument: ``--until-ess
2000`` is ``until_ess=2000``, ``--from 2010`` is ``from_=2010``, ``--evidence`` is
``evidence=True``, and ``--set regimes.count=3`` is ``set={"regimes.count": 3}``. ``quiet=True``
hides the progress.
"""

from regimen._commands import (
    backtest,
    check,
    compare,
    explain,
    fit,
    load,
    models,
    resume,
    run,
    simulate,
)
from regimen._fit import Comparison, Fit
from regimen._java import RegimenError, RegimenWarning
from regimen._results import Backtest, Check, Study

__all__ = [
    "Backtest",
    "Check",
    "Comparison",
    "Fit",
    "RegimenError",
    "RegimenWarning",
    "Study",
    "backtest",
    "check",
    "compare",
    "explain",
    "fit",
    "load",
    "models",
    "resume",
    "run",
    "simulate",
]
