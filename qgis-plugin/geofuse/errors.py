"""The ways in which a run can end early."""


class FusionError(Exception):
    """A failure whose message names the cause and the remedy, and is shown as it is."""


class UnreachableError(FusionError):
    """The server gave no complete answer, so asking again may help."""


class RefusedError(FusionError):
    """The server understood the request and reported an exception."""


class CancelledError(Exception):
    """The user pressed Cancel."""
