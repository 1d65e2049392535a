"""Harvested power from the envelope equation's periodic steady state, checked by ngspice."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from swipt_core.circuits.envelope.breakdown import breakdown_warnings
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.constellations.families import ComplexArray
from swipt_core.harvesters.curve import CurveHarvester
from swipt_core.schema import Notice, Record
from swipt_core.staged import Round, StagedWork, with_progress
from swipt_core.text import span_text
from swipt_core.units import dbm_to_w
from swipt_core.waveforms.description import Tones
from swipt_core.waveforms.direct_check import (
    check_directly,
    check_held,
    check_warnings,
    passband_change_of,
)
from swipt_core.waveforms.measured import MeasuredTable, unmeasured_speed_warnings
from swipt_core.waveforms.responses import (
    STEP_S,
    CircuitResponse,
    CurveResponse,
    Response,
    holding_response,
)
from swipt_core.waveforms.results import (
    DirectCheck,
    ToneWeights,
    Trace,
    WaveformPoint,
    WaveformResult,
)
from swipt_core.waveforms.synthesis import channel_gains, tones_waveform
from swipt_core.waveforms.tone_design import design_tones, tones_envelope
from swipt_core.waveforms.waveform import SampledEnvelope, Waveform

_INPUTS_PER_TASK = 32
_DESIGNS_PER_TASK = 4
_TRACE_STEPS = 1024
# Rough CPU times, which only divide the work into tasks and its progress among the rounds.
_LONGEST_TASK_S, _OPTIMIZING_S, _CHECKS_S = 60.0, 1.0, 5.0
_INPUTS_PER_CHECKING = 6
_CURVES_ENVELOPE_SHARE = 0.9


@dataclass(frozen=True)
class CharacterizedCircuit:
    rectenna: Rectenna
    table: CurrentTable
    held_v: float | None = None
    """Replaces the load. The table must then be one without it."""


@dataclass(frozen=True)
class HeldMeasurement:
    table: MeasuredTable
    held_v: float


class HarvestTask(Record):
    inputs_dbm: list[float] = []
    inspected: WaveformPoint | None = None


class Inspection(Record):
    trace: Trace
    bandwidth_hz: float
    period_s: float
    check: DirectCheck | None
    passband_change: float
    warnings: list[Notice] = []


class HarvestPart(Record):
    points: list[WaveformPoint] = []
    inspection: Inspection | None = None
    extrapolated_dbm: list[float] = []
    """The inputs at which the signal leaves a measurement's rows."""


