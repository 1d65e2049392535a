"""*Replay*: a Monte Carlo check of a signal on the unquantised harvester.

Control variates remove most of the noise, and runs are lengthened until their standard error is
small. A disagreement gets a likely cause.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from swipt_core.harvesters.protocol import HarvesterWithMemory
from swipt_core.link.information import NAT_PER_BIT, state_rates_nat
from swipt_core.regions.checks.replay_model import forgets_start, with_control_variates
from swipt_core.regions.checks.replay_runs import (
    CHAINS,
    Sender,
    SymbolTable,
    run_schedule,
    tabulate,
)
from swipt_core.regions.model.markov import mixing_symbols
from swipt_core.regions.model.mdp import build_mdp
from swipt_core.regions.model.policy import Mode, Signal, evaluate
from swipt_core.regions.model.scenario import Realization, Scenario
from swipt_core.regions.results import Replay, ReplayCause, ReplayRun
from swipt_core.regions.schedules.frames import run_frames
from swipt_core.schema import FloatArray

AGREEMENT = 0.03
# Differences below these are rounding: nothing is harvested, or nothing is sent.
NO_POWER_W = 1e-30
NO_RATE_BIT = 1e-9

_RUN_LENGTHS = (2**10, 2**12, 2**14, 2**16, 2**18)
_TIME_CONSTANTS_PER_RUN = 40
# Beyond this many symbols in a time constant, one simulated step covers several symbols.
_MAX_STEPS_PER_TIME_CONSTANT = 500
_TARGET_STANDARD_ERROR = 0.002
_QUICK_STANDARD_ERROR = 0.01
# The control variates look ahead by this fraction of a run, or of a mode that is shorter.
_HORIZON_SHARE = 0.25
# A chain that relaxes this many times more slowly than the capacitor is sending in bursts.
_BURSTY_RELAXATION_RATIO = 50


def claimed_run(signal: Signal, average_limit_w: float) -> ReplayRun:
    """The quantised model's prediction for a signal."""
    return ReplayRun(
        power_w=signal.power_w,
        power_se_w=0.0,
        rate_bit=signal.rate_nat / NAT_PER_BIT,
        average_power_w=signal.cost * average_limit_w,
    )


def compare(
    claimed: ReplayRun, from_empty: ReplayRun, stationary: ReplayRun, average_limit_w: float
) -> Replay:
    error = max(
        max(
            abs(run.power_w - claimed.power_w) / max(abs(claimed.power_w), NO_POWER_W),
            abs(run.rate_bit - claimed.rate_bit) / _rate_scale_bit(claimed),
            run.average_power_w / average_limit_w - 1,
        )
        for run in (from_empty, stationary)
    )
    agrees = error <= AGREEMENT
    return Replay(**dict(from_empty), stationary=stationary, agrees=agrees, error=error)


