"""The options for reading a table, and the records that say how it was read."""

from typing import Literal

from pydantic import Field

from swipt_core.schema import Carrier, Name, Record, Spec, SymbolDuration, added_later


class TableOptions(Spec):
    symbol_duration_s: SymbolDuration | None = None
    """With it the table holds four-column samples; without it, a steady-state curve."""
    columns: list[Name] = Field([], max_length=16)
    """`role:column` pairs, such as `input:Pin` or `power:3`; a column is a header or a number."""
    units: list[Name] = Field([], max_length=16)
    """`role:unit` pairs, such as `input:dBm` or `power:uW`."""
    where: list[Name] = Field([], max_length=16)
    """Keeps only rows that match each `column=value`, such as `frequency_mhz=2450`."""
    sheet: Name | None = None
    """The worksheet of a workbook, or the variable of a MATLAB file."""
    load_ohm: float | None = Field(None, ge=1, le=1e9)
    """Turns a curve's output voltage into power. It also chooses among the table's loads."""
    carrier_hz: Carrier | None = None
    """The carrier that the data is for. It also chooses among several in the table."""
    repeats: Literal["check", "average"] = added_later("check")
    """Outputs for one input are averaged. `check` refuses those that are over 5 % apart."""


class MeasurementOptions(Spec):
    columns: list[Name] = Field([], max_length=16)
    """`role:column` pairs, such as `voltage:Vout` or `load:3`; a column is a header or a number."""
    units: list[Name] = Field([], max_length=16)
    """`role:unit` pairs, such as `input:dBm` or `voltage:mV`."""
    where: list[Name] = Field([], max_length=16)
    """Keeps only rows that match each `column=value`, such as `board=A`."""
    sheet: Name | None = None
    """The worksheet of a workbook, or the variable of a MATLAB file."""
    load_ohm: float | None = Field(None, ge=1, le=1e9)
    """The load in Ω, for tables that name none. It also chooses among a table's loads."""
    carrier_hz: Carrier | None = None
    """The carrier in Hz, for tables that name none. It also chooses among a table's carriers."""
    keep_limit: bool = False
    """Keeps the rows at which a load that follows the input has stopped at its highest value."""


class ColumnReading(Record):
    column: str
    """Its heading, or its number."""
    role: str
    """What the column was taken for, or `ignored`."""
    unit: str | None = None
    """The unit that it was read in."""


class MeasuredFile(Record):
    name: str
    """As it was sent, or `file 1` and so on."""
    rows: int
    """How many of its rows are used."""
    rows_left_out: int
    """How many could not be used. The warnings name them."""
    columns: list[ColumnReading]
    """How each column was read."""