class ComputeHarvest(StagedWork[HarvestTask, HarvestPart, tuple[WaveformResult, list[Notice]]]):
    """`signal` makes the waveform at the antenna, or is tones with a `design`.

    A long waveform is large, so each task synthesises it again instead of keeping it.
    """

    task_type = HarvestTask
    part_type = HarvestPart

    def __init__(
        self,
        harvester: CharacterizedCircuit | CurveHarvester | HeldMeasurement,
        signal: Callable[[], Waveform] | Tones,
        inputs_dbm: Sequence[float],
    ) -> None:
        self._harvester, self._signal, self._inputs_dbm = harvester, signal, list(inputs_dbm)
        self._held_v = None if isinstance(harvester, CurveHarvester) else harvester.held_v
        self._has_memory = isinstance(harvester, CharacterizedCircuit) and self._held_v is None

    def next_round(self, parts: Sequence[HarvestPart]) -> Round[HarvestTask] | None:
        if not parts:
            return self._harvesting()
        if parts[-1].inspection:
            return None
        points = sorted((p for part in parts for p in part.points), key=lambda p: p.input_dbm)
        chosen = [max(points, key=lambda point: point.efficiency)]
        if isinstance(self._harvester, CharacterizedCircuit):
            chosen += [points[0], points[-1]]
        distinct = {point.input_dbm: point for point in chosen}.values()
        return Round("checking", [HarvestTask(inspected=point) for point in distinct], 1.0)

    def run(self, task: HarvestTask) -> HarvestPart:
        if task.inspected is not None:
            return HarvestPart(inspection=self._inspect(task.inspected))
        if isinstance(self._signal, Tones):
            inputs_dbm = with_progress(task.inputs_dbm)
            points = [self._design(self._signal, n) for n in inputs_dbm]
            return self._part(points, (self._waveform(point).envelope() for point in points))
        # Making the envelope takes about as long as one input to a circuit.
        share = 1 / (len(task.inputs_dbm) + 1)
        if not self._has_memory:
            share = _CURVES_ENVELOPE_SHARE
        envelope = self._signal().envelope(share)
        inputs_dbm = with_progress(task.inputs_dbm, first=share)
        points = [self._point(envelope, n) for n in inputs_dbm]
        return self._part(points, [envelope] * len(points))

    def assemble(self, parts: Sequence[HarvestPart]) -> tuple[WaveformResult, list[Notice]]:
        points = [point for part in parts for point in part.points]
        inspections = [part.inspection for part in parts if part.inspection]
        checks = sorted((i.check for i in inspections if i.check), key=lambda c: c.input_dbm)
        peaks_dbm = [point.received_dbm + point.papr_db for point in points]
        carrier_hz = None
        if isinstance(self._harvester, CharacterizedCircuit):
            rectenna, table = self._harvester.rectenna, self._harvester.table
            carrier_hz = rectenna.carrier_hz
            change = max(inspection.passband_change for inspection in inspections)
            warnings = check_warnings(rectenna, checks, change)
            warnings += breakdown_warnings(table.breakdown_dbm, max(peaks_dbm))
        elif isinstance(self._harvester, CurveHarvester):
            warnings = self._harvester.range_warnings(min(peaks_dbm))
        else:
            measured = self._harvester.table
            warnings = [*measured.warnings, *inspections[0].warnings]
            if outside := [n for part in parts for n in part.extrapolated_dbm]:
                subject = f"the signal at {span_text(outside)} dBm"
                warnings.append(measured.extrapolation_warning(subject, self._harvester.held_v))
        result = WaveformResult(
            points=points,
            papr_db=max(point.papr_db for point in points),
            bandwidth_hz=inspections[0].bandwidth_hz,
            period_s=inspections[0].period_s,
            carrier_hz=carrier_hz,
            method="held" if self._held_v else "envelope" if checks else "curve",
            check_error=max((check.error for check in checks), default=None),
            checks=checks,
            trace=inspections[0].trace,
        )
        return result, warnings

    def _harvesting(self) -> Round[HarvestTask]:
        """Tasks of equal size, so that each counts the same towards the job's progress."""
        count = len(self._inputs_dbm)
        if isinstance(self._signal, Tones):
            size = _DESIGNS_PER_TASK
            input_s, checks_s = _OPTIMIZING_S * (self._signal.design == "optimized"), _CHECKS_S
        elif not self._has_memory:
            # A curve costs the same for any signal, so each task takes one envelope's time.
            size, checks_s = _INPUTS_PER_TASK, 1.0
            input_s = math.ceil(count / size) / count
        else:
            waveform = self._signal()
            input_s = STEP_S * len(waveform.samples) * waveform.oversampling
            size = min(math.ceil(_LONGEST_TASK_S / input_s), _INPUTS_PER_TASK)
            checks_s = _CHECKS_S + _INPUTS_PER_CHECKING * input_s
        batches = np.array_split(self._inputs_dbm, math.ceil(count / size))
        tasks = [HarvestTask(inputs_dbm=batch.tolist()) for batch in batches]
        return Round("harvesting", tasks, count * input_s / (count * input_s + checks_s))

    @cached_property
    def _response(self) -> Response:
        harvester = self._harvester
        if isinstance(harvester, CurveHarvester):
            return CurveResponse(harvester)
        if isinstance(harvester, HeldMeasurement):
            return CurveResponse(harvester.table.held_at(harvester.held_v))
        if (held_v := harvester.held_v) is not None:
            return CurveResponse(holding_response(harvester.table, held_v).held_at(held_v))
        return CircuitResponse.of(harvester.table, harvester.rectenna.load_f)

    def _part(
        self, points: list[WaveformPoint], envelopes: Iterable[SampledEnvelope]
    ) -> HarvestPart:
        if not isinstance(held := self._harvester, HeldMeasurement):
            return HarvestPart(points=points)
        extrapolated_dbm = [
            point.input_dbm
            for point, envelope in zip(points, envelopes, strict=True)
            if held.table.extrapolates(envelope, dbm_to_w(point.input_dbm), held.held_v)
        ]
        return HarvestPart(points=points, extrapolated_dbm=extrapolated_dbm)

    def _point(self, envelope: SampledEnvelope, input_dbm: float) -> WaveformPoint:
        input_w = dbm_to_w(input_dbm)
        harvested = self._response.harvest(envelope, input_w)
        harvested = harvested._replace(output_v=self._held_v or harvested.output_v)
        carrier = SampledEnvelope.of(np.array([envelope.mean]), envelope.period_s)
        carrier_w = self._response.harvest(carrier, input_w).power_w
        return WaveformPoint(
            input_dbm=input_dbm,
            received_dbm=round(input_dbm + 10 * math.log10(envelope.mean), 4),
            efficiency=harvested.power_w / (input_w * envelope.mean),
            over_carrier=harvested.power_w / carrier_w if carrier_w > 0 else None,
            papr_db=envelope.papr_db,
            **harvested._asdict(),
        )

    def _design(self, tones: Tones, input_dbm: float) -> WaveformPoint:
        assert tones.design is not None
        gains = channel_gains(tones)
        designs = design_tones(self._response, tones, dbm_to_w(input_dbm))
        points = {
            name: self._point(tones_envelope(weights * gains, tones.spacing_hz), input_dbm)
            for name, weights in designs.items()
        }
        chosen = ToneWeights.of(designs[tones.design])
        designs_w = {name: point.power_w for name, point in points.items()}
        return points[tones.design].model_copy(update={"tones": chosen, "designs_w": designs_w})

    def _waveform(self, point: WaveformPoint) -> Waveform:
        if not isinstance(self._signal, Tones):
            return self._signal()
        received = transmitted_tones(point) * channel_gains(self._signal)
        return tones_waveform(received, self._signal.spacing_hz)

    def _inspect(self, point: WaveformPoint) -> Inspection:
        waveform = self._waveform(point)
        envelope, response = waveform.envelope(), self._response
        check, change, is_measured = None, 0.0, isinstance(self._harvester, HeldMeasurement)
        if isinstance(self._harvester, CharacterizedCircuit):
            rectenna, table = self._harvester.rectenna, self._harvester.table
            played = (waveform, envelope, point.input_dbm)
            if isinstance(response, CircuitResponse):
                check = check_directly(rectenna, table, response, *played)
            elif self._held_v is not None:
                check = check_held(rectenna, table, *played, self._held_v)
            change = passband_change_of(rectenna, waveform)
        return Inspection(
            trace=trace_of(envelope, point.input_dbm, response),
            bandwidth_hz=waveform.bandwidth_hz,
            period_s=envelope.period_s,
            check=check,
            passband_change=change,
            warnings=list(unmeasured_speed_warnings(waveform)) if is_measured else [],
        )


def transmitted_tones(point: WaveformPoint) -> ComplexArray:
    assert point.tones is not None
    return np.array(point.tones.amplitudes) * np.exp(1j * np.array(point.tones.phases))


def trace_of(
    envelope: SampledEnvelope, input_dbm: float, response: Response | None = None
) -> Trace:
    """Two periods of a short signal, or the steps around a long one's peak."""
    period = len(envelope.codes)
    count = min(2 * period, _TRACE_STEPS)
    first = (envelope.peak_step - min(period, count) // 2) % period
    load_v = None
    if isinstance(response, CircuitResponse):
        trace_v = np.empty(min(count, period))
        response.periodic_state(envelope, dbm_to_w(input_dbm), first, trace_v)
        load_v = np.resize(trace_v, count).tolist()
    levels = envelope.levels[envelope.codes[np.arange(first, first + count) % period]]
    return Trace(
        input_dbm=input_dbm,
        time_s=(np.arange(count) * envelope.step_s).tolist(),
        envelope_w=(levels * dbm_to_w(input_dbm)).tolist(),
        load_v=load_v,
    )
