"""Puts the jar in the package. In a clone it is built first; a source distribution brings it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
JAR = HERE / "src" / "regimen" / "regimen.jar"


def add_jar() -> None:
    """Copy the clone's jar, which is built if it is missing or stale."""
    if (ROOT / "cli" / "pom.xml").is_file():
        maven = [shutil.which("mvn") or "mvn", "-q", "-pl", "cli", "-am", "-DskipTests", "package"]
        command = [str(ROOT / "regimen"), "--version"] if os.name == "posix" else maven
        subprocess.run(command, cwd=ROOT, check=True)
        shutil.copyfile(ROOT / "cli" / "target" / "regimen.jar", JAR)
    elif not JAR.is_file():
        sys.exit("regimen.jar is missing. Build this package inside a whole clone of Regimen.")


class BuildWithJar(build_py):
    """Builds the modules, and the jar."""

    def run(self) -> None:
        """Add the jar before the package's files are collected."""
        add_jar()
        super().run()


class SourcesWithJar(sdist):
    """Collects the sources, and the jar."""

    def run(self) -> None:
        """Add the jar before the package's files are collected."""
        add_jar()
        super().run()


setup(cmdclass={"build_py": BuildWithJar, "sdist": SourcesWithJar})
