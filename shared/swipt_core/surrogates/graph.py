"""Builds an ONNX graph one operation at a time."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# onnx's own defaults are newer than onnxruntime accepts.
_IR_VERSION = 10
_OPSET = 17


class Graph:
    """Tensors are known by name. Inside the graph each has one column for each sample."""

    def __init__(self) -> None:
        self._nodes: list[dict[str, Any]] = []  # The arguments of onnx's `make_node`.
        self._constants: dict[str, NDArray[Any]] = {}
        self._inputs: list[str] = []
        self._outputs: list[str] = []

    def op(self, kind: str, *operands: str | ArrayLike, **attributes: Any) -> str:
        """Add an operation. Operands other than names become float32 constants."""
        names = [
            operand if isinstance(operand, str) else self._constant(operand, np.float32)
            for operand in operands
        ]
        result = f"{kind.lower()}_{len(self._nodes)}"
        self._nodes.append({"op_type": kind, "inputs": names, "outputs": [result], **attributes})
        return result

    def stack(self, rows: Sequence[str]) -> str:
        return self.op("Concat", *rows, axis=0)

    def input(self, name: str) -> str:
        self._inputs.append(name)
        return self.op("Unsqueeze", name, self._constant([0], np.int64))

    def output(self, name: str, row: str) -> None:
        self._outputs.append(name)
        names = [row, self._constant([0], np.int64)]
        self._nodes.append({"op_type": "Squeeze", "inputs": names, "outputs": [name]})

    def to_bytes(self, description: str, metadata: Mapping[str, str]) -> bytes:
        # Importing onnx takes about a second, and most processes never export a model.
        from onnx import TensorProto, helper, numpy_helper

        nodes = [helper.make_node(**node) for node in self._nodes]
        tensors = [numpy_helper.from_array(array, name) for name, array in self._constants.items()]
        inputs, outputs = (
            [helper.make_tensor_value_info(name, TensorProto.FLOAT, ["n"]) for name in names]
            for names in (self._inputs, self._outputs)
        )
        model = helper.make_model(
            helper.make_graph(nodes, "harvester", inputs, outputs, tensors),
            ir_version=_IR_VERSION,
            opset_imports=[helper.make_opsetid("", _OPSET)],
            producer_name="swiptlab",
            doc_string=description,
        )
        helper.set_model_props(model, dict(metadata))
        return bytes(model.SerializeToString(deterministic=True))

    def _constant(self, value: ArrayLike, dtype: type) -> str:
        name = f"constant_{len(self._constants)}"
        self._constants[name] = np.array(value, dtype)
        return name
