"""Axon Workbench from Python: spiking (Axon) and rate-code (Leabra) networks.

    import axon_workbench as axon

    sim = axon.Simulation("ra25", seed=1)
    sim.train()
    print(sim.epoch_log()["PctErr"])

The numbers are those of the window and of the `axon` command, bit for bit.
"""

from ._native import _core
from .analysis import Pca, pca
from .errors import Divergence, Error, InputError, ModelWarning
from .logs import Columns
from .models import bundled_models, to_toml
from .records import Counters, Grain, Layer, Path
from .simulation import Simulation
from .sweeps import SweepResult, sweep

__version__ = _core.version

__all__ = [
    "Columns",
    "Counters",
    "Divergence",
    "Error",
    "Grain",
    "InputError",
    "Layer",
    "ModelWarning",
    "Path",
    "Pca",
    "Simulation",
    "SweepResult",
    "bundled_models",
    "pca",
    "sweep",
    "to_toml",
]
