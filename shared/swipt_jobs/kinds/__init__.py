"""One module or folder for each kind of job. Each holds a record named `KIND`."""

from swipt_core.exports import import_on_use

__all__ = ["Computation", "Download", "Import", "Kind", "Outcome", "Plan", "ResultTable", "Work"]
__getattr__ = import_on_use(__name__, __all__, "contract")
