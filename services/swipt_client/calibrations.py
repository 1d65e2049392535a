"""Measurements of a board, and the calibrations that fit a circuit to them."""

from swipt_client.handle import Handle
from swipt_core.calibration.results import FittedParameter
from swipt_core.schema import FloatArray
from swipt_jobs.kinds.calibration import CalibrationJob
from swipt_jobs.kinds.measurement import MeasurementJob


class Measurement(Handle[MeasurementJob], kind="measurement"):
    def columns(self, table: str | None = None) -> dict[str, FloatArray]:
        """The numeric columns of `measurement.csv`."""
        return {name: values for name, values in super().columns(table).items() if name != "source"}


class Calibration(Handle[CalibrationJob], kind="calibration"):
    @property
    def circuit_id(self) -> str:
        """The calibrated circuit."""
        return self.result.circuit_id

    @property
    def parameters(self) -> dict[str, FittedParameter]:
        return {parameter.name: parameter for parameter in self.result.parameters}
