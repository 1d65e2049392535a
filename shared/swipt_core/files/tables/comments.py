"""Classifies rows that start with a comment mark: remarks, commented-out data or labelled data."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from swipt_core.files.tables.numbers import count_numbers

COMMENT_MARKS = ("#", "%", "!", "//", "*")

_SPREADSHEET_ERRORS = ("#N", "#DIV", "#VALUE", "#REF")
_SNIFFED_ROWS = 200


@dataclass(frozen=True)
class MarkedRows:
    """Masks over the rows below the header."""

    comments: NDArray[np.bool_]
    struck_out: NDArray[np.bool_]
    """Data that was commented out: comments with numbers in cells of their own."""
    labelled: NDArray[np.bool_]
    """Data whose label starts with a mark, such as `#2`."""


def uncommented(cell: str) -> str:
    return cell.lstrip("".join(COMMENT_MARKS) + " ") or cell


def sort_marked_rows(cells: np.ndarray, headers: Sequence[str]) -> MarkedRows:
    first = cells[:, 0]
    marked = np.any([np.strings.startswith(first, mark) for mark in COMMENT_MARKS], axis=0)
    for start in _SPREADSHEET_ERRORS:
        marked &= ~(np.strings.startswith(first, start) & np.strings.isupper(first))
    plain_labels = first[~marked][:_SNIFFED_ROWS].tolist()
    holds_labels = 2 * count_numbers(plain_labels) <= len(plain_labels)
    width = max((at + 1 for at, header in enumerate(headers) if header), default=len(headers))
    struck_out, labelled = np.zeros((2, len(cells)), dtype=bool)
    for at in np.flatnonzero(marked & (cells[:, 1:] != "").any(axis=1)):
        label, *rest = cells[at].tolist()
        bare, numbers = uncommented(label), count_numbers(rest)
        is_label = holds_labels and (bare == "" or bare not in plain_labels)
        labelled[at] = is_label and numbers > 1 and not any(rest[width - 1 :])
        struck_out[at] = not labelled[at] and numbers + count_numbers([bare]) > 0
    return MarkedRows(marked & ~labelled, struck_out, labelled)
