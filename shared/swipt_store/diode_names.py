"""Imported diodes, found by the model name that a SPICE netlist uses."""

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from swipt_jobs.resources import StoredDiode
from swipt_store.tables import DiodeRow

_MAX_MATCHES = 20


def diodes_called(session: Session, name: str) -> list[StoredDiode]:
    """Those with this id, or this name in any letter case. Newest first."""
    has_name = func.lower(DiodeRow.content["name"].as_string()) == func.lower(name)
    query = select(DiodeRow.content).where((DiodeRow.id == name) | has_name)
    rows = session.scalars(query.order_by(DiodeRow.seq.desc()).limit(_MAX_MATCHES))
    return [StoredDiode.model_validate(row) for row in rows]
