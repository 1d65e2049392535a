"""Models of a harvester: the envelope table, samples, a surrogate and formulas."""

from collections.abc import Sequence
from typing import Any, Literal

from swipt_client.calls.arguments import CircuitRef, circuit_id, circuit_or_curve, given, takes
from swipt_client.calls.jobs import File, JobCalls, content
from swipt_client.handles import Characterization, Dataset, Formula, Surrogate
from swipt_core.files.table_options import TableOptions
from swipt_core.surrogates.results import Recipe, Sampling
from swipt_jobs.kinds.characterization import CharacterizationRequest, Engine
from swipt_jobs.kinds.dataset import DatasetRequest
from swipt_jobs.kinds.formula import FormulaRequest
from swipt_jobs.kinds.surrogate import SurrogateRequest


class ModelCalls(JobCalls):
    @takes(CharacterizationRequest)
    def characterization(
        self,
        circuit: CircuitRef,
        *,
        max_input_dbm: float | None = None,
        engine: Engine | None = None,
        held_v: float | None = None,
        **fields: Any,
    ) -> Characterization:
        """Simulates a circuit's envelope model and its steady states."""
        request = given(locals(), CharacterizationRequest)
        return self.submit("characterization", {"circuit_id": circuit_id(circuit)} | request)

    @takes(DatasetRequest)
    def dataset(
        self,
        circuit: CircuitRef,
        symbol_duration_s: float,
        *,
        max_input_dbm: float | None = None,
        samples: int | None = None,
        sampling: Sampling | None = None,
        seed: int | None = None,
        engine: Engine | None = None,
        **fields: Any,
    ) -> Dataset:
        """Samples of a circuit's response to one symbol, to train a surrogate on."""
        request = given(locals(), DatasetRequest)
        return self.submit("dataset", {"circuit_id": circuit_id(circuit)} | request)

    @takes(TableOptions)
    def import_dataset(
        self,
        file: File,
        symbol_duration_s: float | None = None,
        *,
        columns: Sequence[str] | None = None,
        units: Sequence[str] | None = None,
        where: Sequence[str] | None = None,
        sheet: str | None = None,
        load_ohm: float | None = None,
        carrier_hz: float | None = None,
        repeats: Literal["check", "average"] | None = None,
        **fields: Any,
    ) -> Dataset:
        """A table of samples if `symbol_duration_s` is given, else a steady-state curve."""
        options = given(locals(), TableOptions)
        answer = self.connection.post("/v1/datasets/import", content(file), **options)
        return self._handle(answer.json())

    @takes(SurrogateRequest)
    def surrogate(
        self,
        dataset: Dataset | str,
        *,
        recipe: Recipe | None = None,
        seed: int | None = None,
        **fields: Any,
    ) -> Surrogate:
        """Trains an ONNX model on a dataset of samples."""
        return self.submit("surrogate", {"dataset_id": dataset} | given(locals(), SurrogateRequest))

    @takes(FormulaRequest)
    def formula(
        self,
        source: CircuitRef | Dataset,
        *,
        min_input_dbm: float | None = None,
        max_input_dbm: float | None = None,
        degree: int | None = None,
        segments: int | None = None,
        engine: Engine | None = None,
        **fields: Any,
    ) -> Formula:
        """Logistic, rational and piecewise-linear fits to a circuit or an imported curve."""
        return self.submit("formula", circuit_or_curve(source) | given(locals(), FormulaRequest))
