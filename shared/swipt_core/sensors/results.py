"""The result record of a sensor job."""

from swipt_core.circuits.results import Engine
from swipt_core.schema import Record
from swipt_core.waveforms.results import ToneWeights


class PowerPercentiles(Record):
    p10: float
    """The sensor gets less than this one time in ten, in W."""
    p50: float
    """The median, in W."""
    p90: float
    """It gets more than this one time in ten, in W."""


class SensorPoint(Record):
    distance_m: float
    """From the transmitter, in m."""
    input_dbm: float
    """The signal's mean power at the antenna without fading, before a channel of tones, in dBm."""
    power_w: float
    """What the sensor gets without fading, after any converter, in W. It is negative where reverse
    current and quiescent power drain the store. For a store straight on the rectifier it is the
    mean while that charges from `off_v` to `on_v`, and zero where it never gets there."""
    works: bool
    """Whether that meets the need."""
    mean_power_w: float | None = None
    """The mean under fading, in W. It can exceed the need where the sensor mostly fails."""
    percentiles: PowerPercentiles | None = None
    """Of the power under fading."""
    outage: float | None = None
    """The probability that fading leaves the need unmet."""
    first_wake_s: float | None = None
    """From an empty store to `on_v`, with nothing drawn and without fading, in s. Null for never,
    as where the converter cannot start, and without a store."""
    interval_s: float | None = None
    """From `off_v` to `on_v` while `sleep_a` is drawn, without fading, in s. Null for never, and
    without a store."""


class SensorResult(Record):
    range_m: float | None
    """The farthest distance at which the sensor works without fading, once any converter has
    started, in m. Null if there is none, and a warning says why."""
    reliable_range_m: float | None
    """The farthest at which it works with the probability `reliability`, in m. Null without
    fading, or with a warning."""
    cold_start_range_m: float | None
    """The farthest at which the converter starts without fading, in m. Null without
    `cold_start_v` and `cold_start_w`, or with a warning."""
    sensitivity_dbm: float | None
    """The weakest input at which the sensor works, in dBm. Null if none was found."""
    points: list[SensorPoint]
    """One for each distance, in the request's order."""
    carrier_hz: float
    """In Hz."""
    papr_db: float
    """The envelope's peak over its mean power at the antenna, in dB."""
    tones: ToneWeights | None = None
    """What the design `optimized` chose for the range. Every distance gets these tones."""
    check_error: float | None = None
    """The worst relative error of the circuit's table against direct transients, one of which is
    at the range. Null on measured data."""
    engine: Engine | None = None
    """What made the circuit's table. Null on measured data."""
