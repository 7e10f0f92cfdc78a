"""How the command is found, and stopped."""

import signal
import subprocess
from typing import Any

import pytest

import exact_webs as ew


def test_a_missing_binary_says_how_to_get_it(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("EXACT", "no-such-program")
    with pytest.raises(ew.BinaryNotFoundError, match="EXACT names no-such-program.*go install"):
        ew.dimers(2, 2)
    monkeypatch.delenv("EXACT")
    monkeypatch.setenv("PATH", "")
    with pytest.raises(ew.BinaryNotFoundError, match="not on the path.*go install"):
        ew.dimers(2, 2)


def test_a_refusal_has_the_commands_message() -> None:
    with pytest.raises(ew.ExactError, match="^COLS must be even, not 5"):
        ew.partition(4, 5)
    with pytest.raises(ew.ExactError, match='did you mean "--geometry"'):
        ew.dimers(4, 4, geomtry="torus")


def test_an_interrupt_of_python_alone_stops_the_binary(monkeypatch: pytest.MonkeyPatch) -> None:
    started = []
    start = subprocess.Popen

    def record(*arguments: Any, **options: Any) -> Any:
        started.append(start(*arguments, **options))
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", record)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            ew.partition(3000, 3000, threads=1)
    finally:
        signal.signal(signal.SIGALRM, before)
    assert started[0].returncode in (130, -signal.SIGTERM)
