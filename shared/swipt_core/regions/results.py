"""The records in which a region reports its points, their signals and their Monte Carlo checks."""

from typing import Literal

from swipt_core.harvesters.description import DiodeModel
from swipt_core.link.description import Sharing
from swipt_core.regions.settings import Discretization, SchemeName
from swipt_core.schema import Record

PointStatus = Literal["optimal", "inaccurate", "infeasible", "failed"]
SolverName = Literal["cvxpy", "compiled"]
ReplayCause = Literal["bursts", "start", "surrogate", "noise", "states"]


class ReplayRun(Record):
    power_w: float
    """The mean power in the load, in W."""
    power_se_w: float
    """The standard error of that mean, in W."""
    rate_bit: float
    """The mean mutual information of the distributions that were used, in bit per symbol."""
    average_power_w: float
    """The mean transmit power, in W."""
    rate_se_bit: float | None = None
    """The standard error of `rate_bit`, on a fixed channel."""
    average_power_se_w: float | None = None
    """The standard error of `average_power_w`, on a fixed channel."""


class Replay(ReplayRun):
    """A Monte Carlo run of the signal on the unquantised harvester, from an empty capacitor."""

    stationary: ReplayRun | None = None
    """The same, starting from the point's own state distribution."""
    agrees: bool
    """False where either run is over 3 % off in power, rate or the average-power limit.

    Also false where even the longest run is too uncertain to tell.
    """
    error: float = 0.0
    """The largest of those relative errors."""
    cause: ReplayCause | None = None
    """The likely cause of a disagreement. The job's warning explains it."""
    draws: int | None = None
    """Under fading, how many of the channel draws were replayed."""


class PercentilePoint(Record):
    rate_bit: float
    """This percentile of the draws' rates, in bit per symbol."""
    power_w: float
    """This percentile of the draws' harvested powers, in W."""


class RatePowerPercentiles(Record):
    """The spread over fading draws. Rate and power are ranked separately, so a pair is no draw."""

    p10: PercentilePoint
    """Nine draws in ten reach this rate, and nine in ten this power, but fewer may reach both."""
    p50: PercentilePoint
    """The medians."""
    p90: PercentilePoint
    """One draw in ten exceeds this rate, and one in ten this power."""


class RegionPoint(Record):
    required_bit: float
    """The rate asked of this point, in bit per symbol."""
    status: PointStatus
    """`optimal`; `inaccurate` if more power may exist; `infeasible`; or `failed`."""
    message: str | None = None
    """Why the status is not `optimal`, or which other point's signal this one uses."""
    rate_bit: float | None = None
    """What the signal carries, in bit per symbol. Under fading, the mean over draws."""
    rate_bit_per_s: float | None = None
    """The same over the symbol's duration, in bit/s."""
    power_w: float | None = None
    """What the signal delivers to the load in the long run, from an empty capacitor, in W. Under
    `discretization: "bins"`, what the binned model predicts. Under fading, the mean over draws.
    Into a held voltage it is net of the reverse current, and may be negative."""
    bound_w: float | None = None
    """For `state_known`, the optimum of the convex problem at this rate, in W."""
    average_power_w: float | None = None
    """The mean transmit power, in W."""
    harvester_share: float | None = None
    """What the harvester gets of a shared antenna, from 0 to 1: of its power under
    `power_splitting`, and of its time under `time_switching`. Under fading, the mean over draws."""
    frame_s: float | None = None
    """Where the signal switches between modes, its frame in s: the average-power limit and the
    rate hold only over that. Under fading, the longest of any draw."""
    rate_se_bit: float | None = None
    """Under fading, the standard error of the mean rate: how uncertain that mean is. It shrinks
    with more draws. For the spread of the draws, see `percentiles`."""
    power_se_w: float | None = None
    """Under fading, the standard error of the mean power: how uncertain that mean is. It shrinks
    with more draws. For the spread of the draws, see `percentiles`."""
    optimality_gap: float | None = None
    """The share of power that may be missing; for `state_unknown`, from a local optimum."""
    states: int | None = None
    """How many load voltages the signal was designed on."""
    solver: SolverName | None = None
    """Under fading, the solver of most draws."""
    fallback_draws: int | None = None
    """Under fading, the draws that the other solver answered."""
    solve_s: float = 0.0
    """CPU time inside solver calls, over all draws."""
    replay: Replay | None = None
    """The check by random symbols on the unquantised harvester."""
    percentiles: RatePowerPercentiles | None = None
    """Under fading, the spread over the draws, each of which is in `draws.csv`. Null for an
    infeasible point, and in results of releases that kept no draws."""


