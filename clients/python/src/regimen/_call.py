"""Writes data, models and keyword arguments as a command line."""

import json
import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
import pandas as pd

from regimen._java import execute

FilePath: TypeAlias = "str | os.PathLike[str]"
Data: TypeAlias = "FilePath | pd.DataFrame | pd.Series[Any] | Mapping[str, Any] | npt.ArrayLike"
Model: TypeAlias = "FilePath | Mapping[str, Any]"
Models: TypeAlias = "Model | Iterable[Model] | Mapping[str, Model]"

# The flags that take a list as one word. The others are repeated for each item.
_JOINED = frozenset({"horizon", "quantiles"})
_YAML = re.compile(r"(\s*#.*\n)*\s*(\w+:|\{|---)")
_EQUATIONS = re.compile(r"\n|[\w\])]\s*~\s*\w+\s*\(")


def call(
    command: str,
    operands: Iterable[Data],
    flags: Mapping[str, Any],
    models: Iterable[tuple[str | None, Model]] = (),
) -> str:
    """Run a command on temporary copies of whatever is not yet a file."""
    options = dict(flags)
    quiet = bool(options.pop("quiet", False))
    with tempfile.TemporaryDirectory(prefix="regimen-") as scratch:
        folder = Path(scratch)
        words = [command]
        words += [f"--model={_model_word(name, model, folder)}" for name, model in models]
        for name, value in options.items():
            words += _flag_words(name, value, folder)
        files = [_data_word(each, folder) for each in operands]
        return execute([*words, "--", *files], folder, quiet=quiet)


def named(models: Models) -> list[tuple[str | None, Model]]:
    """List the models of a comparison. A mapping gives each a name."""
    if isinstance(models, Mapping):
        return list(models.items())
    if isinstance(models, (str, os.PathLike)):
        return [(None, models)]
    return [
        (None if _is_reference(model) else f"model{number}", model)
        for number, model in enumerate(models, 1)
    ]


def _is_reference(model: Model) -> bool:
    """Tell whether a model is a zoo name or a file."""
    if isinstance(model, str):
        return not (_EQUATIONS.search(model) or re.match(r"\s*(\w+:\s|\{)", model))
    return isinstance(model, os.PathLike)


def _model_word(name: str | None, model: Model, folder: Path) -> str:
    if isinstance(model, Mapping):
        keys = dict(model)
    elif _is_reference(model):
        if name is None:
            return os.path.expanduser(model)
        keys = {"extends": model}
    elif _YAML.match(str(model)):
        return _saved(folder, f"{name or 'model'}.yaml", str(model))
    else:
        keys = {"equations": model}
    if isinstance(base := keys.get("extends"), (str, os.PathLike)):
        file = Path(base).expanduser()
        keys["extends"] = str(file.resolve() if file.is_file() else base)
    return _saved(folder, f"{name or 'model'}.yaml", _json(keys))


def _data_word(data: Data, folder: Path) -> str:
    if isinstance(data, (str, os.PathLike)):
        return os.path.expanduser(data)
    if isinstance(data, Mapping):
        return _saved(folder, "data.json", _json(dict(data)))
    if isinstance(data, pd.Series):
        frame = data.to_frame("y" if data.name is None else data.name)
    elif isinstance(data, pd.DataFrame):
        frame = data
    elif np.ndim(data) == 1:
        frame = pd.DataFrame({"y": np.asarray(data)})
    else:
        raise TypeError("Data are a data frame, a series, a vector, a mapping of arrays or a path.")
    return _saved(folder, "data.csv", _csv(frame))


def _csv(frame: pd.DataFrame) -> str:
    """Write a frame exactly, with its index unless that only numbers the rows."""
    index = frame.index
    if any(name is not None for name in index.names) or not pd.api.types.is_numeric_dtype(index):
        label = "date" if "date" not in frame.columns else "index"
        frame = frame.rename_axis([name or label for name in index.names])
        frame = frame.drop(columns=frame.index.names, errors="ignore").reset_index()
    wider = {
        name: "float64"
        for name, kind in frame.dtypes.items()
        if pd.api.types.is_bool_dtype(kind) or pd.api.types.is_float_dtype(kind)
    }
    return frame.astype(wider).to_csv(index=False, na_rep="NA", lineterminator="\n")


def _flag_words(name: str, value: Any, folder: Path) -> list[str]:
    flag = "--" + name.rstrip("_").replace("_", "-")
    if value is None or isinstance(value, (bool, np.bool_)):
        return [flag] if value else []
    if isinstance(value, (pd.DataFrame, pd.Series)):
        return [f"{flag}={_data_word(value, folder)}"]
    if isinstance(value, Mapping):
        return [f"{flag}={key}={_setting(name, each, folder)}" for key, each in value.items()]
    if not _is_list(value) or name in _JOINED:
        return [f"{flag}={_text(value)}"]
    return [word for each in value for word in _flag_words(name, each, folder)]


def _setting(flag: str, value: Any, folder: Path) -> str:
    """Write the right side of KEY=VALUE."""
    if flag == "companion":
        return _model_word(None, value, folder)
    if flag == "set" and (_is_list(value) or isinstance(value, Mapping)):
        return _json(value)
    return _text(value)


def _text(value: Any) -> str:
    if _is_list(value):
        return ",".join(map(_text, value))
    if hasattr(value, "isoformat"):
        return str(value.isoformat()).removesuffix("T00:00:00")
    return str(value).lower() if isinstance(value, bool) else str(value)


def _is_list(value: Any) -> bool:
    return isinstance(value, (list, tuple, range, np.ndarray))


def _json(value: Any) -> str:
    def plain(other: Any) -> Any:
        return os.fspath(other) if isinstance(other, os.PathLike) else other.tolist()

    return json.dumps(value, default=plain, ensure_ascii=False)


def _saved(folder: Path, name: str, text: str) -> str:
    """Write a file in a folder of its own, since a model is called after its file."""
    if re.search(r"[/\\]", name):
        raise ValueError(f"A model's name cannot have a slash: {Path(name).with_suffix('')}")
    file = Path(tempfile.mkdtemp(dir=folder), name)
    file.write_text(text, encoding="utf-8")
    return str(file)
