"""A network with its task, and the loop that trains and tests it."""

from __future__ import annotations

import functools
import pathlib
import tempfile
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._checks import MOST_SEED, File, file_name, index_of, numbers, shaped, warn, whole
from ._feeder import Feeder, Task
from ._native import _core
from ._setup import Model, Patterns, Settings, make_setup, settings
from .errors import Error, InputError
from .logs import Columns, columns_of
from .records import Counters, Grain, Layer, Path

_Method = TypeVar("_Method", bound=Callable[..., Any])


def _reads(method: _Method) -> _Method:
    """Waits for other threads. The task and signal handlers, which run within a step, may call it too."""

    @functools.wraps(method)
    def locked(self: Simulation, *arguments: Any, **named: Any) -> Any:
        with self._lock:
            return method(self, *arguments, **named)

    return cast(_Method, locked)


def _changes(method: _Method) -> _Method:
    """The same, but refused within a step."""

    @functools.wraps(method)
    def locked(self: Simulation, *arguments: Any, **named: Any) -> Any:
        with self._lock:
            if self._is_busy:
                raise Error(f"{method.__name__}: while the simulation runs, it can only be read")
            try:
                self._is_busy = True
                return method(self, *arguments, **named)
            finally:
                self._is_busy = False

    return cast(_Method, locked)


