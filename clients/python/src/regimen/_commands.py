"""A function for each command."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from regimen._call import Data, FilePath, Model, Models, call, named
from regimen._fit import Comparison, Fit
from regimen._frames import from_csv
from regimen._java import RegimenError
from regimen._results import Backtest, Check, Saved, Scratch, Study

_S = TypeVar("_S", bound=Saved)
_KINDS: dict[str, type[Saved]] = {
    "run.json": Fit,
    "comparison.json": Comparison,
    "backtest.json": Backtest,
    "study.json": Study,
}


def fit(data: Data, model: Model, **flags: Any) -> Fit:
    """Sample a model's posterior.

    ``data`` is a data frame, a series, a vector, a mapping of arrays or a path. ``model`` is a zoo
    name, a file, a mapping of a model file's keys, or equations as text.
    """
    return _saved(Fit, "fit", data, [(None, model)], flags)


def compare(data: Data, models: Models, **flags: Any) -> Comparison:
    """Rank models on the same rows. ``models`` is a list, or a mapping from names to models."""
    return _saved(Comparison, "compare", data, named(models), flags)


def backtest(data: Data, models: Models, **flags: Any) -> Backtest:
    """Score rolling forecasts, as with ``window=1000, horizon=[1, 5]``."""
    return _saved(Backtest, "backtest", data, named(models), flags)


def simulate(
    data: "Data | None" = None, model: "Model | None" = None, **flags: Any
) -> pd.DataFrame:
    """Draw a series, as with ``model="ms", n=500``. Data give regressors and the priors' scale."""
    text = _of_model("simulate", data, model, flags)
    return from_csv(Path(flags["out"]).read_text(encoding="utf-8") if flags.get("out") else text)


def explain(data: "Data | None" = None, model: "Model | None" = None, **flags: Any) -> str:
    """Describe a model's equations, priors and sampler plan."""
    return _of_model("explain", data, model, flags)


def check(data: "Data | None" = None, model: "Model | None" = None, **flags: Any) -> Check:
    """Verify a model's sampler plan. A failed check is a result, and raises nothing."""
    return Check(json.loads(_of_model("check", data, model, {**flags, "json": True})))


def models() -> str:
    """List the zoo."""
    return run("models")


def load(folder: FilePath, plugins: Any = None) -> Any:
    """Open a finished folder, as a ``Fit``, ``Comparison``, ``Backtest`` or ``Study``."""
    path = Path(folder).expanduser().resolve()
    for marker, kind in _KINDS.items():
        if (path / marker).is_file():
            try:
                result = kind(path, plugins)
                result.summary()
            except (OSError, ValueError, KeyError) as error:
                advice = "is unfinished or damaged. Try regimen.resume on it."
                raise RegimenError(f"{folder} {advice}") from error
            return result
    raise RegimenError(f"{folder} holds no run, comparison, backtest or study.")


def resume(folder: FilePath, **flags: Any) -> Any:
    """Finish or extend what a folder holds, and open it."""
    run("resume", folder, **flags)
    return load(folder, flags.get("plugins"))


def run(command: str, *operands: Data, **flags: Any) -> str:
    """Run any command, and return what it prints, as with ``run("describe", frame, json=True)``."""
    model = flags.pop("model", None)
    given = [(None, model)] if isinstance(model, dict) else [] if model is None else named(model)
    return call(command, operands, flags, given)


def _of_model(command: str, data: "Data | None", model: Any, flags: dict[str, Any]) -> str:
    """Run a command whose data are optional, so that a lone argument is the model."""
    if model is None:
        data, model = None, data
    models = [] if model is None else [(None, model)]
    return call(command, [] if data is None else [data], flags, models)


def _saved(
    kind: type[_S],
    command: str,
    data: Data,
    models: Iterable[tuple[str | None, Model]],
    flags: dict[str, Any],
) -> _S:
    scratch = None if flags.get("out") else Scratch()
    folder = scratch.path / command if scratch else Path(flags["out"]).expanduser()
    call(command, [data], {**flags, "out": folder}, models)
    return kind(folder.resolve(), flags.get("plugins"), scratch)
