"""The measurements. Each runs one program once, as a process, and gives named figures."""

import ctypes
import os
import pty
import subprocess
import tempfile
import time
import tty
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

Figures = dict[str, float]
ROOT = Path(__file__).resolve().parents[2]


class BenchError(Exception):
    pass


class Process:
    """A program whose output is read as it comes. On leaving, `usage` holds what it has used."""

    def __init__(self, command: list[str], on_terminal: bool = False) -> None:
        self.name = " ".join(command)
        self.errors = tempfile.TemporaryFile()
        # On a terminal, even a program that never flushes hands over each line as it is printed.
        reading, writing = pty.openpty() if on_terminal else os.pipe()
        if on_terminal:
            tty.setraw(writing)
        self.output = os.fdopen(reading, "rb")
        self.stopped = False
        try:
            self.child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=writing, stderr=self.errors)
        except OSError as error:
            raise BenchError(f"cannot start {command[0]}: {error.strerror}") from error
        finally:
            os.close(writing)

    def __enter__(self) -> "Process":
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if failure is not None:
            self.stop()
        _, status, self.usage = os.wait4(self.child.pid, 0)
        self.child.returncode = os.waitstatus_to_exitcode(status)
        with self.output, self.errors:
            if self.child.returncode != 0 and not self.stopped:
                self.errors.seek(0)
                message = self.errors.read().decode(errors="replace").strip()
                raise BenchError(f"{self.name} ended with status {self.child.returncode}\n{message}".strip())

    def stop(self) -> None:
        self.stopped = True
        os.kill(self.child.pid, 9)  # Popen.kill might reap it, and lose its usage

    def rows(self) -> Iterator[list[bytes]]:
        try:
            for line in self.output:
                yield line.rstrip(b"\r\n").split(b"\t")
        except OSError:  # how a terminal says that the writer has gone
            return

    def processor_seconds(self) -> float:
        clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(self.child.pid, ctypes.byref(clock))
        return time.clock_gettime(clock.value)


def table_of(command: list[str]) -> list[dict[str, str]]:
    with Process(command) as process:
        rows = [[cell.decode(errors="replace") for cell in row] for row in process.rows()]
    return [dict(zip(rows[0], row)) for row in rows[1:]]


@dataclass(frozen=True)
class Train:
    """Times the epochs after the first by when their rows appear, which leaves out building and exiting."""

    program: str
    model: str
    epochs: int
    trials_per_epoch: int
    threads: int | None = 1

    def measure(self) -> Figures:
        # It is stopped in a spare epoch, so that it is still alive when its clock is read.
        command = [self.program, "run", self.model, "--epochs", str(self.epochs + 1)]
        command += ["--threads", str(self.threads)] if self.threads else []
        ends = []
        with Process(command, on_terminal=True) as process:
            for row in process.rows():
                if row[0].isdigit():
                    ends.append((time.perf_counter(), process.processor_seconds()))
                if len(ends) == self.epochs:
                    process.stop()
                    break
        if len(ends) < 2:
            raise BenchError(f"{process.name} printed fewer than two epochs")
        scale = 1e3 / ((len(ends) - 1) * self.trials_per_epoch)
        return {
            "wall": (ends[-1][0] - ends[0][0]) * scale,
            "cpu": (ends[-1][1] - ends[0][1]) * scale,
            "bytes": process.usage.ru_maxrss * 1024,
        }


@dataclass(frozen=True)
class Whole:
    """Times a command from start to exit."""

    command: tuple[str, ...]

    def measure(self) -> Figures:
        start = time.perf_counter()
        with Process(list(self.command)) as process:
            process.output.read()
        return {
            "wall": (time.perf_counter() - start) * 1e3,
            "cpu": (process.usage.ru_utime + process.usage.ru_stime) * 1e3,
        }


@dataclass(frozen=True)
class Spikes:
    """Spikes per neuron per cycle while learning, from a trace of every seventh cycle."""

    program: str
    model: str
    trials: int

    def measure(self) -> Figures:
        command = [self.program, "trace", self.model, "--threads", "1", "--learn", "--vars", "Spike"]
        samples = spikes = 0
        with Process(command + ["--every", "7", "--trials", str(self.trials)]) as process:
            rows = process.rows()
            header = next(rows, [])
            column = header.index(b"Spike") if b"Spike" in header else None
            for row in rows:
                if column is not None:
                    samples += 1
                    spikes += float(row[column]) > 0
        if samples == 0:
            raise BenchError(f"{process.name} printed no column Spike")
        return {"rate": spikes / samples}


@dataclass(frozen=True)
class Window:
    """Trains in the real window, on a virtual screen. See window_bench.cpp."""

    program: str
    model: str
    epochs: int
    counts_frames: bool = False

    def measure(self) -> Figures:
        command = [str(ROOT / "tests/support/with-display"), self.program, self.model]
        command += ["--threads", "1", "--epochs", str(self.epochs)] + ["--count-frames"] * self.counts_frames
        return {name: float(value) for name, value in table_of(command)[0].items()}


Job = Train | Whole | Spikes | Window
