"""Calls for IQ recordings, the power harvested from a waveform, charging, and a sensor's range."""

from typing import Any

from numpy.typing import ArrayLike

from swipt_client.calls.arguments import (
    CircuitRef,
    Fields,
    given,
    rectenna_field,
    takes,
)
from swipt_client.calls.jobs import File, JobCalls
from swipt_client.handles import Charging, Dataset, Measurement, Recording, Sensor, Waveform
from swipt_core.circuits.results import Engine
from swipt_core.files.recordings.options import RawFormat, RecordingOptions
from swipt_jobs.kinds.charging import ChargingRequest
from swipt_jobs.kinds.sensor import SensorRequest
from swipt_jobs.kinds.waveform import WaveformRequest


class SignalCalls(JobCalls):
    @takes(RecordingOptions)
    def import_recording(
        self,
        *files: File,
        sample_rate_hz: float | None = None,
        format: RawFormat | None = None,
        variable: str | None = None,
        **fields: Any,
    ) -> Recording:
        """IQ samples from one file, or from a SigMF pair. Its `.signal` plays it."""
        return self.upload("recording", files, given(locals(), RecordingOptions))

    @takes(WaveformRequest)
    def waveform(
        self,
        source: CircuitRef | Dataset | Measurement,
        signal: Fields,
        inputs_dbm: ArrayLike | None = None,
        *,
        eirp_dbm: float | None = None,
        distances_m: ArrayLike | None = None,
        exponent: float | None = None,
        antenna_dbi: float | None = None,
        loss_db: float | None = None,
        held_v: float | None = None,
        carrier_hz: float | None = None,
        engine: Engine | None = None,
        **fields: Any,
    ) -> Waveform:
        """What a circuit, a measurement or an imported curve harvests from a signal."""
        return self.submit("waveform", rectenna_field(source) | given(locals(), WaveformRequest))

    @takes(ChargingRequest)
    def charging(
        self,
        circuit: CircuitRef | Measurement,
        inputs_dbm: ArrayLike | None = None,
        storage_f: float | None = None,
        target_v: float | None = None,
        *,
        eirp_dbm: float | None = None,
        distances_m: ArrayLike | None = None,
        exponent: float | None = None,
        antenna_dbi: float | None = None,
        loss_db: float | None = None,
        carrier_hz: float | None = None,
        start_v: float | None = None,
        leakage_ohm: float | None = None,
        signal: Fields | None = None,
        engine: Engine | None = None,
        **fields: Any,
    ) -> Charging:
        """The time to charge a storage capacitor that replaces the load.

        It needs `storage_f`, `target_v`, and either `inputs_dbm` or `eirp_dbm` and `distances_m`.
        """
        return self.submit("charging", rectenna_field(circuit) | given(locals(), ChargingRequest))

    @takes(SensorRequest)
    def sensor(
        self,
        source: CircuitRef | Dataset | Measurement,
        eirp_dbm: float,
        need_w: float | None = None,
        *,
        max_interval_s: float | None = None,
        rician_k: float | None = None,
        reliability: float | None = None,
        converter: Fields | None = None,
        storage: Fields | None = None,
        distances_m: ArrayLike | None = None,
        exponent: float | None = None,
        antenna_dbi: float | None = None,
        loss_db: float | None = None,
        signal: Fields | None = None,
        carrier_hz: float | None = None,
        engine: Engine | None = None,
        **fields: Any,
    ) -> Sensor:
        """How far from a transmitter a sensor works, on a circuit, a measurement or a curve."""
        return self.submit("sensor", rectenna_field(source) | given(locals(), SensorRequest))
