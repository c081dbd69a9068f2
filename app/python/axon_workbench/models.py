"""The bundled models, and models that are written as Python data."""

import json
import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._native import _core
from .errors import InputError


def bundled_models() -> dict[str, str]:
    """The description of each bundled model, by the name that `Simulation` takes."""
    return _core.bundled_models()


def to_toml(model: Mapping[str, Any]) -> str:
    """The text of a model file, from a dict with the same keys. The window and `axon` can open it.

    Messages about a model that was given as a dict count the lines of this text.
    """
    top: list[str] = []
    tables: list[str] = []
    for key, value in model.items():
        if isinstance(value, Mapping):
            tables += ["", f"[{_key(key)}]", *_pairs(value)]
        elif isinstance(value, (list, tuple)) and value and all(isinstance(item, Mapping) for item in value):
            for item in value:
                tables += ["", f"[[{_key(key)}]]", *_pairs(item)]
        else:
            top += _pairs({key: value})
    return "\n".join(top + tables) + "\n"


def _pairs(table: Mapping[str, Any]) -> list[str]:
    return [f"{_key(key)} = {_value(key, value)}" for key, value in table.items() if value is not None]


def _key(key: object) -> str:
    return str(key) if re.fullmatch(r"[A-Za-z0-9_-]+", str(key)) else _quoted(str(key))


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _value(key: str, value: object) -> str:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (bool, int, float)):
        return repr(value).lower()
    if isinstance(value, (str, os.PathLike)):
        return _quoted(os.fspath(value))
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_pairs(value)) + " }"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(_value(key, item) for item in value) + "]"
    raise InputError(f'model: "{key}" holds {value!r}, which a model file cannot hold')
