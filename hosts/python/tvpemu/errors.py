"""What goes wrong. A wrong argument is a TypeError or a ValueError, as usual."""


class Error(Exception):
    """The board cannot do what was asked. The text has the cause and the fix."""


class BusError(Error, OSError):
    """An I2C transfer failed. `errno` is what Linux's i2c-dev would give."""


class NoData(Error):
    """No picture or packet came in time. The text says why."""


class CheckFailed(Error):
    """A script's check failed, or a strict run ended with findings."""


class BoardWarning(UserWarning):
    """What the command would print as a warning."""
