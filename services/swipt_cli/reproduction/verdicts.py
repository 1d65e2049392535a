"""A claim of the paper beside our numbers, and the tolerances by which it holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

ALIKE = 0.02
"""The relative tolerance within which two numbers count as equal."""
SOLVER_NOISE = 1e-4


@dataclass(frozen=True)
class Claim:
    paper: str
    ours: str
    checks: Sequence[bool | np.bool_]

    @property
    def verdict(self) -> str:
        if all(self.checks):
            return "holds"
        held = sum(map(bool, self.checks))
        return f"**partly** ({held} of {len(self.checks)})" if held else "**differs**"


def microwatts(powers_w: Iterable[float]) -> str:
    return " / ".join(f"{power_w * 1e6:.4g}" for power_w in powers_w) + " µW"
