"""Runs the command, and turns its messages into exceptions and warnings."""

from __future__ import annotations

import inspect
import os
import shutil
import signal
import subprocess
import warnings
from collections.abc import Sequence
from dataclasses import dataclass


class ExactError(ValueError):
    """A refusal: the input is bad, or the request is over a limit."""


class BinaryNotFoundError(FileNotFoundError):
    """The command exact is not installed."""


class ExactWarning(UserWarning):
    """A note of the command."""


class RoundedFloatWarning(ExactWarning):
    """An entry looks like a rounded float, so the matrix may not be the one that was meant."""


@dataclass(frozen=True)
class Outcome:
    """What a run printed. Its status is 0, or 1 if a check failed."""

    status: int
    output: str
    notes: list[str]
    message: str


def find() -> str:
    """Return the path of the command."""
    name = os.environ.get("EXACT") or "exact"
    path = shutil.which(os.path.expanduser(name))
    if path is None:
        fault = "the command exact is not on the path"
        if os.environ.get("EXACT"):
            fault = f"the variable EXACT names {name}, which is no program"
        raise BinaryNotFoundError(
            f"{fault}. Take the program from a release archive, or build it with `go install ./cmd/exact` in a "
            "checkout of github.com/exact-webs/exact. Then put it on the path, or set EXACT to its full name."
        )
    return path


def execute(words: Sequence[str], text: str = "") -> Outcome:
    """Run the command with the text as its standard input. Its status may be any but that of an interrupt."""
    pipe = subprocess.PIPE
    with subprocess.Popen([find(), *words], stdin=pipe, stdout=pipe, stderr=pipe) as process:
        try:
            output, errors = process.communicate(text.encode())
        except BaseException:  # A notebook interrupts Python alone, and not its children.
            _stop(process)
            raise
    if process.returncode in (130, -signal.SIGINT):
        raise KeyboardInterrupt
    lines = errors.decode(errors="replace").splitlines()
    notes = [line.removeprefix("exact: note: ") for line in lines if line.startswith("exact: note: ")]
    message = f"exact ended with status {process.returncode}\n" + "\n".join(lines[:20])
    if process.returncode in (1, 2) and lines and lines[-1].startswith("exact: "):
        message = lines[-1].removeprefix("exact: ")
    return Outcome(status=process.returncode, output=output.decode(), notes=notes, message=message.strip())


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Let the command remove its unfinished files, and kill it if it does not end."""
    try:
        process.terminate()
        process.wait(timeout=2)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


def warn(note: str) -> None:
    """Issue a note as a warning, at the caller's own line."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(note, RoundedFloatWarning if "rounded" in note else ExactWarning, stacklevel=level)
