"""Draws the trials of a task that is written in Python."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._checks import fitting, index_of
from .errors import InputError
from .records import Layer

Trial = Mapping[str, Any]
Task = Iterable[Trial] | Callable[[Any], Iterable[Trial]]

_STEERING = ("Name", "Learn", "Reset")
_END: Any = object()


class Feeder:
    """Training and tests each have their own pass over the task, unless it is an iterator, which has only one."""

    def __init__(self, task: Task, layers: Sequence[Layer]) -> None:
        self._task = task
        self._layers = layers
        self._names = [layer.name for layer in layers]
        self._passes: dict[bool, Iterator[Trial]] = {}

    def restart(self) -> None:
        self._passes.clear()

    def fetch(
        self, simulation: object, testing: bool, epoch: int, trial: int
    ) -> tuple[str, list[NDArray[np.float64]], bool, bool]:
        if trial == 0 and (testing or epoch == 0):
            self._passes.pop(testing, None)
        given = next(self._passes.get(testing, iter(())), _END)
        if given is _END:
            trials = self._task(simulation) if callable(self._task) else self._task
            if not isinstance(trials, Iterable):
                raise InputError(f"task: the function must yield trials, but returned {trials!r}")
            self._passes[testing] = iter(trials)
            given = next(self._passes[testing], _END)
        place = f"task: trial {trial} of epoch {epoch}"
        if given is _END:
            raise InputError(f"{place}: the task has no more trials; a generator function would be started again")
        if not isinstance(given, Mapping):
            raise InputError(f"{place}: must be a dict with an array for each layer, not {type(given).__name__}")
        try:
            return self._unpack(given)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None

    def _unpack(self, trial: Trial) -> tuple[str, list[NDArray[np.float64]], bool, bool]:
        inputs = [np.empty(0, np.float64)] * len(self._layers)
        steering = {}
        for key, value in trial.items():
            index = index_of("layer", key, [*self._names, *_STEERING])
            if index < len(self._layers):
                inputs[index] = fitting(key, value, self._layers[index].shape, (self._layers[index].size,))
            else:
                steering[key] = value
        return str(steering.get("Name", "")), inputs, bool(steering.get("Learn", True)), bool(steering.get("Reset"))
