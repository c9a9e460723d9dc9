"""Runs the program, and turns its messages into Python's."""

import inspect
import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

_INSTALL = (
    "Install Java 17 or later, as by 'conda install -c conda-forge openjdk', 'apt install"
    " default-jre-headless' or 'brew install openjdk', or set JAVA_HOME to one."
)
_NO_JAVA = re.compile("UnsupportedClassVersionError|Unable to locate a Java Runtime")
# As in the command's own launcher: less inlining lets the compiler finish sooner.
_FLAGS = (
    "-XX:-UsePerfData",
    "-XX:InlineSmallCode=500",
    "-XX:MaxInlineLevel=4",
    "-XX:FreqInlineSize=100",
)
_SECONDS_TO_STOP = 5


class RegimenError(RuntimeError):
    """A refused or failed command. Its ``status`` is 2 for bad input, and otherwise 1."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        self.status = status


class RegimenWarning(UserWarning):
    """A reason to doubt a result."""


def execute(words: Sequence[str], scratch: Path, *, quiet: bool) -> str:
    """Run the program, and return its standard output. An interrupt stops it.

    Messages name the temporary files under ``scratch`` without their folders.
    """
    folders = re.compile(re.escape(str(scratch)) + r"[/\\]\w+[/\\]")
    environment = dict(os.environ)
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        # Java reads its arguments in the locale's encoding.
        environment["LC_ALL"] = "C.UTF-8"
    with (
        tempfile.TemporaryFile() as output,
        subprocess.Popen(
            [*_launcher(), *words],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            env=environment,
        ) as process,
    ):
        try:
            messages = _relay((folders.sub("", line) for line in process.stderr or ()), quiet=quiet)
            status = process.wait()
        finally:
            _stop(process)
        output.seek(0)
        text = output.read().decode("utf-8")
    for message in messages:
        if message.startswith("Warning: "):
            warnings.warn(message.removeprefix("Warning: "), RegimenWarning, _caller_level())
    _require_success(status, text, messages)
    return text


def _launcher() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        place = f"in JAVA_HOME, {home}" if home else "on the PATH"
        raise RegimenError(f"There is no Java {place}. {_INSTALL}")
    jar = Path(os.environ.get("REGIMEN_JAR") or Path(__file__).with_name("regimen.jar"))
    if not jar.is_file():
        raise RegimenError(f"There is no file {jar}. Set REGIMEN_JAR to a regimen.jar.")
    given = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")]
    options = os.environ.get("JAVA_OPTS", "").split()
    # Java refuses two collectors, so the user's choice replaces ours.
    chosen = re.search(r"-XX:\+Use\w+GC", " ".join(given + options))
    return [java, *_FLAGS, *([] if chosen else ["-XX:+UseSerialGC"]), *options, "-jar", str(jar)]


def _relay(lines: Iterable[str], *, quiet: bool) -> list[str]:
    """Show progress as it comes, and return every message. Indented lines go on with the last."""
    messages: list[str] = []
    held = False
    for line in (each.rstrip("\n") for each in lines):
        if messages and (messages[-1].startswith("regimen: ") or line.startswith((" ", "\t"))):
            messages[-1] += "\n" + line
        else:
            messages.append(line)
            held = line.startswith(("Warning: ", "regimen: "))
        if not (quiet or held):
            print(line, file=sys.stderr, flush=True)
    return messages


def _stop(process: "subprocess.Popen[str]") -> None:
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()


def _require_success(status: int, output: str, messages: list[str]) -> None:
    """Raise the program's error. Status 1 with a result is a failed check, model or cell."""
    last = messages[-1] if messages else ""
    if last.startswith("regimen: "):
        raise RegimenError(last.removeprefix("regimen: "), status)
    said = "\n".join(messages)
    crashed = "Exception in thread" in said or "Error: Could not create" in said
    if status == 0 or (status == 1 and output and not crashed):
        return
    if _NO_JAVA.search(said):
        raise RegimenError(f"This Java cannot run Regimen. {_INSTALL}")
    raise RegimenError(f"Java ended with status {status}.\n{said}\n{output[:1000]}".strip(), 1)


def _caller_level() -> int:
    """Count the frames up to the user's own line, at which a warning should point."""
    level, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level
