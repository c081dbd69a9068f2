"""The rows of the table: what each measures, and what it must reach."""

import os
import tomllib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jobs import ROOT, Job, Spikes, Train, Whole, Window, table_of

AXON = ("axon-100", "axon-625", "axon-2025")
AXON2 = ("axon2-100", "axon2-625", "axon2-2025")
LEABRA = ("leabra-100", "leabra-625", "leabra-2025")
VISION = ("vision-tenth", "vision")
FOLDERS = {name: ROOT.parent / "shared/reference/bench" / name for name in AXON + AXON2 + LEABRA}
FOLDERS |= {name: ROOT / "tests/bench/models" / name for name in VISION}

# emer/axon v1.2.98 and emer/leabra v1.1.43 with Go 1.19, on one thread of a shared AMD EPYC.
RECORDED_TRIAL_MS = dict(zip(AXON + LEABRA, (10.6, 100, 700, 3.5, 82, 1130)))
# emer/axon 774c01e1 with Go 1.26, the same way. It is written for a GPU.
RECORDED_TRIAL_MS |= dict(zip(AXON2, (159, 1340, 9380)))
RECORDED_BUILD_MS = {"axon-2025": 3200, "leabra-2025": 3000}
RECORDED_PEAK_BYTES = {"axon-2025": 918 * 2**20, "axon2-2025": 1660 * 2**20, "leabra-2025": 1029 * 2**20}
# In the first epoch, sampled as `Spikes` does.
RECORDED_SPIKE_RATE = dict(zip(AXON, (0.0098, 0.0121, 0.0103)))


@dataclass(frozen=True)
class Reading:
    """One figure of a job: the lowest of its repeats, times `scale`."""

    job: Job
    figure: str
    scale: float = 1


@dataclass(frozen=True)
class Goal:
    text: str
    is_met: Callable[[float], bool]


def at_least(bound: float) -> Goal:
    return Goal(f">= {bound:g}", lambda figure: figure >= bound)


def at_most(bound: float) -> Goal:
    return Goal(f"<= {bound:g}", lambda figure: figure <= bound)


def speed_up(ours: float, other: float) -> float:
    return other / ours


def multiple(ours: float, other: float) -> float:
    return ours / other


@dataclass(frozen=True)
class Row:
    title: str
    unit: str
    ours: Reading
    other: Reading | float | None = None
    compare: Callable[[float, float], float] | None = None  # without it, our reading is the figure
    must: Goal | None = None
    aim: Goal | None = None