class TraceStep(Record):
    outer: int
    """The iteration's number."""
    inner: int
    """0 marks a feasible point; later steps of Algorithm 1 solve the relaxed problem."""
    power_w: float
    """The harvested power after this step, in W."""


class VoltageSample(Record):
    """The load voltage at one moment of a mode, over all sequences of symbols."""

    symbol: int
    """The symbols since the mode began."""
    mean_v: float
    """The mean, in V."""
    low_v: float
    """The 10th percentile, in V."""
    high_v: float
    """The 90th percentile, in V."""


class ScheduleMode(Record):
    share: float
    """This mode's fraction of the frame."""
    symbols: int
    """How long it runs in each frame."""
    distribution: list[float] | list[list[float]]
    """The probability of each amplitude: one row, or one for each of `state_voltages_v`. Between
    two voltages the transmitter takes either row with linear weights, and beyond the ends the
    nearest. Under `discretization: "bins"` it always takes the nearest."""
    state_distribution: list[float] = []
    """The share of this mode's time at each of `state_voltages_v`."""
    rate_bit: float
    """During this mode, in bit per symbol."""
    power_w: float
    """Harvested during this mode, in W, its start included."""
    average_power_w: float
    """Transmitted during this mode, in W. It may exceed the limit, which holds over the frame."""
    voltages: list[VoltageSample] = []
    """Soon after its start, and at its end. A single mode is followed from an empty capacitor."""
    harvester_share: float | None = None
    """The share of a shared antenna's power that the harvester gets during this mode. Behind a time
    switch it is 1 or 0."""


class Schedule(Record):
    """Modes that run in order, frame after frame. Transmitter and receiver share the clock."""

    frame_symbols: int
    """The length of a frame; 1 for a signal that never switches."""
    frame_s: float | None = None
    """The same in s, where the harvester has a symbol duration."""
    modes: list[ScheduleMode]
    """One for a signal that never switches."""


class PointDetail(RegionPoint):
    """A point with the signal that reaches it."""

    amplitudes_sqrt_w: list[float] = []
    """Transmit amplitudes."""
    distribution: list[float] | list[list[float]] = []
    """The probability of each amplitude; for `state_known`, one row for each state.

    It is the mean over the modes of `schedule`, which is what to send. Under fading it is the mean
    over draws and states too.
    """
    state_voltages_v: list[float] = []
    """The nodes, or the centres of the bins, in V."""
    state_distribution: list[float] = []
    """The share of time in each state."""
    schedule: Schedule | None = None
    """Null under fading, where each draw has its own, and in results of release 0.1.0."""
    trace: list[TraceStep] = []
    """The power after each of the solver's steps."""


class Curve(Record):
    scheme: SchemeName
    """How the signal is chosen."""
    points: list[RegionPoint]
    """One for each required rate."""


class InputPowers(Record):
    average: float
    """With the transmitter at its average-power limit, in dBm."""
    peak: float
    """During the strongest symbol, in dBm."""


class RegionResult(Record):
    capacity_bit: float
    """The capacity on the amplitude grid, in bit per symbol. Under fading, the mean over draws."""
    carrier_hz: float | None = None
    """The carrier of the path loss."""
    max_voltage_v: float | None = None
    """The top of the highest state. Under fading, the highest of any draw."""
    symbol_duration_s: float | None = None
    """How long one symbol lasts, in s; null where the harvester has none."""
    realizations: int | None = None
    """How many channels were drawn; null without fading."""
    discretization: Discretization = "bins"
    """How the load voltage was quantised."""
    amplitudes: int | None = None
    """How many transmit amplitudes were used."""
    sharing: Sharing = "separate"
    """The link's. On a shared antenna, `capacity_bit` and `snr_db` are with all of it at the
    receiver, and `max_voltage_v` and `harvester_input_dbm` with all of it at the harvester."""
    snr_db: float | None = None
    """At the receiver, with the transmitter at its average-power limit and before fading."""
    harvester_input_dbm: InputPowers | None = None
    """The power available from the harvester's antenna, before fading."""
    baseline: DiodeModel | None = None
    """The closed form fitted for the `baseline` scheme."""
    check_error: float | None = None
    """The largest relative difference between cvxpy's optimum and the compiled solver's, where
    both solved the same problem. Null if they shared none."""
    curves: list[Curve]
    """One for each scheme."""
