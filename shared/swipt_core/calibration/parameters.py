"""The parameters that a calibration may adjust, each with a Gaussian prior about its start."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from swipt_core.errors import InputError
from swipt_core.text import listing, quoted

MAX_FREE = 40
BREAKDOWN = "diode.BV"
INPUT_LOSS = "input_loss_db"

Scale = Literal["log", "linear", "inverse"]

_MOST_FREE_BY_DEFAULT = 24
_LOSSLESS_Q = 1e4
# By SPICE name: the unit, the prior's σ in the logarithm, the largest factor of change, and whether
# it is free by default. N has a tight prior, or it could make one diode act as two in series.
JUNCTION_FIELDS = {
    "IS": ("A", 1.0, 1e3, True),
    "N": ("", 0.05, 1.5, True),
    "RS": ("ohm", 0.5, 30.0, True),
    "CJO": ("F", 0.3, 10.0, True),
    "BV": ("V", 1.0, 1e3, True),
    "VJ": ("V", 0.3, 2.0, False),
    "M": ("", 0.2, 1.7, False),
    "TT": ("s", 1.0, 100.0, False),
}


@dataclass(frozen=True)
class Parameter:
    """The fit varies an offset: the distance from `start` on `scale`, in prior σ (`spread`).

    Losses and parasitics have a linear or an inverse scale, on which they can vanish.
    """

    name: str
    unit: str
    start: float
    spread: float
    lowest: float
    highest: float
    scale: Scale = "log"
    tunes: bool = False
    """It sets the resonance, so the search tries it far from its start."""
    is_default: bool = True

    def value(self, offset: float) -> float:
        moved = self._scaled(self.start) + offset * self.spread
        if self.scale == "log":
            moved = math.exp(min(moved, 700))
        elif self.scale == "inverse":
            moved = 1 / max(moved, 1e-300)
        return min(max(moved, self.lowest), self.highest) if offset else self.start

    def offset(self, value: float) -> float:
        return (self._scaled(value) - self._scaled(self.start)) / self.spread

    @property
    def bounds(self) -> tuple[float, float]:
        ends = 0.0, self.offset(self.lowest), self.offset(self.highest)
        return min(ends), max(ends)

    def _scaled(self, value: float) -> float:
        if self.scale == "log":
            return math.log(value)
        return value if self.scale == "linear" else 1 / value


def component(name: str, unit: str, start: float, matters: bool = True) -> Parameter:
    tunes = matters and unit != "ohm"
    return Parameter(name, unit, start, 0.5, start / 20, start * 20, "log", tunes, matters)


def quality_factor(name: str, start: float | None, is_default: bool) -> Parameter:
    start = min(start or 100, _LOSSLESS_Q)
    spread = max(0.05, 1 / start)
    return Parameter(name, "", start, spread, 0.1, _LOSSLESS_Q, "inverse", False, is_default)


def parasitic(name: str, unit: str, start: float, usual: float, is_default: bool) -> Parameter:
    lowest, spread = usual * 1e-4, max(usual, start)
    return Parameter(name, unit, start, spread, lowest, 20 * spread, "linear", False, is_default)


def junction_field(owner: str, field: str, start: float) -> Parameter:
    unit, spread, factor, is_common = JUNCTION_FIELDS[field]
    lowest = start / (30 if field == "BV" else factor)
    highest = min(start * factor, max(start, 0.1)) if field == "IS" else start * factor
    name, is_default = f"{owner}.{field}", is_common and owner == "diode"
    return Parameter(name, unit, start, spread, lowest, highest, is_default=is_default)


def choose(offered: Sequence[Parameter], names: Sequence[str] | None) -> list[Parameter]:
    """Those with these names, in any letter case. `diode` stands for all of its default ones."""
    if names is None:
        chosen = [parameter for parameter in offered if parameter.is_default]
        return chosen[:_MOST_FREE_BY_DEFAULT]
    wanted = set()
    for at, name in enumerate(names):
        key = name.strip().lower()
        found = [p for p in offered if p.name.lower() == key]
        found = found or [p for p in offered if p.name.lower() == f"diode.{key}"]
        found = found or [
            p for p in offered if p.is_default and p.name.lower().startswith(f"{key}.")
        ]
        if not found:
            raise InputError(
                f"This circuit has no parameter {quoted(name)}. Choose from: "
                f"{listing([parameter.name for parameter in offered], 80)}.",
                ("free", at),
            )
        wanted.update(found)
    if len(wanted) > MAX_FREE:
        raise InputError(f"At most {MAX_FREE} parameters may be free. Name fewer.", ("free",))
    return [parameter for parameter in offered if parameter in wanted]