@dataclass(eq=False)
class Replayer:
    """Replays signals of one realization. With `quick`, runs are short and may be noisy."""

    scenario: Scenario
    realization: Realization
    seed: int
    quick: bool = False

    def replay(self, signal: Signal) -> Replay:
        limit_w = self.scenario.average_limit_w
        claimed = claimed_run(signal, limit_w)
        if self.scenario.replayed_on is None or signal.harvester_share == 0:
            # Without memory or input nothing was quantised, and the mean over symbols is exact.
            return compare(claimed, claimed, claimed, limit_w)
        starts_v = (np.zeros(CHAINS), self._stationary_starts_v(signal))
        target = _QUICK_STANDARD_ERROR if self.quick else _TARGET_STANDARD_ERROR
        lengths, plain = self._run_lengths(signal), self._senders(signal)
        for steps in lengths:
            # Stratified sampling alone is usually enough where the signal ignores the voltage. And
            # control variates, which slow each step, can save nothing in the longest run.
            is_controlled = (signal.policy.ndim == 2 or steps > lengths[0]) and steps < lengths[-1]
            senders = self._controlled(signal, plain, steps) if is_controlled else plain
            longest = self._longest_mode_steps(signal, senders, steps)
            from_empty, stationary = (
                self._run(signal, senders, start_v, steps, longest) for start_v in starts_v
            )
            replay = compare(claimed, from_empty, stationary, limit_w)
            noises = _relative_noises(claimed, (from_empty, stationary), limit_w)
            if max(noises) <= target or replay.error > AGREEMENT + 4 * max(noises):
                break
        # A run this uncertain can land within the limit by luck.
        if replay.agrees and (self.quick or noises[0] <= AGREEMENT / 2):
            return replay
        cause = self._cause(signal, replay, stationary, noises[0])
        return replay.model_copy(update={"agrees": False, "cause": cause})

    def _run_lengths(self, signal: Signal) -> list[int]:
        stride = self._stride(signal)
        needed = _TIME_CONSTANTS_PER_RUN * self._table.memory_symbols / stride
        lengths = [steps for steps in _RUN_LENGTHS if steps >= needed] or [_RUN_LENGTHS[-1]]
        if self.quick:
            # A policy that reacts to the voltage mixes far more slowly than the capacitor.
            mixes_slowly = self.realization.is_interpolated and signal.policy.ndim == 2
            return lengths[: 4 if mixes_slowly else 1]
        return lengths if stride > 1 else (lengths[1:] or lengths)

    def _stride(self, signal: Signal) -> int:
        if not (self.realization.is_interpolated or signal.modes):
            return 1
        return math.ceil(self._table.memory_symbols / _MAX_STEPS_PER_TIME_CONSTANT)

    def _senders(self, signal: Signal) -> list[Sender]:
        blends, stride = self.realization.is_interpolated, self._stride(signal)
        return [
            Sender(self._table, np.atleast_2d(mode.at_harvester), self._row_v, blends, stride)
            for mode in signal.every_mode
        ]

    def _controlled(self, signal: Signal, senders: list[Sender], steps: int) -> list[Sender]:
        """The senders with control variates, if a run of `steps` can stand for a longer one.

        A policy that reacts to the voltage may slowly drift into a range that it hardly leaves.
        Control variates would end its replay before that shows.
        """
        stride = senders[0].stride
        if not all(len(s.policy) == 1 or forgets_start(s, steps * stride // 2) for s in senders):
            return senders
        spans = [min(steps, n / stride) if signal.modes else steps for n in signal.mode_symbols]
        return [
            with_control_variates(sender, self._by_row(mode), span * _HORIZON_SHARE)
            for sender, mode, span in zip(senders, signal.every_mode, spans, strict=True)
        ]

    def _by_row(self, mode: Mode) -> FloatArray:
        """[N, 2]: the rate in bit and the transmit power in W of each row of the mode's policy."""
        channel, sent = self.realization.channel, np.atleast_2d(mode.policy)
        rates_bit = state_rates_nat(channel, sent) * (mode.harvester_share != 1) / NAT_PER_BIT
        return np.column_stack([rates_bit, sent @ channel.cost * self.scenario.average_limit_w])

    def _longest_mode_steps(self, signal: Signal, senders: list[Sender], steps: int) -> int:
        """Long modes are cut to a run's length if each has settled by the middle of that."""
        if self.quick or senders[0].stride > 1:
            return steps
        if max(signal.mode_symbols) > 2 * steps and all(
            symbols <= steps or forgets_start(sender, steps // 2)
            for sender, symbols in zip(senders, signal.mode_symbols, strict=True)
        ):
            return steps
        return _RUN_LENGTHS[-1]

    def _run(
        self, signal: Signal, senders: list[Sender], start_v: FloatArray, steps: int, longest: int
    ) -> ReplayRun:
        if signal.modes:
            runs = run_schedule(senders, signal.mode_symbols, start_v, steps, longest, self.seed)
        else:
            runs = [senders[0].run(start_v, steps, self.seed)]
        # Each is [chains, (power, rate and transmit power)].
        means, controls = np.zeros((2, CHAINS, 3))
        for mode, (power_w, tallies) in zip(signal.every_mode, runs, strict=True):
            by_row = self._by_row(mode)
            visits, own_controls = np.split(tallies, [len(by_row)], axis=1)
            means += mode.share * np.column_stack([power_w, visits @ by_row])
            controls += mode.share * own_controls if own_controls.size else 0.0
        if _controls_help(means[:, 0], controls[:, 0], steps):
            means -= controls
        (power_w, rate_bit, sent_w), errors = means.mean(axis=0), _standard_errors(means)
        return ReplayRun(
            power_w=power_w,
            power_se_w=errors[0],
            rate_bit=rate_bit,
            rate_se_bit=errors[1],
            average_power_w=sent_w,
            average_power_se_w=errors[2],
        )

    def _stationary_starts_v(self, signal: Signal) -> FloatArray:
        """Starting voltages at evenly spaced quantiles of the state distribution."""
        below = np.concatenate(([0.0], np.cumsum(signal.state_shares)))
        edges_v = (np.arange(len(below)) - self.realization.is_interpolated / 2) * self._row_v
        starts_v = np.interp((np.arange(CHAINS) + 0.5) / CHAINS, below, edges_v)
        return np.clip(starts_v, 0.0, self._table.start_v[-1])

    def _cause(
        self, signal: Signal, replay: Replay, stationary: ReplayRun, noise: float
    ) -> ReplayCause:
        scale_w = max(signal.power_w, NO_POWER_W)
        relaxation_symbols = max(
            mixing_symbols(self.realization.mdp, m.at_harvester) for m in signal.every_mode
        )
        if relaxation_symbols > _BURSTY_RELAXATION_RATIO * self._table.memory_symbols:
            return "bursts"
        if abs(replay.power_w - stationary.power_w) / scale_w > max(AGREEMENT, 3 * noise):
            return "start"
        if self.scenario.reference is not None:
            on_circuit = self._on_reference(signal)
            if on_circuit and abs(on_circuit.power_w - signal.power_w) / scale_w > replay.error / 2:
                return "surrogate"
        return "noise" if replay.error < 3 * noise else "states"

    def _on_reference(self, signal: Signal) -> Signal | None:
        circuit = self._reference
        if not (circuit.is_interpolated or signal.modes):
            return evaluate(circuit.channel, circuit.mdp, signal.policy)
        policies = [mode.at_harvester for mode in signal.every_mode]
        return run_frames(circuit.channel, circuit.grid_for(signal), policies, signal.mode_symbols)

    @property
    def _row_v(self) -> float:
        voltages_v = self.realization.mdp.voltages_v
        return float(voltages_v[1] if self.realization.is_interpolated else 2 * voltages_v[0])

    @property
    def _harvester(self) -> HarvesterWithMemory:
        assert self.scenario.replayed_on is not None
        return self.scenario.replayed_on

    @cached_property
    def _table(self) -> SymbolTable:
        return tabulate(self._harvester, self.realization.received_sqrt_w)

    @cached_property
    def _reference(self) -> Realization:
        own = self.realization
        if own.is_interpolated:
            return replace(own, harvester=self._harvester)
        mdp = build_mdp(self._harvester, own.received_sqrt_w, len(own.mdp.voltages_v))
        return replace(own, harvester=self._harvester, mdp=mdp)


def _standard_errors(by_chain: FloatArray) -> FloatArray:
    return by_chain.std(axis=0, ddof=1) / math.sqrt(CHAINS)


def _controls_help(power_w: FloatArray, control_w: FloatArray, steps: int) -> bool:
    """Whether to subtract the control variates from these chains' means.

    Where the power comes from rare events, their mean of zero comes from rare events too. They
    would then return the value function's own prediction, with too small a standard error.
    """
    plain_se_w, controlled_se_w = _standard_errors(np.column_stack([power_w, power_w - control_w]))
    is_rare = plain_se_w * math.sqrt(steps / _RUN_LENGTHS[-1]) > power_w.mean() * AGREEMENT / 2
    is_centred = abs(control_w.mean()) <= 4 * plain_se_w
    return bool(controlled_se_w < plain_se_w and is_centred and not is_rare)


def _relative_noises(
    claimed: ReplayRun, runs: Sequence[ReplayRun], average_limit_w: float
) -> list[float]:
    """The largest standard errors of power, rate and transmit power, on the scales of `compare`."""
    return [
        max(run.power_se_w for run in runs) / max(claimed.power_w, NO_POWER_W),
        max(run.rate_se_bit or 0.0 for run in runs) / _rate_scale_bit(claimed),
        max(run.average_power_se_w or 0.0 for run in runs) / average_limit_w,
    ]


def _rate_scale_bit(claimed: ReplayRun) -> float:
    return max(claimed.rate_bit, NO_RATE_BIT / AGREEMENT)
