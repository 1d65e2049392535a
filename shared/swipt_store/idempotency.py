"""Idempotent requests: a repeated `Idempotency-Key` (IETF draft) gets the first response again."""

from collections.abc import Callable
from datetime import timedelta

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from swipt_core.errors import InputError
from swipt_jobs.catalog import ConflictError
from swipt_store.database import lock_jobs
from swipt_store.tables import IdempotencyRow

_RETENTION = timedelta(hours=24)
_KEY_LOCK_NAMESPACE = 0x5357


class KeyInUseError(ConflictError):
    code = "idempotency_key_in_use"


class KeyReusedError(InputError):
    code = "idempotency_key_reused"


def earlier_answer(session: Session, key: str | None, fingerprint: str) -> tuple[str, bool] | None:
    earlier = None if key is None else session.get(IdempotencyRow, key)
    if earlier is None:
        return None
    if earlier.fingerprint != fingerprint:
        raise KeyReusedError(
            "This Idempotency-Key was used for a different request: give each its own key."
        )
    return earlier.resource_id, earlier.was_new


def create_once(
    session: Session,
    key: str | None,
    fingerprint: str,
    create: Callable[[], tuple[str, bool]],
    needs_lock: bool = True,
) -> tuple[str, bool]:
    """A resource's id and whether it is new: from `create`, or as stored for `key` before."""
    if key is not None:
        has_key_lock = session.scalar(
            select(func.pg_try_advisory_xact_lock(_KEY_LOCK_NAMESPACE, func.hashtext(key)))
        )
        if answer := earlier_answer(session, key, fingerprint):
            return answer
        if not has_key_lock:
            raise KeyInUseError(
                "A request with this Idempotency-Key is in progress: send it again."
            )
    if needs_lock:
        lock_jobs(session)
    resource_id, is_new = create()
    if key is not None:
        response = {"resource_id": resource_id, "was_new": is_new}
        session.add(IdempotencyRow(key=key, fingerprint=fingerprint, **response))
    return resource_id, is_new


def forget_old_keys(session: Session) -> None:
    old = select(IdempotencyRow.key).where(IdempotencyRow.created_at < func.now() - _RETENTION)
    # SKIP LOCKED never waits for a row, so this cannot deadlock and needs no jobs lock.
    unlocked = old.with_for_update(skip_locked=True)
    session.execute(delete(IdempotencyRow).where(IdempotencyRow.key.in_(unlocked)))
