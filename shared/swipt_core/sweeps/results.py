"""What a sweep reports."""

from typing import Literal

from swipt_core.schema import Record

MAX_LISTED_POINTS = 2000

PointStatus = Literal["ok", "bistable", "unstable", "unsettled", "failed"]


class Percentiles(Record):
    p5: float
    """5 % of the draws lie below it."""
    p50: float
    """The median."""
    p95: float
    """95 % of the draws lie below it."""


class Spread(Record):
    """Over the draws that have a steady state."""

    output_v: Percentiles
    """In V."""
    power_w: Percentiles
    """In W."""
    efficiency: Percentiles
    """From 0 to 1."""
    return_loss_db: Percentiles
    """In dB."""


class SweepCondition(Record):
    input_dbm: float
    """Power available from the antenna, in dBm."""
    carrier_hz: float
    """In Hz."""
    load_ohm: float
    """In Ω."""
    temperature_c: float
    """In °C."""


class SweepPoint(SweepCondition):
    """Results are null unless `status` is `ok` or `bistable`."""

    status: PointStatus
    """`bistable`: there are two stable states, and this is the one that a rising input reaches.
    `unstable`: the circuit leaves its periodic state and oscillates. `unsettled`: ngspice saw no
    periodic state. `failed`: neither engine gave an answer."""
    output_v: float | None
    """The DC voltage on the load, in V."""
    power_w: float | None
    """The DC power in the load, without that of the ripple, in W."""
    efficiency: float | None
    """Load power over available power."""
    return_loss_db: float | None
    """At the carrier, against the antenna's impedance; larger for a better match."""
    impedance_ohm: tuple[float, float] | None
    """The large-signal input impedance at the carrier: resistance and reactance, in Ω."""
    falling_output_v: float | None = None
    """Of a bistable point: the output, in V, that a falling input leaves."""
    breakdown: bool = False
    """A diode reaches its breakdown voltage. Not known where harmonic balance failed."""
    harmonics: int = 0
    """How many the solver used; 0 where ngspice computed the point."""
    percentiles: Spread | None = None
    """Under `tolerance`. Null if over 5 % of the draws have no steady state here."""
    lost_draws: int = 0
    """The draws that have no steady state here."""


class SweepCheck(SweepCondition):
    """A point that direct ngspice transients computed again."""

    draw: int
    """Which board, from 1; 0 is the circuit as given."""
    output_v: float
    """By harmonic balance, in V."""
    ngspice_v: float | None
    """In V; null if ngspice reached no verdict."""
    error: float | None
    """The relative error of the output, or the error of Γ if that is larger."""


class SweepResult(Record):
    points: list[SweepPoint]
    """Carriers × loads × temperatures × inputs, the last changing fastest. Of more than 2,000, an
    even selection: the downloads have all."""
    point_count: int
    """How many combinations there are."""
    statuses: dict[str, int]
    """How many points have each status."""
    engine: Literal["balance", "ngspice"]
    """ngspice computes every point if harmonic balance cannot be used or fails its check."""
    check_error: float | None
    """The worst error of `checks`; with the engine `ngspice`, its own estimate of its error. Null
    if ngspice could confirm no point."""
    checks: list[SweepCheck]
    """The hardest points, and one at random."""
    varied: list[str] = []
    """The components that `tolerance` changes."""
