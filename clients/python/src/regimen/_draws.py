"""Reads chain files, and arranges them for ArviZ."""

import importlib
import re
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

_ELEMENT = re.compile(r"(.+)\[([\d,]+)\]")
_SAMPLE_STATS = {
    "lp__": "lp",
    "accept_stat__": "acceptance_rate",
    "stepsize__": "step_size",
    "treedepth__": "tree_depth",
    "n_leapfrog__": "n_steps",
    "divergent__": "diverging",
    "energy__": "energy",
}


def read(folder: Path, chains: int) -> pd.DataFrame:
    """Stack the chains, with ``P[2,1]`` for the files' ``P.2.1``."""
    numbers = range(1, chains + 1)
    frames = [
        pd.read_csv(folder / f"chain-{n}.csv", comment="#", float_precision="round_trip")
        for n in numbers
    ]
    for frame in frames:
        frame.index += 1
    draws = pd.concat(frames, keys=numbers, names=["chain", "draw"])
    return draws.rename(columns=_bracketed).astype("float64")


def to_arviz(draws: pd.DataFrame, terms: pd.DataFrame | None) -> Any:
    """Make ArviZ's container, whose arrays are indexed from 1 as the parameters are."""
    try:
        arviz = importlib.import_module("arviz")
    except ImportError as error:
        raise ImportError("to_arviz needs the package arviz.") from error
    chains = len(draws.index.unique("chain"))
    posterior = _arrays(draws.drop(columns=[*_SAMPLE_STATS, "log_lik__"], errors="ignore"), chains)
    sampler = _arrays(draws.filter(list(_SAMPLE_STATS)).rename(columns=_SAMPLE_STATS), chains)
    if "diverging" in sampler:
        sampler["diverging"] = sampler["diverging"] > 0
    groups = {"posterior": posterior, "sample_stats": sampler}
    if terms is not None:
        values = terms.drop(columns="chain").to_numpy()
        groups["log_likelihood"] = {"log_lik": values.reshape(chains, -1, values.shape[1])}
    dims = {
        name: [f"{name}_dim_{k}" for k in range(array.ndim - 2)]
        for name, array in posterior.items()
    }
    coords = {
        dim: np.arange(1, size + 1)
        for name, own in dims.items()
        for dim, size in zip(own, posterior[name].shape[2:], strict=True)
    }
    if arviz.__version__.startswith("0."):
        return arviz.from_dict(**groups, coords=coords, dims=dims)
    return arviz.from_dict(groups, coords=coords, dims=dims)


def _bracketed(name: str) -> str:
    family, *indices = name.split(".")
    return f"{family}[{','.join(indices)}]" if indices else family


def _arrays(draws: pd.DataFrame, chains: int) -> dict[str, npt.NDArray[Any]]:
    """Gather each family's columns as chain, draw and its own indices, the first the fastest."""
    families: dict[str, list[str]] = {}
    shapes: dict[str, list[int]] = {}
    for name in draws.columns:
        element = _ELEMENT.fullmatch(name)
        family = element[1] if element else name
        families.setdefault(family, []).append(name)
        shapes[family] = [int(index) for index in element[2].split(",")] if element else []
    return {
        family: draws[names]
        .to_numpy()
        .reshape(len(draws), *shapes[family], order="F")
        .reshape(chains, -1, *shapes[family])
        for family, names in families.items()
    }