class Simulation:
    """A network with its task, at the start of run 0.

    Every array that it returns is a copy. Other Python threads run while it computes, and those that use the same
    simulation wait their turn. Ctrl-C stops it between two cycles, and it can then go on to the same bits.

    Args:
        model: a bundled model's name, a model file or its folder, the text of one, or a dict with the same keys.
        seed: run N draws its random numbers from seed + N.
        epochs: the most in a run, in place of the model's.
        threads: the most to use; every core by default. Results do not depend on it.
        set: rules, as "SELECTOR:Path=Value" or {"SELECTOR:Path": value}.
        params: files of emergent parameter sheets.
        param_sets: the named sets of rules to apply.
        controls: values of the model's controls, by name.
        task: a dict of options for the model's [task]; or a task of your own, as a generator function that takes
            the simulation, a generator, or a list. Each trial is a dict with an array for each layer that it
            feeds, and optionally "Name", "Learn" and "Reset".
        trials_per_epoch: needed for a task of your own.
        patterns: a pattern file, or a dict with an array for each layer that has a row for each pattern.
        weights: a weights file to start each run with.
        partial_weights: take what fits of it and warn of the rest, in place of refusing it.
        encoding: of the pattern file, or else of the model's tables, such as "UTF-16" or "windows-1252".

    Attributes:
        name: the model's.
        algorithm: "axon", "axon2" or "leabra".
        layers: by name.
        paths: in the model's order.
        unit_variables: what each name that `units` takes means.
        synapse_variables: the same for `synapses`.
    """

    def __init__(
        self,
        model: Model,
        seed: int = 1,
        epochs: int | None = None,
        threads: int | None = None,
        *,
        set: Settings | None = None,
        params: File | Iterable[File] = (),
        param_sets: str | Iterable[str] = (),
        controls: Settings | None = None,
        task: Mapping[str, Any] | Task | None = None,
        trials_per_epoch: int | None = None,
        patterns: Patterns | None = None,
        weights: File | None = None,
        partial_weights: bool = False,
        encoding: str | None = None,
    ) -> None:
        options, own = (task, None) if task is None or isinstance(task, Mapping) else (None, task)
        if own is not None and (isinstance(own, str) or not (callable(own) or isinstance(own, Iterable))):
            raise InputError(f"task: must be a dict of options, a generator function or trials, not {own!r}")
        if (own is None) != (trials_per_epoch is None):
            raise InputError("trials_per_epoch: give it with a task of your own, and only then")
        if own is not None and patterns is not None:
            raise InputError("give either patterns or a task of your own, not both")
        fed_trials = 0 if trials_per_epoch is None else whole("trials_per_epoch", trials_per_epoch, 1)
        setup = make_setup(
            model, seed, epochs, threads, set, params, param_sets, controls, options,
            patterns, weights, partial_weights, encoding,
        )
        self._engine = _core.Engine(setup, fed_trials)

        outline = self._engine.outline()
        self._layers = tuple(Layer(name, tuple(shape)) for name, shape in outline["layers"])
        self.name: str = outline["name"]
        self.algorithm: str = outline["algorithm"]
        self.layers: Mapping[str, Layer] = {layer.name: layer for layer in self._layers}
        self.paths: tuple[Path, ...] = tuple(
            Path(index, name, self._layers[sender], self._layers[receiver])
            for index, (name, sender, receiver) in enumerate(outline["paths"])
        )
        self.unit_variables: Mapping[str, str] = outline["unit_variables"]
        self.synapse_variables: Mapping[str, str] = outline["synapse_variables"]

        self._feeder = None if own is None else Feeder(own, self._layers)
        self._lock = threading.RLock()
        self._is_busy = False
        # A rule that comes before the first cycle starts the run afresh, so these writes are then made again.
        self._early_writes: list[Callable[[], object]] = []
        self._has_written_weights = False
        warn(outline["warnings"])

    def __repr__(self) -> str:
        return f"<Simulation of {self.name!r}: {len(self.layers)} layers, {len(self.paths)} paths>"

    @property
    @_reads
    def seed(self) -> int:
        """That of run 0."""
        return self._engine.seed()

    @property
    @_reads
    def counters(self) -> Counters:
        """Where the simulation stands."""
        at = self._engine.progress()
        return Counters(*at[:7], Grain(at[7]))

    @_changes
    def init(self, seed: int | None = None, run: int = 0) -> None:
        """Clears the logs, and starts the given run from new weights. The rules stay."""
        self._engine.init(self.seed if seed is None else whole("seed", seed, 0, MOST_SEED), whole("run", run, 0, 10**9))
        self._forget()

    @_changes
    def next_run(self) -> None:
        """Starts the next run from new weights. The logs and the rules stay."""
        self._engine.next_run()
        self._forget()

    @_changes
    def set(self, rules: Settings) -> None:
        """Adds rules, as the constructor takes them, from the next cycle on. If one is refused, nothing changes."""
        messages = self._engine.add_rules(settings("set", rules))
        if self.counters.elapsed_cycles == 0:
            for write in self._early_writes:
                write()
        warn(messages)

    @_reads
    def parameters(self, name: str | Layer | Path) -> dict[str, str]:
        """The value of each parameter of a layer, a path or "Network", as text."""
        if isinstance(name, Path):
            return self._engine.parameters(len(self.layers) + self._path(name).index)
        name = name.name if isinstance(name, Layer) else name
        names = [*self.layers, *(path.name for path in self.paths), "Network"]
        return self._engine.parameters(index_of("layer or path", name, names))

    @_changes
    def step(self, grain: Grain | str = Grain.TRIAL, count: int = 1) -> Grain:
        """Trains to the next end of a "cycle", "quarter", "phase", "trial", "epoch" or "run", `count` times.

        Returns the largest grain that ended with the last cycle. After the end of a run it goes on with the same
        weights; only `next_run` and `init` draw new ones.
        """
        if not isinstance(grain, Grain):
            grain = Grain(index_of("grain", str(grain).lower(), [each.name.lower() for each in Grain]))
        try:
            for _ in range(whole("count", count, 1)):
                ended = self._advance(grain)
        finally:
            if self._early_writes and self.counters.elapsed_cycles > 0:
                self._early_writes.clear()
        return ended

    def train(self, runs: int = 1, epochs: int | None = None) -> None:
        """Trains to the end of the present run, as `axon run` does; with `runs`, then of the next ones in turn.

        With `epochs`, trains the present weights for so many more epochs, wherever the run would have ended.
        """
        runs = whole("runs", runs, 1)
        if epochs is not None and runs > 1:
            raise InputError("train: give either runs or epochs; the limit of each run is the Simulation's epochs")
        with self._lock:
            if epochs is not None:
                self.step(Grain.EPOCH, whole("epochs", epochs, 1))
            elif self.counters.ended < Grain.RUN:
                self.step(Grain.RUN)
            elif runs == 1:
                warn(["train: the run has ended; train(epochs=N) goes on with its weights, and next_run() starts afresh"])
            for _ in range(runs - 1):
                self.next_run()
                self.step(Grain.RUN)

    @_changes
    def test(self, name: str | None = None) -> Columns:
        """One pass over the patterns, or the model's [[test]] of this name, with no learning.

        Returns the table of `axon test`. Training is not disturbed.
        """
        self._test(name, lambda: None)
        names, rows, labels = self._engine.log(True)
        columns = columns_of(names, rows)
        return {"Trial": columns["Trial"], "Name": np.array(labels), **columns}

    @_changes
    def responses(self, layer: str | Layer, variable: str = "ActM", test: str | None = None) -> NDArray[np.float32]:
        """A unit variable at the end of each trial of a test: the trials, then the layer's shape."""
        self.units(layer, variable)
        rows = []
        self._test(test, lambda: rows.append(self.units(layer, variable)))
        return np.stack(rows)

    @_reads
    def epoch_log(self) -> Columns:
        """The table of `axon run`: a row for each epoch of each run since `init`."""
        names, rows, changes = self._engine.log(False)
        return columns_of(names, rows) | ({"Changed": np.array(changes)} if any(changes) else {})

    @_reads
    def trial_score(self) -> dict[str, float]:
        """Err, CosDiff and the model's measures, of the trial that ended last."""
        return self._engine.score()

    @_reads
    def health(self, hog: float = 0.3, dead: float = 0.01, strong: float = 0.01) -> Columns:
        """The table of `axon health` for the present run, with a row for each layer.

        A unit is a hog if its ActAvg is above `hog`, and dead if below `dead`. A principal component is strong from
        the variance `strong` up; the components are NaN until a whole epoch has been trained.
        """
        hog, dead, strong = numbers("health", [hog, dead, strong])
        if not (0 <= dead <= hog <= 1 and strong > 0):
            raise InputError("health: the thresholds need 0 <= dead <= hog <= 1, and strong above 0")
        names, rows, verdicts = self._engine.health(hog, dead, strong)
        return {"Layer": np.array(list(self.layers)), **columns_of(names, rows), "Verdict": np.array(verdicts)}

    @_reads
    def units(self, layer: str | Layer, variable: str = "Act") -> NDArray[np.float32]:
        """A unit variable in the layer's shape."""
        index = index_of("layer", layer.name if isinstance(layer, Layer) else layer, list(self.layers))
        values = self._engine.unit_values(index, str(variable))
        if values.size == 0:
            index_of("unit variable", variable, list(self.unit_variables))
            raise InputError(f'the layer "{self._layers[index].name}" has no "{variable}"')
        return values.reshape(self._layers[index].shape)

    @_reads
    def synapses(self, path: str | int | Path, variable: str = "Wt") -> NDArray[np.float32]:
        """A synapse variable in the receiver's shape followed by the sender's, with NaN where there is no synapse."""
        chosen = self._path(path)
        index_of("synapse variable", variable, list(self.synapse_variables))
        return self._engine.synapse_values(chosen.index, variable).reshape(chosen.shape)

    def weights(self, path: str | int | Path) -> NDArray[np.float32]:
        """The same as `synapses(path, "Wt")`."""
        return self.synapses(path, "Wt")

    @_changes
    def set_weights(self, path: str | int | Path, weights: ArrayLike) -> None:
        """Writes weights, between trials: an array like that of `weights`, receivers by senders, or one number.

        Values where there is no synapse are ignored. What the last trial taught is still applied before the next.
        """
        chosen = self._path(path)
        self._require_between_trials("set_weights")
        values = shaped(chosen.name, weights, chosen.shape, (chosen.receiver.size, chosen.sender.size))
        present = self.weights(chosen)
        changed = values[~np.isnan(present) & (values != present)]
        if np.isnan(changed).any():
            raise InputError(f"{chosen.name}: the weight of a synapse cannot be NaN")
        least, most = self._engine.weight_range(chosen.index)
        if (beyond := changed[(changed < least) | (changed > most)]).size:
            raise InputError(f"{chosen.name}: its weights are from {least:.3g} to {most:.3g}, not {beyond[0]:g}")
        write = functools.partial(self._engine.write_weights, chosen.index, values)
        write()
        self._remember(write)

    @_changes
    def save_weights(self, file: File, *, old_emergent: bool = False) -> None:
        """As `--save-weights` and `--old-emergent` write them, gzipped if the name ends in .gz.

        Training is not disturbed.
        """
        self._engine.save_weights(file_name("file", file), bool(old_emergent))

    @_changes
    def load_weights(self, file: File, *, partial_weights: bool = False) -> None:
        """Reads a weights file into the present run, between trials. If it is refused, nothing changes.

        With `partial_weights`, takes what fits and warns of the rest.
        """
        self._require_between_trials("load_weights")
        load = functools.partial(self._engine.load_weights, partial=bool(partial_weights))
        messages = load(file_name("file", file))
        self._remember_file(load, file)
        warn(messages)

    @_changes
    def save_checkpoint(self, file: File) -> None:
        """The whole state of training, after any cycle, as `--checkpoint` and the window read it."""
        self._engine.save_checkpoint(file_name("file", file))

    @_changes
    def load_checkpoint(self, file: File, allow_changes: bool = False) -> None:
        """Goes on from a checkpoint of the same model, with its seed and this simulation's limit of epochs.

        One that had other rules, patterns or starting weights is refused. With `allow_changes`, training goes on with
        this simulation's, and the column "Changed" of the epoch log says from where.
        """
        messages = self._engine.load_checkpoint(file_name("file", file), bool(allow_changes))
        self._forget()
        if self.counters.elapsed_cycles == 0:
            self._remember_file(lambda copy: self._engine.load_checkpoint(copy, True), file)
        warn(messages)

    def _advance(self, grain: Grain) -> Grain:
        source = None if self._feeder is None else functools.partial(self._feeder.fetch, self)
        try:
            # The engine returns every few hundredths of a second, and Python then runs its signal handlers.
            while (ended := self._engine.advance(grain, source)) < grain:
                pass
        except BaseException:
            # The task may have raised within one of the model's own tests.
            self._engine.end_test()
            raise
        return Grain(ended)

    def _test(self, name: str | None, after_trial: Callable[[], None]) -> None:
        if name is not None and not isinstance(name, str):
            raise InputError(f"test: must be the name of a test, not {name!r}")
        try:
            self._engine.begin_test(name)
            if not self._has_written_weights:
                warn(self._engine.untrained_warning())
            ended = Grain.TRIAL
            while ended != Grain.RUN:
                ended = self._advance(Grain.TRIAL)
                after_trial()
        finally:
            self._engine.end_test()

    def _path(self, path: str | int | Path) -> Path:
        if isinstance(path, Path) and path in self.paths:
            return path
        if not isinstance(path, (str, Path)):
            return self.paths[whole("path", path, 0, len(self.paths) - 1)]
        name = path if isinstance(path, str) else path.name
        names = [each.name for each in self.paths]
        if names.count(name) > 1:
            raise InputError(f'{names.count(name)} paths have the name "{name}"; give one of `paths`, or its index')
        return self.paths[index_of("path", name, names)]

    def _require_between_trials(self, action: str) -> None:
        at = self.counters
        if at.cycle >= 0 and at.ended < Grain.TRIAL:
            raise Error(f'{action}: weights stay fixed within a trial; step("trial") ends this one')

    def _remember(self, write: Callable[[], object]) -> None:
        self._has_written_weights = True
        if self.counters.elapsed_cycles == 0:
            self._early_writes.append(write)

    def _remember_file(self, load: Callable[[str], object], file: File) -> None:
        """Keeps the content, since the file may have changed or gone by the time that it is needed again."""
        source = pathlib.Path(file)
        content = source.read_bytes() if self.counters.elapsed_cycles == 0 else b""

        def load_copy() -> None:
            with tempfile.TemporaryDirectory() as folder:
                copy = pathlib.Path(folder, source.name)
                copy.write_bytes(content)
                load(str(copy))

        self._remember(load_copy)

    def _forget(self) -> None:
        self._has_written_weights = False
        self._early_writes.clear()
        if self._feeder is not None:
            self._feeder.restart()
