"""Turn a fixed channel's solution into the `PointDetail` that a user reads, with its replay."""

import numpy as np

from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.replay import Replayer, claimed_run
from swipt_core.regions.model.policy import Signal
from swipt_core.regions.model.scenario import Realization, Scenario
from swipt_core.regions.results import PointDetail, Schedule, ScheduleMode, TraceStep, VoltageSample
from swipt_core.regions.schedules.voltages import voltages_through_frame
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.delivered import with_shortfall


def point_detail(
    scenario: Scenario, replayer: Replayer, answer: PointSolution, rate_nat: float
) -> PointDetail:
    point = PointDetail(
        required_bit=rate_nat / NAT_PER_BIT,
        status=answer.status,
        message=answer.message,
        solve_s=answer.solve_s,
    )
    if not answer.is_solved:
        return point
    signal, duration_s = answer.signal, scenario.symbol_duration_s
    claimed = claimed_run(signal, scenario.average_limit_w)
    steps = [TraceStep(outer=n, inner=0, power_w=w) for n, w in enumerate(answer.trace_w, 1)]
    realization = replayer.realization
    schedule = _schedule(scenario, realization, signal)
    fields = {
        "rate_bit": claimed.rate_bit,
        "power_w": claimed.power_w,
        "bound_w": answer.bound_w,
        "average_power_w": claimed.average_power_w,
        "harvester_share": signal.harvester_share,
        "frame_s": schedule.frame_s if signal.modes else None,
        "optimality_gap": answer.gap,
        "solver": answer.solver,
        "replay": replayer.replay(signal),
        "amplitudes_sqrt_w": scenario.sent_sqrt_w().tolist(),
        "distribution": signal.policy.tolist(),
        "schedule": schedule,
        "trace": list(answer.alternation) or steps,
    }
    if duration_s is not None:
        fields |= {
            "rate_bit_per_s": claimed.rate_bit / duration_s,
            "states": len(signal.state_shares),
            "state_voltages_v": realization.mdp.voltages_v.tolist(),
            "state_distribution": signal.state_shares.tolist(),
        }
    return with_shortfall(PointDetail.model_validate(dict(point) | fields), answer.shortfall_w)


def with_a_row_per_state(point: PointDetail) -> PointDetail:
    if np.ndim(point.distribution) == 2 or point.states is None:
        return point
    return point.model_copy(update={"distribution": [point.distribution] * point.states})


def _schedule(scenario: Scenario, realization: Realization, signal: Signal) -> Schedule:
    duration_s, frame = scenario.symbol_duration_s, signal.frame_symbols or 1
    voltages: list[list[VoltageSample]] = [[] for _ in signal.every_mode]
    if duration_s is not None:
        voltages = voltages_through_frame(realization.grid_for(signal), signal)
    modes = [
        ScheduleMode(
            share=mode.share,
            symbols=symbols,
            distribution=mode.policy.tolist(),
            state_distribution=[] if duration_s is None else mode.state_shares.tolist(),
            rate_bit=mode.rate_nat / NAT_PER_BIT,
            power_w=mode.power_w,
            average_power_w=mode.cost * scenario.average_limit_w,
            voltages=samples,
            harvester_share=signal.harvester_share
            if mode.harvester_share is None
            else mode.harvester_share,
        )
        for mode, symbols, samples in zip(
            signal.every_mode, signal.mode_symbols, voltages, strict=True
        )
    ]
    return Schedule(frame_symbols=frame, frame_s=duration_s and frame * duration_s, modes=modes)
