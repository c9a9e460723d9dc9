"""What all results share, and those that hold no draws."""

import html
import json
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from regimen._call import FilePath, call
from regimen._frames import from_csv, from_records


class Result:
    """What a command found. ``json`` holds all that it prints with ``--json``."""

    def __init__(self, content: Mapping[str, Any]) -> None:
        self.json = content

    @property
    def warnings(self) -> list[str]:
        """The reasons to doubt this result."""
        return list(self.json.get("warnings", []))

    def summary(self) -> pd.DataFrame:
        """Give the main table."""
        raise NotImplementedError

    def _title(self) -> str:
        return type(self).__name__

    def _shown(self) -> pd.DataFrame:
        return self.summary()

    def _remarks(self) -> list[str]:
        return [f"Warning: {warning}" for warning in self.warnings]

    def __repr__(self) -> str:
        table = self._shown().to_string(float_format="{:.4g}".format)
        return "\n".join([self._title(), table, *self._remarks()])

    def _repr_html_(self) -> str:
        table = self._shown().to_html(float_format="{:.4g}".format)
        remarks = "".join(f"<p>{html.escape(remark)}</p>" for remark in self._remarks())
        return f"<p><strong>{html.escape(self._title())}</strong></p>{table}{remarks}"


class Scratch:
    """A temporary folder, which lasts as long as some result refers to this object."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="regimen-"))
        weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)


class Saved(Result):
    """A result with a folder. Unless ``out`` named it, the folder is deleted with this object."""

    _CONTENT = "summary.json"

    def __init__(
        self,
        folder: Path,
        plugins: Any = None,
        scratch: Scratch | None = None,
    ) -> None:
        super().__init__(json.loads((folder / self._CONTENT).read_text(encoding="utf-8")))
        self.folder = folder
        self._plugins = plugins
        self._scratch = scratch

    def __fspath__(self) -> str:
        return str(self.folder)

    def save(self, folder: FilePath) -> Path:
        """Copy the result to a new folder, which ``load`` and the command can open."""
        return Path(shutil.copytree(self.folder, Path(folder).expanduser()))

    def report(self, **flags: Any) -> Path:
        """Write the report, and return its page."""
        self._ask("report", flags)
        return self.folder / "report.html"

    def tables(self, **flags: Any) -> str:
        """Give the tables for a paper, as with ``format="latex", benchmark="har"``."""
        return self._ask("tables", flags)

    def figures(self, out: FilePath, **flags: Any) -> list[Path]:
        """Write each figure into a folder as SVG, PDF and CSV, and list the files."""
        files = self._ask("figures", {"out": Path(out).expanduser(), **flags})
        return [Path(line) for line in files.splitlines()]

    def _ask(self, command: str, flags: Mapping[str, Any]) -> str:
        return call(command, [self.folder], {"quiet": True, "plugins": self._plugins, **flags})

    def _csv(self, name: str) -> pd.DataFrame:
        return from_csv((self.folder / name).read_text(encoding="utf-8"))


class Backtest(Saved):
    """Rolling forecasts and their scores."""

    def summary(self) -> pd.DataFrame:
        """Give the scores of each model at each horizon."""
        return self.table("scores").set_index(["model", "horizon"])

    def table(self, name: str) -> pd.DataFrame:
        """Give a list of the JSON as a frame: ``tests``, ``risk``, ``proxy_scores`` and so on."""
        return from_records(self.json[name])

    def forecasts(self) -> pd.DataFrame:
        """Give every forecast beside its outcome."""
        return self._csv("forecasts.csv")

    def _shown(self) -> pd.DataFrame:
        return self.summary().filter(["n", "rmse", "mae", "log_score", "crps", "mcs_p_value"])


class Study(Saved):
    """The tables of a study."""

    _CONTENT = "study.json"

    def summary(self) -> pd.DataFrame:
        """Give the mean of each score over the replications."""
        return self.table("scores")

    def table(self, name: str) -> pd.DataFrame:
        """Give one of the folder's tables: ``results``, ``estimates``, ``choices`` and so on."""
        return self._csv(f"{name}.csv")


class Check(Result):
    """The verification of a sampler plan. It is true if the plan passed."""

    @property
    def passed(self) -> bool:
        """Whether no test failed."""
        return bool(self.json["passed"])

    def __bool__(self) -> bool:
        return self.passed

    def summary(self) -> pd.DataFrame:
        """Give each test's verdict."""
        return from_records(self.json["findings"])

    def _title(self) -> str:
        return f"Check of {self.json['model']}: {'passed' if self.passed else 'FAILED'}"
