"""The settings of a constellation request."""

from typing import Literal

from pydantic import Field

from swipt_core.schema import Seed, Spec

Family = Literal["qam", "psk", "apsk"]

APSK_ORDERS = range(4, 1025)


class ConstellationSettings(Spec):
    family: Family
    """`qam` and `psk` are evaluated as they are. `apsk` is designed for the most power."""
    order: int
    """The number of points: a power of two from 2 to 1,024 for `psk`, the same without 2 and 8
    for `qam`, and any number from 4 to 1,024 for `apsk`."""
    rate_bit: float | None = Field(None, ge=0, le=1e3)
    """For `apsk` only: the required rate, in bit per symbol."""
    symbols: int = Field(65_536, ge=1024, le=1_048_576)
    """The length of the stream of symbols in the downloads."""
    seed: Seed = 0
    """Seeds the replay and the stream of symbols."""
