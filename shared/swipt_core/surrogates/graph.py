"""Builds an ONNX graph one operation at a time."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from onnx import NodeProto, TensorProto, ValueInfoProto, helper, numpy_helper

# onnx's own defaults are newer than onnxruntime accepts.
_IR_VERSION = 10
_OPSET = 17


class Graph:
    """Tensors are known by name. Inside the graph each has one column for each sample."""

    def __init__(self) -> None:
        self._nodes: list[NodeProto] = []
        self._constants: list[TensorProto] = []
        self._inputs: list[ValueInfoProto] = []
        self._outputs: list[ValueInfoProto] = []

    def op(self, kind: str, *operands: str | ArrayLike, **attributes: Any) -> str:
        """Add an operation. Operands other than names become float32 constants."""
        names = [
            operand if isinstance(operand, str) else self._constant(operand, np.float32)
            for operand in operands
        ]
        result = f"{kind.lower()}_{len(self._nodes)}"
        self._nodes.append(helper.make_node(kind, names, [result], **attributes))
        return result

    def stack(self, rows: Sequence[str]) -> str:
        return self.op("Concat", *rows, axis=0)

    def input(self, name: str) -> str:
        self._inputs.append(_vector(name))
        return self.op("Unsqueeze", name, self._constant([0], np.int64))

    def output(self, name: str, row: str) -> None:
        self._outputs.append(_vector(name))
        self._nodes.append(
            helper.make_node("Squeeze", [row, self._constant([0], np.int64)], [name])
        )

    def to_bytes(self, description: str, metadata: Mapping[str, str]) -> bytes:
        model = helper.make_model(
            helper.make_graph(
                self._nodes, "harvester", self._inputs, self._outputs, self._constants
            ),
            ir_version=_IR_VERSION,
            opset_imports=[helper.make_opsetid("", _OPSET)],
            producer_name="swiptlab",
            doc_string=description,
        )
        helper.set_model_props(model, dict(metadata))
        return bytes(model.SerializeToString(deterministic=True))

    def _constant(self, value: ArrayLike, dtype: type) -> str:
        name = f"constant_{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(np.asarray(value, dtype), name))
        return name


def _vector(name: str) -> ValueInfoProto:
    return helper.make_tensor_value_info(name, TensorProto.FLOAT, ["n"])
