"""The largest input accepted. Past any of these the answer is a prompt InputError."""

MAX_DIGITS = 20_000
"""Digits in one written number."""

MAX_EXPONENT = 10_000
"""Size of the exponent in a number such as 1e-30."""

MAX_CELLS = 25_000_000
"""Rows × columns of a problem."""

MAX_TABLEAU = 50_000_000
"""Entries in a run's tableau. One of over 64 bits counts once for each 64."""

MAX_NAME = 1_000
"""Characters in a name."""
