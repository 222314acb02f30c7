"""The one exception that users' input can raise."""


class InputError(ValueError):
    """Bad input, or an algorithm that does not apply. The message says why and what to do instead."""

    __module__ = "ssgviz"
