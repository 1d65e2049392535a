"""The axes of a sweep, and its Monte Carlo analysis of component tolerances."""

import math
from typing import Annotated

from pydantic import Field

from swipt_core.circuits.description import MAX_TEMPERATURE_C, MIN_TEMPERATURE_C, InputDbm, LoadOhm
from swipt_core.schema import Carrier, Seed, Spec

MAX_POINTS = 1_000_000

_Temperature = Annotated[float, Field(ge=MIN_TEMPERATURE_C, le=MAX_TEMPERATURE_C)]


class Tolerance(Spec):
    """Monte Carlo over the values of the resistors, inductors and capacitors."""

    fraction: float = Field(ge=0, le=0.5)
    """Each value is uniform within this share of its own: 0.05 is ±5 %."""
    draws: int = Field(200, ge=1, le=MAX_POINTS)
    """How many boards are drawn. Each is solved at every point."""
    seed: Seed = 0
    """The same seed draws the same boards."""


class SweepSettings(Spec):
    inputs_dbm: list[InputDbm] = Field(min_length=1)
    """Power available from the antenna, in dBm."""
    carriers_hz: list[Carrier] | None = Field(None, min_length=1)
    """In Hz; the circuit's own if left out. Each `quality_factor` and the antenna's impedance
    are the same at every carrier."""
    loads_ohm: list[LoadOhm] | None = Field(None, min_length=1)
    """In Ω, beside the circuit's `load_f`; the circuit's own if left out."""
    temperatures_c: list[_Temperature] | None = Field(None, min_length=1)
    """In °C; the circuit's own if left out."""
    tolerance: Tolerance | None = None
    """Adds percentiles to each point. Every draw counts towards the limit of 1,000,000 points."""

    @property
    def point_count(self) -> int:
        axes = (self.inputs_dbm, self.carriers_hz, self.loads_ohm, self.temperatures_c)
        return math.prod(len(axis) for axis in axes if axis)
