"""Principal components, as the window's plots and the health figures compute them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._checks import numbers, whole
from ._native import _core
from .errors import InputError


@dataclass(frozen=True)
class Pca:
    """`variances` are the eigenvalues, largest first, of the covariance divided by n.

    `scores` has a row for each observation and a column for each component that was asked for.
    """

    variances: NDArray[np.float64]
    scores: NDArray[np.float32]


def pca(observations: ArrayLike, components: int = 2) -> Pca:
    """The principal components of an array with an observation in each row, such as `Simulation.responses`."""
    rows = numbers("observations", observations)
    if rows.ndim < 2 or rows.size == 0:
        raise InputError(f"observations: must have a row of values for each observation, not the shape {rows.shape}")
    if not (np.abs(rows) <= np.finfo(np.float32).max).all():
        raise InputError("observations: a value is NaN, infinite or too large")
    rows = rows.reshape(len(rows), -1)
    count = whole("components", components, 0, min(rows.shape))
    return Pca(*_core.principal_components(rows.astype(np.float32), count))
