"""Turns the arguments that `Simulation` and `sweep` share into the engine's set-up."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._checks import MOST_SEED, File, file_name, numbers, whole
from ._native import _core
from .errors import InputError
from .models import to_toml

Model = File | Mapping[str, Any]
Settings = str | Iterable[str] | Mapping[str, Any]
Patterns = File | Mapping[str, ArrayLike]


def value_text(value: object) -> str:
    """A value as it is typed on the command line."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (list, tuple, np.ndarray)):
        return ",".join(value_text(item) for item in value)
    return str(value)


def texts(name: str, given: str | Iterable[str]) -> list[str]:
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(item, str) for item in items):
        raise InputError(f"{name}: must be text or a list of texts, not {given!r}")
    return items


def settings(name: str, given: Settings | None) -> list[str]:
    """Texts of the form KEY=VALUE."""
    if isinstance(given, Mapping):
        return [f"{key}={value_text(value)}" for key, value in given.items()]
    return [] if given is None else texts(name, given)


def _columns(patterns: Mapping[str, ArrayLike]) -> dict[str, list[str] | NDArray[np.float64]]:
    if not hasattr(patterns, "items"):
        raise InputError("patterns: must be a file, or a dict with an array for each layer")
    columns: dict[str, list[str] | NDArray[np.float64]] = {}
    for name, given in patterns.items():
        if isinstance(given, str) or not isinstance(given, Iterable) or getattr(given, "ndim", 1) == 0:
            raise InputError(f'patterns: "{name}" must have a row for each pattern')
        # Going through a DataFrame would give the labels of its columns.
        rows: list[Any] = list(given.to_numpy() if hasattr(given, "to_numpy") else given)
        is_text = bool(rows) and all(isinstance(row, str) for row in rows)
        columns[str(name)] = rows if is_text else numbers(f'patterns: "{name}"', rows)
        if not is_text and np.size(columns[str(name)]) == 0:
            raise InputError(f'patterns: "{name}" is empty')
    if not columns:
        raise InputError("patterns: there are no columns")
    if len({len(column) for column in columns.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(column)}" for name, column in columns.items())
        raise InputError(f"patterns: all columns must have the same number of rows, but {lengths}")
    return columns


def make_setup(
    model: Model,
    seed: int,
    epochs: int | None,
    threads: int | None,
    rules: Settings | None,
    params: File | Iterable[File],
    param_sets: str | Iterable[str],
    controls: Settings | None,
    task: Settings | None,
    patterns: Patterns | None,
    weights: File | None,
    partial_weights: bool,
    encoding: str | None,
) -> _core.Setup:
    text, source = None, "<model>"
    if isinstance(model, Mapping):
        text = to_toml(model)
    elif isinstance(model, str) and "\n" in model:
        text = model
    else:
        source = file_name("model", model)

    table, columns = None, {}
    if isinstance(patterns, (str, os.PathLike)):
        table = file_name("patterns", patterns)
    elif patterns is not None:
        columns = _columns(patterns)

    sheets = params if isinstance(params, Iterable) and not isinstance(params, str) else [params]
    return _core.Setup(
        model=source,
        text=text,
        seed=whole("seed", seed, 0, MOST_SEED),
        epochs=None if epochs is None else whole("epochs", epochs, 1),
        threads=0 if threads is None else whole("threads", threads, 0),
        settings=settings("set", rules),
        sheets=[file_name("params", sheet) for sheet in sheets],
        param_sets=texts("param_sets", param_sets),
        controls=settings("controls", controls),
        task_options=settings("task", task),
        patterns=table,
        columns=columns,
        weights=None if weights is None else file_name("weights", weights),
        partial_weights=bool(partial_weights),
        encoding="" if encoding is None else str(encoding),
    )
