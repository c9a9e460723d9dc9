"""A fitted model, and a comparison of several."""

import json
from typing import Any

import pandas as pd

from regimen import _draws
from regimen._frames import by_date, from_csv, from_records
from regimen._results import Saved


class Fit(Saved):
    """A posterior, as a run folder holds it."""

    @property
    def converged(self) -> bool:
        """Whether the chains passed every check."""
        return bool(self.json["converged"])

    def summary(self, *, derived: bool = False) -> pd.DataFrame:
        """Give the posterior's moments, intervals and diagnostics, indexed by parameter."""
        rows = {**self.json["parameters"], **(self.json["derived"] if derived else {})}
        frame = pd.DataFrame.from_dict(rows, orient="index", dtype="float64")
        return frame.rename_axis("parameter")

    def draws(self) -> pd.DataFrame:
        """Give the draws, indexed by chain and draw, with a column for each quantity."""
        return _draws.read(self.folder, self.json["sampler"]["chains"])

    def forecast(self, horizon: int, *, series: str | None = None, **flags: Any) -> pd.DataFrame:
        """Give the predictive distribution, indexed by step.

        ``series`` chooses among those of a model that observes several.
        """
        content = json.loads(self._ask("forecast", {"horizon": horizon, **flags, "json": True}))
        steps = content["forecast"] if series is None else content["forecasts"][series]
        return from_records(steps).set_index("step")

    def fitted(self, **flags: Any) -> pd.DataFrame:
        """Give each row's one-step predictive mean, sd, residual and PIT, indexed by date."""
        return by_date(from_csv(self._ask("fitted", flags)))

    def regimes(self) -> pd.DataFrame:
        """Give each row's regime probabilities, given all the data, indexed by date."""
        if (self.folder / "regimes.csv").is_file():
            return by_date(self._csv("regimes.csv"))
        return pd.DataFrame({"regime_1": 1.0}, index=self._modelled_rows())

    def states(self, name: str) -> pd.DataFrame:
        """Give the posterior of a latent or kept series, indexed by date."""
        return pd.DataFrame(self.json["states"][name], index=self._modelled_rows())

    def diagnose(self, **flags: Any) -> dict[str, Any]:
        """Give the JSON of ``diagnose``."""
        return dict(json.loads(self._ask("diagnose", {**flags, "json": True})))

    def to_arviz(self, *, log_likelihood: bool = False) -> Any:
        """Convert the draws for ArviZ. ``arviz.loo`` needs ``log_likelihood=True``."""
        terms = from_csv(self._ask("pointwise", {})) if log_likelihood else None
        return _draws.to_arviz(self.draws(), terms)

    def _modelled_rows(self) -> "pd.Index[Any]":
        return by_date(self._csv("data.csv")).index[-self.json["n"] :]

    def _title(self) -> str:
        verdict = "converged" if self.converged else "NOT CONVERGED"
        return f"{self.json['model']} on {self.json['n']} rows: {verdict}"

    def _shown(self) -> pd.DataFrame:
        return self.summary().filter(["mean", "sd", "q5", "q95", "rhat", "ess_bulk", "ess_tail"])


class Comparison(Saved):
    """Models ranked on the same rows."""

    _CONTENT = "comparison.json"

    def summary(self) -> pd.DataFrame:
        """Give each model's evidence and criteria, the best first."""
        return from_records(self.json["models"]).set_index("model")

    def _shown(self) -> pd.DataFrame:
        return self.summary().filter(
            ["evidence.log_ml", "evidence.se", "probability", "dic.value", "loo.elpd", "converged"]
        )

    def fits(self) -> dict[str, Fit]:
        """Give each model's fit, by name."""
        return {
            model["model"]: Fit(self.folder / model["run"], self._plugins, self._scratch)
            for model in self.json["models"]
        }
