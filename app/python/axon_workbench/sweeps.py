"""Parameter sweeps on all cores."""

import itertools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._checks import File, file_name, warn, whole
from ._native import _core
from ._setup import Model, Patterns, Settings, make_setup, texts, value_text
from .errors import InputError
from .logs import Columns, columns_of


@dataclass(frozen=True)
class SweepResult:
    """`epochs` is the table of `axon sweep`, and `summary` that of `axon sweep --summary`.

    Both begin with a column for each varied parameter. `faults` names the runs that diverged.
    """

    epochs: Columns
    summary: Columns
    faults: list[str]


def sweep(
    model: Model,
    vary: Mapping[str, Iterable[Any]] | str | Iterable[str],
    *,
    runs: int = 1,
    checkpoint: File | None = None,
    allow_changes: bool = False,
    seed: int = 1,
    epochs: int | None = None,
    threads: int | None = None,
    set: Settings | None = None,
    params: File | Iterable[File] = (),
    param_sets: str | Iterable[str] = (),
    controls: Settings | None = None,
    task: Settings | None = None,
    patterns: Patterns | None = None,
    weights: File | None = None,
    partial_weights: bool = False,
    encoding: str | None = None,
) -> SweepResult:
    """Trains `runs` times with every combination of some parameters' values, each from the same seeds.

    `vary` is {"SELECTOR:Path": values}, or texts as `--vary` takes them; the first changes slowest. Finished runs
    are kept in `checkpoint`, also after Ctrl-C, and only those that it lacks are done. One of other settings or
    data is refused, unless `allow_changes`; the column "Changed" then marks its runs. The other arguments are
    those of `Simulation`, except that the task cannot be written in Python.
    """
    if task is not None and not isinstance(task, (Mapping, str)):
        raise InputError("task: a sweep takes a dict of options, and cannot run a task that is written in Python")
    runs = whole("runs", runs, 1)
    setup = make_setup(
        model, seed, epochs, threads, set, params, param_sets, controls, task,
        patterns, weights, partial_weights, encoding,
    )
    given = [_variation(*item) for item in vary.items()] if isinstance(vary, Mapping) else texts("vary", vary)
    engine = _core.Sweep(setup, given, runs)
    warn(engine.warnings())
    file = None if checkpoint is None else file_name("checkpoint", checkpoint)
    logs, summary, faults, warnings, changes = engine.run(file, bool(allow_changes))
    warn(faults + warnings)

    variations = engine.variations()
    varied = {name: _typed(values) for name, values in zip(variations, zip(*itertools.product(*variations.values())))}
    setting_of_row = np.repeat(np.arange(len(logs)) // runs, [len(log[1]) for log in logs])
    result = SweepResult(
        epochs={name: values[setting_of_row] for name, values in varied.items()}
        | columns_of(logs[0][0], np.concatenate([log[1] for log in logs])),
        summary=varied | columns_of(summary[0], summary[1]),
        faults=faults,
    )
    if any(changes):
        result.epochs["Changed"] = np.repeat(changes, [len(log[1]) for log in logs])
        result.summary["Changed"] = np.array([max(changes[job : job + runs]) for job in range(0, len(logs), runs)])
    return result


def _variation(name: str, values: Iterable[Any]) -> str:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f'vary: "{name}" needs a list of values, not {values!r}')
    return name + "=" + ",".join(f"[{text}]" if "," in text else text for text in map(value_text, values))


def _typed(values: tuple[str, ...]) -> NDArray[Any]:
    try:
        return np.array([float(value) for value in values])
    except ValueError:
        return np.array(values)
