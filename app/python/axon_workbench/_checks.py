"""Checks of arguments, so that a mistake gets a message in the user's terms."""

import inspect
import operator
import os
import warnings
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._native import _core
from .errors import InputError, ModelWarning

File = str | os.PathLike[str]

MOST_COUNT = 2**31 - 1
MOST_SEED = 2**64 - 1


def warn(messages: Iterable[str]) -> None:
    """Warns of each, from the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, ModelWarning, stacklevel=level)


def whole(name: str, value: int, least: int, most: int = MOST_COUNT) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name}: must be a whole number, not {value!r}") from None
    if not least <= number <= most:
        raise InputError(f"{name}: must be from {least} to {most}, not {number}")
    return number


def file_name(name: str, value: File) -> str:
    if not isinstance(value, (str, os.PathLike)) or not os.fspath(value) or "\0" in os.fspath(value):
        raise InputError(f"{name}: must be the name of a file, not {value!r}")
    return os.fspath(value)


def numbers(name: str, value: object) -> NDArray[np.float64]:
    """A copy of `value` as an array of real numbers."""
    try:
        return np.array(value, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name}: must be an array of numbers: {error}") from None


def fitting(name: str, value: object, *shapes: tuple[int, ...]) -> NDArray[np.float64]:
    """The same, if it has one of `shapes` or is one number."""
    array = numbers(name, value)
    if array.ndim > 0 and array.shape not in shapes:
        raise InputError(f"{name}: must have the shape {shapes[0]}, not {array.shape}")
    if (np.abs(array) > np.finfo(np.float32).max).any():
        raise InputError(f"{name}: a value is infinite or too large")
    return array


def shaped(name: str, value: object, *shapes: tuple[int, ...]) -> NDArray[np.float32]:
    """That in the first of `shapes`, where one number stands for all."""
    array = fitting(name, value, *shapes)
    return np.full(shapes[0], array.reshape(shapes[0]) if array.ndim else array, dtype=np.float32)


def index_of(kind: str, name: Any, names: Sequence[str]) -> int:
    if name not in names:
        raise InputError(f'there is no {kind} "{name}"{_core.suggestion(str(name), list(names))}')
    return names.index(name)
