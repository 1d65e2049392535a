"""The result records of a constellation job."""

import numpy as np

from swipt_core.constellations.families import ComplexArray
from swipt_core.constellations.settings import Family
from swipt_core.schema import FloatArray, Record


class ConstellationPoint(Record):
    i_sqrt_w: float
    """The in-phase component at the transmitter, in √W."""
    q_sqrt_w: float
    """The quadrature component at the transmitter, in √W."""
    probability: float
    """How often the point is sent, as a fraction."""


class Ring(Record):
    points: int
    """How many evenly spaced and equally likely points the ring has."""
    radius_sqrt_w: float
    """At the transmitter, in √W."""
    probability: float
    """The probability of the whole ring, as a fraction."""
    phase_rad: float
    """The angle of the ring's first point, in radians."""


class RatePower(Record):
    rate_bit: float
    """Mutual information, in bit per symbol."""
    power_w: float
    """The mean power in the harvester's load, in watts."""


class StandardQam(RatePower):
    order: int
    """The number of points."""


class ConstellationReplay(Record):
    """Random symbols through the unquantised harvester and through a noisy receiver."""

    power_w: float
    """The mean power in the load, in watts. Without memory it is the exact mean."""
    power_se_w: float
    """Its standard error, in watts."""
    rate_bit: float
    """The Monte Carlo receiver's estimate, in bit per symbol."""
    rate_se_bit: float
    """Its standard error, in bit per symbol."""
    average_power_w: float
    """The mean transmit power, in watts."""
    start_v: float | None
    """The load's voltage at the start: zero, unless the load settles more slowly than replay
    runs. Null without memory."""
    error: float
    """The larger of the relative errors in power and in rate."""
    agrees: bool
    """False where that error is over 3 %, or where the replay is too uncertain to tell."""


class ConstellationResult(RatePower):
    family: Family
    """As requested."""
    order: int
    """The number of points."""
    rate_bit_per_s: float | None
    """The rate over the symbol duration. Null without one."""
    entropy_bit: float
    """The entropy of a symbol, which is its rate without noise, in bit."""
    average_power_w: float
    """The mean transmit power, in watts."""
    peak_power_w: float
    """The transmit power of the strongest point, in watts."""
    power_error: float
    """How much the last doubling of the voltage nodes changed `power_w`, as a fraction."""
    region_power_w: float | None
    """Scheme II's power at `rate_bit`, in watts. Null, with a warning, where it was not found."""
    share_of_region: float | None
    """`power_w` over `region_power_w`. Null where `power_w` is negative, or both are zero."""
    replay: ConstellationReplay
    """The check of the rate and the power."""
    carrier_hz: float
    """The carrier of the path loss, in hertz."""
    symbol_duration_s: float | None
    """In seconds. Null where the harvester has none."""
    points: list[ConstellationPoint]
    """QAM and PSK in the order of their labels; APSK ring by ring, from the centre."""
    rings: list[Ring]
    """The rings of an APSK design, from the centre. Empty for the other families."""
    region: list[RatePower]
    """Scheme II's boundary on the same harvester and link."""
    standard_qam: list[StandardQam]
    """Square QAM on the same harvester and link."""

    def points_sqrt_w(self) -> ComplexArray:
        return np.array([complex(point.i_sqrt_w, point.q_sqrt_w) for point in self.points])

    def probabilities(self) -> FloatArray:
        return np.array([point.probability for point in self.points])
