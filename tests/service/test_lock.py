"""What goes on outside the lock on jobs, on a real Postgres with this test as the only worker."""

import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import func, select

from swipt_core.errors import InputError
from swipt_core.schema import Record
from swipt_jobs.kinds.contract import Outcome
from swipt_jobs.kinds.dataset import DatasetRequest
from swipt_jobs.kinds.region.request import RegionRequest
from swipt_jobs.kinds.study import StudyRequest
from swipt_jobs.kinds.surrogate import SurrogateRequest
from swipt_store import leases, lifecycle, outcomes, rounds, submission
from swipt_store.database import Database
from swipt_store.migrate import upgrade
from swipt_store.planning import plan
from swipt_store.tables import ArtifactRow, JobRow, UnitRow
from tests.samples import quick_region
from tests.service.outside import empty_database

DATASET = DatasetRequest(circuit_id="half-wave-m13dbm", symbol_duration_s=1e-5)
STUDY = StudyRequest(circuit_ids=["half-wave-m13dbm"], symbol_durations_s=[1e-5, 2e-5])


@pytest.fixture
def database(stack):
    url = empty_database(stack)
    upgrade(url)
    # A statement that waits for the lock then fails, and does not hang.
    with closing(Database(f"{url}&options=-clock_timeout%3D8s", connections=8)) as opened:
        yield opened


def accept(database, kind, request):
    return submission.accept(database, kind, request, 2000)[0]


def claim(database):
    with database.session() as session:
        return leases.claim(session, "test", 60)


def cancel(database, job_id):
    with database.changing_jobs() as session:
        lifecycle.cancel(session, lifecycle.existing_job(session, job_id))


def open_round(database, lease, count):
    new = rounds.NewRound("working", 0.5, [str(n) for n in range(count)], [None] * count)
    with database.transaction() as session:
        return rounds.open_round(session, lease, new)


def store_part(database, lease):
    with database.session() as session:
        leases.charge_time(session, lease, cpu_s=1.0, wall_s=1.0)
        return rounds.store_part(session, lease, lease.task)


def rows(database, *columns):
    with database.session() as session:
        return session.execute(select(*columns)).all()


def test_planning_and_whole_rounds_go_on_while_the_lock_is_held(database):
    accept(database, "dataset", DATASET)
    with database.changing_jobs():
        with pytest.raises(InputError, match="nope"):
            accept(database, "study", STUDY.model_copy(update={"circuit_ids": ["nope"]}))
        assert open_round(database, claim(database), 2)
        first, second = claim(database), claim(database)
        assert store_part(database, second)
        assert claim(database) is None
        assert store_part(database, first)
        assert not store_part(database, first)
        assert claim(database).task is None


def test_racing_workers_take_each_task_once_and_the_planning_last(database):
    accept(database, "dataset", DATASET)
    open_round(database, first := claim(database), 60)

    def work(_):
        seen = []
        while lease := claim(database):
            if lease.task is None:
                with database.session() as session:
                    seen.append(list(rounds.parts(session, lease.job_id)))
            else:
                assert store_part(database, lease)
        return seen

    with ThreadPoolExecutor(6) as pool:
        planned = [parts for seen in pool.map(work, range(6)) for parts in seen]
    assert planned == [[str(n) for n in range(60)]]
    assert (first.job_id, 60, pytest.approx(0.5)) in rows(
        database, JobRow.id, JobRow.cpu_s, JobRow.fraction
    )


def test_a_cancel_amid_any_write_leaves_nothing_and_never_deadlocks(database):
    outcome = Outcome(Record(), artifacts={"file": b"content"})

    def work(_):
        while lease := claim(database):
            if lease.task is not None:
                store_part(database, lease)
            elif chance.random() < 0.7:
                open_round(database, lease, 3)
            else:
                outcomes.conclude(database, lease, outcome, {})

    chance = random.Random(1)
    with ThreadPoolExecutor(3) as pool:
        for number in range(15):
            job_id = accept(database, "region", RegionRequest(**quick_region()))
            working = pool.map(work, range(3))
            for _ in range(2 * number):
                rows(database, func.now())
            cancel(database, job_id)
            list(working)
    assert rows(database, UnitRow.id) == []
    succeeded = {
        id for id, status in rows(database, JobRow.id, JobRow.status) if status == "succeeded"
    }
    assert {id for (id,) in rows(database, ArtifactRow.job_id)} == succeeded


@pytest.mark.parametrize("overtakings", [1, 3])
def test_a_plan_whose_parent_is_cancelled_meanwhile_is_made_again(
    database, monkeypatch, overtakings
):
    def overtaken(session, kind, request):
        if not remaining:
            return plan(session, kind, request)
        remaining.pop()
        with database.changing_jobs() as other:
            parent, _ = submission.store_draft(other, plan(other, "dataset", DATASET), 2000)
        draft = plan(session, kind, request)
        cancel(database, parent)
        return draft

    remaining = [None] * overtakings
    monkeypatch.setattr(submission, "plan", overtaken)
    accept(database, "study", STUDY)
    live = sorted(
        k for k, status in rows(database, JobRow.kind, JobRow.status) if status == "queued"
    )
    assert live == ["characterization", *sorted(["dataset", "surrogate", "region"] * 2 + ["study"])]


def test_a_plan_whose_jobs_have_appeared_meanwhile_is_not_stored(database):
    with database.session() as session:
        draft = plan(session, "study", STUDY)
    accept(database, "dataset", DATASET)
    with pytest.raises(submission.StaleDraftError), database.changing_jobs() as session:
        submission.store_draft(session, draft, 2000)


def test_a_job_that_names_a_cancelled_parent_fails_at_once(database):
    cancel(database, dataset := accept(database, "dataset", DATASET))
    surrogate = accept(database, "surrogate", SurrogateRequest(dataset_id=dataset))
    assert dict(rows(database, JobRow.id, JobRow.error))[surrogate]["code"] == "parent_failed"
    assert claim(database) is None
