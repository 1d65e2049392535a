"""A sensor as a user describes it: its converter, its store, its need and its fading."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from swipt_core.schema import Spec, Voltage

Power = Annotated[float, Field(ge=1e-12, le=1e3)]
Efficiency = Annotated[float, Field(ge=0, le=1)]
_RELIABILITY = 0.9


class EfficiencyPoint(Spec):
    input_w: Power
    """The DC power that the converter takes from the rectifier, in W."""
    efficiency: Efficiency
    """Its output over that input, as a fraction."""


class Converter(Spec):
    """A boost converter or a battery, which holds the rectifier's output at one voltage."""

    held_v: Voltage | None = None
    """That voltage, in V."""
    open_circuit_fraction: float | None = Field(None, gt=0, lt=1)
    """In place of `held_v`: the share of the whole signal's open-circuit voltage that it holds."""
    efficiency: (
        Efficiency | Annotated[list[EfficiencyPoint], Field(min_length=1, max_length=200)]
    ) = 1.0
    """A fraction, or a table by rising input, which is interpolated over the input's logarithm."""
    quiescent_w: float = Field(0.0, ge=0, le=1e3)
    """What it draws for itself from its output, in W, beyond what `efficiency` counts."""
    min_input_v: Voltage | None = None
    """It stops where the voltage to hold falls below this, in V."""
    cold_start_v: Voltage | None = None
    """The voltage that the rectifier must reach to start it with an empty store, in V."""
    cold_start_w: Power | None = None
    """The power that it then needs, in W: at `cold_start_v`, or else at the held voltage."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.held_v is not None and self.open_circuit_fraction is not None:
            raise ValueError("give either held_v or open_circuit_fraction, and remove the other")
        if self.held_v and self.min_input_v and self.held_v < self.min_input_v:
            raise ValueError("held_v is below min_input_v, so it would never run: raise held_v")
        table = self.efficiency if isinstance(self.efficiency, list) else []
        if any(low.input_w >= high.input_w for low, high in pairwise(table)):
            raise ValueError("list the efficiency by rising input_w, with each input once")
        return self

    @property
    def has_cold_start(self) -> bool:
        return self.cold_start_v is not None or self.cold_start_w is not None


class EnergyStore(Spec):
    """A capacitor. The sensor wakes at `on_v`, and its task drains the capacitor to `off_v`."""

    storage_f: float = Field(ge=1e-7, le=1e4)
    """In farads."""
    on_v: Voltage
    """The voltage at which the sensor wakes, in V."""
    off_v: float = Field(0.0, ge=0)
    """The voltage that its task leaves, in V."""
    sleep_a: float = Field(0.0, ge=0, le=10)
    """The current drawn between two wake-ups, leakage included, in A."""

    @model_validator(mode="after")
    def _drains(self) -> Self:
        if self.off_v >= self.on_v:
            raise ValueError("a task drains the store from on_v to off_v: lower off_v below on_v")
        return self

    @property
    def task_j(self) -> float:
        return self.storage_f * (self.on_v**2 - self.off_v**2) / 2


class SensorSettings(Spec):
    need_w: Power | None = None
    """The sensor works where it gets this mean power, in W, and any store wakes it."""
    max_interval_s: float | None = Field(None, ge=1e-6, le=1e9)
    """In place of `need_w`: it works where `storage` wakes it at least this often, in s."""
    converter: Converter | None = None
    """Replaces the circuit's load resistor."""
    storage: EnergyStore | None = None
    """Replaces the load resistor too. Without a converter it sits straight on the rectifier."""
    rician_k: float | None = Field(None, ge=0, le=1e6)
    """Direct over scattered power, as a ratio; 0 is Rayleigh. No fading if left out."""
    reliability: float = Field(_RELIABILITY, ge=0.01, le=0.99999)
    """Under fading, the probability of working that `reliable_range_m` is for."""

    @model_validator(mode="after")
    def _has_one_need(self) -> Self:
        if (self.need_w is None) == (self.max_interval_s is None):
            raise ValueError("give either need_w or max_interval_s, to say what counts as working")
        if self.max_interval_s is not None and self.storage is None:
            raise ValueError("max_interval_s needs a store to charge: give storage, or need_w")
        if self.rician_k is None and self.reliability != _RELIABILITY:
            raise ValueError("a reliability needs fading: give rician_k, which is 0 for Rayleigh")
        return self

    def assumed_fields(self) -> set[str]:
        """Only a reliability that was given shows that fading was meant."""
        return {"reliability"} - self.model_fields_set if self.rician_k is None else set()

    @property
    def least_power_w(self) -> float:
        """With less than this it cannot work."""
        if self.storage is None or self.max_interval_s is None:
            return self.need_w or 0.0
        return self.storage.task_j / self.max_interval_s

    @property
    def replaces_load(self) -> bool:
        return self.converter is not None or self.storage is not None
