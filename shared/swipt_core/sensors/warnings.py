"""Why a sensor has no range, and which of its figures rest on more than is known."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from swipt_core.circuits.envelope.breakdown import breakdown_warnings
from swipt_core.harvesters.curve import CurveHarvester
from swipt_core.link.path import PowerPath
from swipt_core.schema import FloatArray, Notice
from swipt_core.sensors.coverage import Coverage
from swipt_core.sensors.supply import Flags, Supply
from swipt_core.sensors.tabulation import NEGLIGIBLE_PROBABILITY
from swipt_core.text import span_text, with_prefix
from swipt_core.units import dbm_to_w, w_to_dbm
from swipt_core.waveforms.charging import NEAR_LIMIT
from swipt_core.waveforms.measured import MeasuredTable

_TIME_TOLERANCE = 0.01
_STILL_RISING = 1.03
"""Over the last decibel."""
_LISTED_GAPS = 3
_CHECKED_LEVELS = 256


@dataclass(frozen=True)
class SensorWarnings:
    coverage: Coverage
    path: PowerPath
    ranges_w: dict[str, float]
    """The input at each range that the result has, by the field's name."""
    inputs_w: FloatArray
    """At the points."""

    def of_ranges(self) -> Iterator[Notice]:
        coverage, sensor = self.coverage, self._supply.sensor
        if "range_m" not in self.ranges_w:
            cause = self._too_near(coverage.least_working_w)
            cause = cause or f"With inputs up to {self._top} {self._unmet_need()}"
            yield Notice(
                code="need_out_of_reach", message=f"The sensor works at no known distance. {cause}"
            )
        else:
            yield from self._gaps()
            if coverage.fading and "reliable_range_m" not in self.ranges_w:
                least_outage = coverage.outage(coverage.inputs_w[1:]).min()
                cause = self._too_near(coverage.least_reliable_w) or (
                    f"Strong inputs fail too, so the outage is at least {least_outage:.1%}. Lower "
                    "the need or the reliability."
                )
                message = (
                    f"No distance is known to give a reliability of {sensor.reliability:g}. {cause}"
                )
                yield Notice(code="reliability_out_of_reach", message=message)
        if sensor.converter is None or not sensor.converter.has_cold_start:
            return
        start_w = self.ranges_w.get("cold_start_range_m")
        if start_w is None:
            cause = self._too_near(coverage.least_starting_w) or (
                f"No input up to {self._top} gives its cold_start_v and cold_start_w. Precharge "
                "the store, or use a rectifier with more stages."
            )
            message = f"The converter starts at no known distance. {cause}"
            yield Notice(code="cold_start_out_of_reach", message=message)
        elif start_w > self.ranges_w.get("range_m", np.inf):
            message = (
                f"The converter starts only within {self._distance_m(start_w):.3g} m. Beyond "
                "that the sensor works only once started, and while its store does not run empty."
            )
            yield Notice(code="cold_start_limits", message=message)

    def of_points(self, were_asked: bool) -> Iterator[Notice]:
        """Of the distances that we choose, one is always close to where a store stops waking."""
        supply = self._supply
        converter, store = supply.sensor.converter, supply.sensor.storage
        if self.coverage.fading:
            yield from self._strong_fades()
        if converter and isinstance(table := converter.efficiency, list):
            rectified_w = supply.rectified_w(self._deciding_w)
            outside = (rectified_w < table[0].input_w) | (rectified_w > table[-1].input_w)
            if subject := self._figures(outside & (rectified_w > 0)):
                message = (
                    f"The converter's input lies outside its table of efficiencies for {subject}, "
                    "where the nearest entry was used. Extend the table."
                )
                yield Notice(code="efficiency_extrapolated", message=message)
        if store is None:
            return
        times_s = np.minimum(supply.interval_s(self._all_w), supply.first_wake_s(self._all_w))
        drift_s = supply.envelope.energy_drift_s
        if subject := self._figures(drift_s > _TIME_TOLERANCE * times_s):
            message = (
                "Times come from the signal's mean, and its slow changes shift them by about "
                f"{_rounded(drift_s, 's')}, which is over 1 % for {subject}. Its peaks may also "
                "wake the sensor where its mean does not. A chargings job follows the signal."
            )
            yield Notice(code="averaged_signal", message=message)
        if were_asked and converter is None:
            settled_v = [supply.settled_v(self.inputs_w, drawn_a) for drawn_a in (0, store.sleep_a)]
            near = np.abs(np.array(settled_v) / store.on_v - 1).min(axis=0) < NEAR_LIMIT
            if near.any():
                message = (
                    f"For {self._points(near)} charging ends within {100 * NEAR_LIMIT:g} % of "
                    "on_v, so a small error in the rectenna changes the times greatly."
                )
                yield Notice(code="target_near_limit", message=message)

    def of_breakdown(self, breakdown_dbm: float | None) -> Iterator[Notice]:
        if breakdown_dbm is None:
            return
        peaks_dbm = w_to_dbm(
            np.minimum(self._faded_w(0.9), self._supply.max_input_w) * self._supply.envelope.peak
        )
        for notice in breakdown_warnings(breakdown_dbm, peaks_dbm.max()):
            subject = self._figures(peaks_dbm > breakdown_dbm)
            yield Notice(code=notice.code, message=f"{notice.message} This concerns {subject}.")

    def of_measurement(self, table: MeasuredTable) -> Iterator[Notice]:
        supply, envelope = self._supply, self._supply.envelope.condensed(_CHECKED_LEVELS)
        converter, store = supply.sensor.converter, supply.sensor.storage
        inputs_w, names = self._deciding_w, list(self.ranges_w)
        volts = supply.volts(inputs_w)
        if converter and converter.cold_start_v and "cold_start_range_m" in names:
            volts[names.index("cold_start_range_m")] = converter.cold_start_v
        if converter and converter.open_circuit_fraction:
            volts[:, 1] = np.maximum(volts[:, 1], supply.settled_v(inputs_w))
        outside = np.array(
            [table.extrapolates(envelope, w, *v) for w, v in zip(inputs_w, volts, strict=True)]
        )
        subjects = [self._figures(outside)]
        if store and not converter:
            subjects.append("every first_wake_s, which starts from 0 V")
        if fading := self.coverage.fading:
            weak_w = self.inputs_w * fading.quantile(0.1)
            faded = np.array(
                [
                    table.extrapolates(envelope, w, *v)
                    for w, v in zip(weak_w, supply.volts(weak_w), strict=True)
                ]
            )
            subjects += [f"the weak fades of {self._points(faded)}"] if faded.any() else []
        if subject := "; for ".join(filter(None, subjects)):
            yield table.extrapolation_warning(subject, *volts[int(np.argmax(outside))])

    def of_curve(self, curve: CurveHarvester) -> Iterator[Notice]:
        envelope, lowest_w = self._supply.envelope, curve.curve.input_w[0]
        subject = self._figures(self._faded_w(0.1) * envelope.mean < lowest_w)
        if subject:
            message = (
                f"The curve starts at {w_to_dbm(lowest_w):.4g} dBm. Below that, power is taken to "
                f"fall by {curve.low_power_exponent:.3g} dB per dB, which matters for {subject}. "
                "Add points at lower input power."
            )
            yield Notice(code="curve_extrapolated", message=message)
        elif envelope.papr_db > 0.01:
            yield from curve.range_warnings(float(w_to_dbm(self._all_w.min() * envelope.peak)))

    def _unmet_need(self) -> str:
        inputs_w, powers_w = self.coverage.inputs_w, self.coverage.powers_w
        sensor, best = self._supply.sensor, int(np.argmax(powers_w))
        if cause := self._unmet_voltage():
            return cause
        if powers_w[best] <= 0:
            advice = " Check the converter's quiescent_w and efficiency." * bool(sensor.converter)
            return f"it gets no power.{advice}"
        best_m = self._distance_m(inputs_w[best])
        most = f"it gets at most {_rounded(powers_w[best], 'W')}, at {best_m:.3g} m"
        advice = "Ask for less, or change the rectenna or its load."
        if powers_w[-1] > _STILL_RISING * powers_w[inputs_w < inputs_w[-1] / 1.25].max():
            advice = "The power is still rising there, so it may work nearer than that."
        if sensor.need_w is not None and powers_w[best] < sensor.need_w:
            return f"{most}. {advice}"
        shortest_s = self._supply.interval_s(inputs_w).min()
        if np.isinf(shortest_s):
            return f"{most}, and sleep_a keeps the store from on_v. Lower sleep_a or on_v."
        return f"{most}, and wakes every {_rounded(shortest_s, 's')} at best. {advice}"

    def _unmet_voltage(self) -> str:
        if not self._supply.sets_voltage:
            return ""
        converter, store = self._supply.sensor.converter, self._supply.sensor.storage
        highest_v = self._supply.settled_v(self.coverage.inputs_w).max()
        name, wanted_v = "on_v", store and store.on_v
        if converter and (fraction := converter.open_circuit_fraction):
            name, wanted_v = "min_input_v", (converter.min_input_v or 0.0) / fraction
        elif converter:
            name, wanted_v = "held_v", converter.held_v
        if highest_v > (wanted_v or 0.0):
            return ""
        drains = ", and it may drain more than power_w says" * (name == "held_v")
        return (
            f"the rectifier gives at most {highest_v:.3g} V, too little for {name}{drains}. Lower "
            f"{name}, or use a rectifier with more stages or a higher breakdown voltage."
        )

    def _too_near(self, least_w: float | None) -> str:
        """Why an input that would do is no range."""
        if least_w is None:
            return ""
        needed = f"That takes a mean input of {w_to_dbm(least_w):.1f} dBm"
        if self._distance_m(least_w) < self.path.nearest_m:
            return f"{needed}, more than this transmitter can deliver. Raise eirp_dbm."
        return (
            f"{needed}, at {self._distance_m(least_w):.3g} m, if it goes on working above "
            f"{self._top}, where what is known of the rectenna ends."
        )

    def _gaps(self) -> Iterator[Notice]:
        spans_w = self.coverage.working_spans_w
        gaps_w = np.append(spans_w.ravel()[1:], np.inf).reshape(-1, 2)
        gaps_w = gaps_w[gaps_w[:, 0] < dbm_to_w(self.path.input_dbm(self.path.nearest_m))]
        places = [
            f"nearer than {self._distance_m(weak_w):.3g} m"
            if np.isinf(strong_w)
            else f"from {self._distance_m(strong_w):.3g} to {self._distance_m(weak_w):.3g} m"
            for weak_w, strong_w in gaps_w[::-1][:_LISTED_GAPS]
        ]
        if places:
            message = (
                f"Within its range the sensor fails {' and '.join(places)}"
                + ", and in further gaps" * (len(gaps_w) > _LISTED_GAPS)
                + ", since its power does not always rise with the input."
            )
            yield Notice(code="fails_within_range", message=message)

    def _strong_fades(self) -> Iterator[Notice]:
        shares = self.coverage.share_unknown(self._all_w)
        shares[: len(self.ranges_w)] *= [name == "reliable_range_m" for name in self.ranges_w]
        if subject := self._figures(shares > NEGLIGIBLE_PROBABILITY):
            message = (
                f"For {subject}, fading lifts the input above {self._top}, where what is known of "
                f"the rectenna ends, up to {shares.max():.1%} of the time. The sensor is taken to "
                "get as much there as at that input."
            )
            yield Notice(code="fading_extrapolated", message=message)

    def _figures(self, flagged: Flags) -> str:
        """Names the ranges and the points among `_all_w`."""
        of_ranges, of_points = np.split(flagged, [len(self.ranges_w)])
        names = [name for name, flag in zip(self.ranges_w, of_ranges, strict=True) if flag]
        return ", ".join([*names, self._points(of_points)] if of_points.any() else names)

    def _points(self, flagged: Flags) -> str:
        distances_m = [self._distance_m(input_w) for input_w in self.inputs_w[flagged]]
        if len(distances_m) == 1:
            return f"the point at {span_text(distances_m)} m"
        return f"{len(distances_m)} points from {span_text(distances_m)} m"

    def _distance_m(self, input_w: float) -> float:
        return self.path.distance_m(w_to_dbm(input_w))

    def _faded_w(self, probability: float) -> FloatArray:
        """As `_deciding_w`, with the points at this quantile of any fading."""
        inputs_w, fading = self._deciding_w, self.coverage.fading
        inputs_w[len(self.ranges_w) :] *= fading.quantile(probability) if fading else 1
        return inputs_w

    @property
    def _all_w(self) -> FloatArray:
        return np.array([*self.ranges_w.values(), *self.inputs_w])

    @property
    def _deciding_w(self) -> FloatArray:
        """As `_all_w`, but the reliable range is decided at the weakest input that works."""
        weakest_w = self.coverage.least_working_w
        of_ranges = [
            weakest_w if name == "reliable_range_m" else w for name, w in self.ranges_w.items()
        ]
        return np.array([*of_ranges, *self.inputs_w])

    @property
    def _supply(self) -> Supply:
        return self.coverage.supply

    @property
    def _top(self) -> str:
        return f"{w_to_dbm(self._supply.max_input_w):.3g} dBm"


def _rounded(value: float, unit: str) -> str:
    return with_prefix(float(f"{value:.3g}"), unit)
