"""The plain values that describe a simulation."""

import enum
import math
from dataclasses import dataclass


class Grain(enum.IntEnum):
    """The sizes of a step, smallest first. The end of each is also an end of all smaller ones."""

    CYCLE = 0
    QUARTER = 1
    PHASE = 2
    TRIAL = 3
    EPOCH = 4
    RUN = 5


@dataclass(frozen=True)
class Layer:
    """A layer. Its shape is (y, x) or (pools y, pools x, y, x); the window draws row 0 at the front."""

    name: str
    shape: tuple[int, ...]

    @property
    def size(self) -> int:
        """The number of units."""
        return math.prod(self.shape)


@dataclass(frozen=True)
class Path:
    """The synapses from one layer to another. Paths can share a name; `index` tells them apart."""

    index: int
    name: str
    sender: Layer
    receiver: Layer

    @property
    def shape(self) -> tuple[int, ...]:
        """That of its arrays: the receiver's shape, then the sender's."""
        return self.receiver.shape + self.sender.shape


@dataclass(frozen=True)
class Counters:
    """Of the cycle that was computed last. They start at 0, and `cycle` is -1 before the first."""

    run: int
    epoch: int
    trial: int
    cycle: int
    plus_phase: bool
    trial_name: str
    elapsed_cycles: int
    ended: Grain
