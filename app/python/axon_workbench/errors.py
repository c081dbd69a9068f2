"""What the package raises and warns of."""


class Error(RuntimeError):
    """The base of the package's own exceptions. It holds the message that `axon` would print."""


class InputError(Error, ValueError):
    """A fault in a model, a file or an argument."""


class Divergence(Error):
    """The network's values have stopped being finite. `init` or `load_checkpoint` makes it usable again."""


class ModelWarning(UserWarning):
    """Something that may be a mistake, such as a selector that matches nothing."""
