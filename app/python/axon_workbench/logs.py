"""Logs as columns."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, NDArray[Any]]
"""Arrays of one length by name, as `pandas.DataFrame` takes them. NaN stands for no value."""

_COUNTERS = ("Run", "Epoch", "Trial", "Stage", "Runs", "Solved")


def columns_of(names: list[str], rows: NDArray[np.float64]) -> Columns:
    """Splits rows into columns, with the counters as integers."""
    columns: Columns = {}
    for name, values in zip(names, rows.T):
        is_counter = name in _COUNTERS and (values == np.floor(values)).all()
        columns[name] = values.astype(np.int64 if is_counter else np.float64)
    return columns
