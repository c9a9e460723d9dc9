"""Reads the program's CSV and JSON as data frames."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

_TEXT = ("date", "origin", "model", "unit", "data", "task", "text")


def from_csv(text: str) -> pd.DataFrame:
    """Read CSV exactly, with dates as dates, and text without its guard against spreadsheets."""
    frame = pd.read_csv(
        io.StringIO(text),
        float_precision="round_trip",
        dtype=dict.fromkeys(_TEXT, "str"),
        keep_default_na=False,
        na_values=["", "NaN"],
    )
    for name in frame.columns.intersection(list(_TEXT)):
        frame[name] = frame[name].fillna("").str.removeprefix("'")
    for name in frame.columns.intersection(["date", "origin"]):
        frame[name] = _times(frame[name])
    return frame.rename(columns=lambda name: name.removeprefix("'"))


def by_date(frame: pd.DataFrame) -> pd.DataFrame:
    """Index a frame by its dates, after the units of a panel."""
    return frame.set_index([name for name in ("unit", "date") if name in frame.columns])


def from_records(records: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    """Make a row of each object. A nested field is named as in ``evidence.log_ml``."""
    frame = pd.json_normalize([dict(record) for record in records])
    undefined = [name for name in frame.columns if frame[name].isna().all()]
    return frame.astype(dict.fromkeys(undefined, "float64"))


def _times(labels: "pd.Series[Any]") -> "pd.Series[Any]":
    if labels.str.fullmatch(r"-?\d+(\.\d+)?").all():
        return pd.Series(pd.to_numeric(labels))
    if labels.str.match(r"\d{4}-\d\d").all():
        try:
            return pd.to_datetime(labels)
        except ValueError:
            # Years beyond pandas' range, or times in several zones, stay as they were written.
            return labels
    return labels
