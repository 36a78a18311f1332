"""Times the explorer in a pseudo-terminal: from launch or from a key to the first byte of its frame."""

import os
import pty
import select
import subprocess
import tempfile
import termios
import time
from collections.abc import Iterator
from contextlib import contextmanager


def read_until(terminal: int, text: bytes) -> None:
    seen = b""
    while text not in seen:
        if not select.select([terminal], [], [], 20)[0]:
            raise TimeoutError(f"the explorer never showed {text!r}")
        seen += os.read(terminal, 1 << 16)


def drain(terminal: int, quiet: float) -> None:
    while select.select([terminal], [], [], quiet)[0]:
        os.read(terminal, 1 << 16)


@contextmanager
def explorer(*command: str) -> Iterator[tuple[int, float]]:
    """The terminal of a new session at 120x36, and the seconds until its first frame."""
    terminal, far_end = pty.openpty()
    termios.tcsetwinsize(terminal, (36, 120))
    with tempfile.TemporaryDirectory() as home:
        environment = {"XDG_DATA_HOME": home, "XDG_CONFIG_HOME": home, "TERM": "xterm-256color"}
        start = time.perf_counter()
        with subprocess.Popen(
            command, stdin=far_end, stdout=far_end, env=environment, start_new_session=True
        ) as process:
            try:
                read_until(terminal, b"Tables")
                yield terminal, time.perf_counter() - start
            finally:
                process.kill()
    os.close(terminal)
    os.close(far_end)


def key_times(command: list[str], first: bytes, keys: list[bytes]) -> list[float]:
    times = []
    with explorer(*command) as (terminal, _):
        os.write(terminal, first)
        drain(terminal, 0.1)
        for key in keys * 20:
            start = time.perf_counter()
            os.write(terminal, key)
            select.select([terminal], [], [], 5)
            times.append(time.perf_counter() - start)
            drain(terminal, 0.01)
    return times


def launch_time(binary: str) -> float:
    with explorer(binary, "sample:anbn") as (_, seconds):
        return seconds


def all_rows(binary: str, dense: str, long_word: str) -> Iterator[tuple[str, list[float]]]:
    typing = [b"a", b"\x7f"]
    # Whether this grammar is ambiguous is an instance of Post's problem, so the search runs until its time is up.
    post = "S -> A | B; A -> 1Ac | 00Ad | 100Ae | 1c | 00d | 100e; B -> 011Bc | 110Bd | 1Be | 011c | 110d | 1e"
    yield "launch to first frame", [launch_time(binary) for _ in range(20)]
    yield "key to frame, at rest", key_times([binary, dense, "ab"], b"\t3w\x1b[F", typing)
    yield (
        "the same, each key restarting a 10,000-symbol matrix",
        key_times([binary, dense, long_word[1:]], b"\t3w\x1b[F", typing),
    )
    yield "the same, during a search for ambiguity", key_times([binary, post, "1c"], b"\t5VVw\x1b[F", typing)