@dataclass(frozen=True)
class Bench:
    """Makes the rows of each group, for the chosen models that are present."""

    axon: str
    window: str | None
    peer: str | None
    chosen: tuple[str, ...]
    clock: str
    threads: int
    epochs: int | None

    def among(self, *names: str) -> list[str]:
        wanted = [name for name in names if not self.chosen or name in self.chosen]
        return [name for name in wanted if name not in FOLDERS or FOLDERS[name].is_dir()]

    @staticmethod
    def place(name: str) -> str:
        return str(FOLDERS.get(name, name))

    @cache
    def synapses(self, name: str) -> int:
        return int(table_of([self.axon, "check", self.place(name)])[-1]["Synapses"])

    @cache
    def trials_per_epoch(self, name: str) -> int:
        return len(table_of([self.axon, "test", self.place(name)]))

    def epochs_of(self, name: str) -> int:
        file = Path(self.place(name))
        file = file / "model.toml" if file.is_dir() else file
        train = tomllib.loads(file.read_text()).get("train", {}) if file.is_file() else {}
        most = 2 if name in VISION else 10
        return self.epochs or min(max(int(train.get("epochs", most)), 2), most)

    def train(self, name: str, threads: int | None = 1, program: str | None = None) -> Train:
        trials = self.trials_per_epoch(name)
        return Train(program or self.axon, self.place(name), self.epochs_of(name), trials, threads)

    def trial_rows(self) -> Iterator[Row]:
        others = [name for name in self.chosen if name not in FOLDERS]
        for name in self.among(*AXON, *LEABRA, *others):
            must, aim = (20, 30) if name in AXON else (12, 20)
            has_goals = name in FOLDERS and self.threads == 1
            other = RECORDED_TRIAL_MS.get(name) if not self.peer else None
            against = ", against the peer" if self.peer or other else ""
            yield Row(
                f"{name}: a trial on {self.threads} thread{'s' * (self.threads > 1)}{against}",
                "ms",
                Reading(self.train(name, self.threads), self.clock),
                Reading(self.train(name, self.threads, self.peer), self.clock) if self.peer else other,
                speed_up if against else None,
                at_least(must) if has_goals else None,
                at_least(aim) if has_goals else None,
            )

    def axon2_rows(self) -> Iterator[Row]:
        for name in self.among(*AXON2):
            ours, first = (Reading(self.train(each), self.clock) for each in (name, AXON[AXON2.index(name)]))
            yield Row(f"{name}: a trial, against our axon's", "ms", ours, first, multiple, at_most(2))
            title = f"{name}: a trial, against the original's untuned processor path"
            yield Row(title, "ms", ours, RECORDED_TRIAL_MS[name], speed_up)

    def thread_rows(self) -> Iterator[Row]:
        for name in self.among(*AXON[1:], *LEABRA[1:]):
            two, one = (Reading(self.train(name, threads), "wall") for threads in (2, 1))
            yield Row(f"{name}: two threads against one", "ms", two, one, speed_up, at_least(1.6), at_least(1.9))

    def default_rows(self) -> Iterator[Row]:
        no_slower = at_least(0.95)  # equal times differ by this much from run to run
        for name in self.among("ra25", AXON[0], LEABRA[0]):
            default, one = (Reading(self.train(name, threads), "wall") for threads in (None, 1))
            yield Row(f"{name}: default threads against one", "ms", default, one, speed_up, no_slower)
        for name in self.among("ra25"):
            runs = 2 * len(os.sched_getaffinity(0))
            command = (self.axon, "run", name, "--runs", str(runs), "--epochs", str(self.epochs_of(name)))
            default, one = (Reading(Whole(command + more), "wall") for more in ((), ("--threads", "1")))
            yield Row(f"{name}: {runs} runs, default threads against one", "ms", default, one, speed_up, no_slower)

    def sweep_rows(self) -> Iterator[Row]:
        for name in self.among("ra25"):
            command = (self.axon, "sweep", name, "--vary", ".Back:Prjn.PrjnScale.Rel=0.1,0.2,0.3,0.4")
            command += ("--runs", "4", "--epochs", str(self.epochs or 20), "--threads")
            two, one = (Reading(Whole((*command, threads)), "wall") for threads in ("2", "1"))
            yield Row(f"{name}: a sweep of 16 runs, two cores against one", "ms", two, one, speed_up, at_least(1.8))

    def building(self, name: str, program: str, scale: float = 1) -> Reading:
        return Reading(Whole((program, "check", self.place(name), "--threads", "1")), self.clock, scale)

    def build_rows(self) -> Iterator[Row]:
        for name in self.among(*RECORDED_BUILD_MS):
            other = self.building(name, self.peer) if self.peer else RECORDED_BUILD_MS[name]
            ours = self.building(name, self.axon)
            yield Row(f"{name}: building, against the peer", "ms", ours, other, speed_up, at_least(8))

    def memory_rows(self) -> Iterator[Row]:
        for name, recorded in RECORDED_PEAK_BYTES.items():
            if self.among(name):
                each = 1 / self.synapses(name)
                other = Reading(self.train(name, 1, self.peer), "bytes", each) if self.peer else recorded * each
                ours = Reading(self.train(name), "bytes", each)
                yield Row(f"{name}: peak memory a synapse", "bytes", ours, other, None, at_most(22), at_most(17))

    def window_rows(self) -> Iterator[Row]:
        if not self.window:
            return
        for name in self.among("ra25", AXON[1]):
            # Long enough for many frames. The window's time is for the same epochs as the command line's.
            epochs = self.epochs or (30 if name == "ra25" else 10)
            plain = Reading(Train(self.axon, self.place(name), epochs, self.trials_per_epoch(name)), "wall")
            ours = Reading(Window(self.window, self.place(name), epochs), "TrialMs")
            title = f"{name}: the window against the command line"
            yield Row(title, "ms", ours, plain, speed_up, at_least(0.8), at_least(0.95))
        for name in self.among("ra25", VISION[1]):
            watched = Window(self.window, self.place(name), 100_000, counts_frames=True)
            yield Row(f"{name}: frames on the screen", "a second", Reading(watched, "Frames"), must=at_least(10))
            yield Row(f"{name}: a control's longest wait", "ms", Reading(watched, "WaitMs"), must=at_most(100))

    def spike_rows(self) -> Iterator[Row]:
        agrees = Goal("0.9 to 1.1", lambda figure: 0.9 <= figure <= 1.1)
        for name in self.among(*AXON):
            place, trials = self.place(name), self.trials_per_epoch(name)
            ours = Reading(Spikes(self.axon, place, trials), "rate")
            other = Reading(Spikes(self.peer, place, trials), "rate") if self.peer else RECORDED_SPIKE_RATE[name]
            yield Row(f"{name}: spikes a neuron, against the peer", "a cycle", ours, other, multiple, agrees)

    def large_rows(self) -> Iterator[Row]:
        small, large = VISION
        if not (self.among(*VISION) and all(FOLDERS[name].is_dir() for name in VISION)):
            return
        in_line = at_most(1.5)  # the tenth fits in a large cache, and the whole does not

        def a_synapse(what: str, unit: str, read: Callable[[str, float], Reading], scale: float) -> Row:
            whole, tenth = (read(name, scale / self.synapses(name)) for name in (large, small))
            return Row(f"{large}: {what} a synapse, against a tenth", unit, whole, tenth, multiple, in_line)

        for name in VISION:
            yield Row(f"{name}: a trial on 1 thread", "ms", Reading(self.train(name), self.clock))
            yield Row(f"{name}: peak memory", "MB", Reading(self.train(name), "bytes", 1e-6))
        yield a_synapse("a trial", "ns", lambda name, scale: Reading(self.train(name), self.clock, scale), 1e6)
        yield a_synapse("building", "ns", lambda name, scale: self.building(name, self.axon, scale), 1e6)
        yield a_synapse("memory", "bytes", lambda name, scale: Reading(self.train(name), "bytes", scale), 1)


GROUPS = {
    "trial": Bench.trial_rows,
    "axon2": Bench.axon2_rows,
    "threads": Bench.thread_rows,
    "default": Bench.default_rows,
    "sweep": Bench.sweep_rows,
    "build": Bench.build_rows,
    "memory": Bench.memory_rows,
    "window": Bench.window_rows,
    "spikes": Bench.spike_rows,
    "large": Bench.large_rows,
}
