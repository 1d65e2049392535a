"""What goes on outside the lock on jobs, on a real Postgres with this test as the only worker."""

import random
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from unittest.mock import Mock

import pytest
from alembic import command
from sqlalchemy import func, select, text, update

from swipt_core.errors import InputError
from swipt_core.schema import Record
from swipt_jobs.catalog import ConflictError
from swipt_jobs.kinds.contract import Outcome
from swipt_jobs.kinds.dataset import DatasetRequest
from swipt_jobs.kinds.region.request import RegionRequest
from swipt_jobs.kinds.study import StudyRequest
from swipt_jobs.kinds.surrogate import SurrogateRequest
from swipt_store import leases, lifecycle, outcomes, rounds, submission
from swipt_store.database import Database
from swipt_store.migrate import alembic_config, upgrade
from swipt_store.planning import Draft, NewJob, new_columns, plan
from swipt_store.settings import Settings
from swipt_store.tables import ArtifactRow, JobRow, UnitRow
from swipt_workers import units
from swipt_workers.reconciler import Reconciler
from swipt_workers.runner import Runner, stop_file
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
        leases.advance_clock(session, lease, wall_s=1.0)
        return rounds.store_part(session, replace(lease, cpu_s=1.0), lease.task)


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


def test_requests_take_turns_and_a_study_has_one_turn(database):
    two_circuits = STUDY.model_copy(update={"circuit_ids": ["half-wave-m13dbm", "half-wave-0dbm"]})
    accept(database, "study", two_circuits)
    region = accept(database, "region", RegionRequest(**quick_region()))
    for lease in [claim(database) for _ in range(3)]:
        open_round(database, lease, 6)
    served = []
    for _ in range(8):
        served.append((lease := claim(database)).job_id)
        store_part(database, lease)
    assert [job_id == region for job_id in served] == [False, True] * 4


def test_a_round_is_ended_out_of_turn_only_once_its_tasks_are_done(database):
    def end_of_round():
        return database.call(leases.claim_end_of_round, "test", 60, first.job_id)

    accept(database, "dataset", DATASET)
    open_round(database, first := claim(database), 1)
    assert end_of_round() is None
    task = claim(database)
    assert end_of_round() is None
    accept(database, "region", RegionRequest(**quick_region()))
    store_part(database, task)
    assert (end_of_round().task, end_of_round()) == (None, None)


def test_a_round_stores_its_tasks_as_they_are_and_reuses_cached_results(database):
    tasks = ['{"a": "b\\"{,}"}', "NULL", "µ'%s :job"]
    for _ in range(2):
        accept(database, "region", RegionRequest(**quick_region()))
    first, second = claim(database), claim(database)
    new = rounds.NewRound("working", 0.5, tasks, ["key", None, None])
    assert database.call(rounds.open_round, first, new)
    assert not database.call(rounds.open_round, first, new)
    for _ in tasks:
        store_part(database, claim(database))
    assert database.call(lambda session: list(rounds.parts(session, first.job_id))) == tasks
    assert database.call(rounds.open_round, second, new)
    assert [claim(database).task for _ in range(3)] == [*tasks[1:], None]
    assert (second.job_id, 0.25) in rows(database, JobRow.id, JobRow.fraction_per_unit)


def test_a_study_starts_with_its_first_job(database):
    study = accept(database, "study", STUDY)
    database.call(leases.mark_running, job_id := claim(database).job_id)
    statuses = rows(database, JobRow.id, JobRow.status)
    assert {id for id, status in statuses if status == "running"} == {study, job_id}


def test_jobs_that_outlive_their_sponsor_go_to_a_request_that_waits_for_them(database):
    first = accept(database, "study", STUDY)
    second = accept(database, "study", STUDY.model_copy(update={"symbol_durations_s": [1e-5]}))
    cancel(database, first)
    jobs = rows(database, JobRow.sponsor_id, JobRow.status)
    assert [sponsor for sponsor, status in jobs if status == "queued"].count(second) == 4
    assert claim(database)


def test_a_job_that_needs_a_study_passes_on_the_ancestors_that_outlive_it(database):
    dataset = accept(database, "dataset", DATASET)
    surrogate = accept(database, "surrogate", SurrogateRequest(dataset_id=dataset))
    parent = surrogate
    for kind, request in [("study", STUDY), ("region", RegionRequest(**quick_region()))]:
        job = NewJob(new_columns(kind, request), [parent])
        draft = Draft(parent := job.columns["id"], kind, {parent: job}, set())
        database.call(submission.store_draft, draft, 2000, locked=True)
    cancel(database, surrogate)
    held = claim(database)
    for _ in ("study", "region"):
        assert outcomes.conclude(database, claim(database), Outcome(Record()), {})
    open_round(database, held, 1)
    assert claim(database)


def test_no_order_of_requests_and_endings_strands_a_job(database):
    def submit():
        durations_s = chance.sample([1e-5, 2e-5, 3e-5], chance.randint(1, 2))
        dataset = DATASET.model_copy(update={"symbol_duration_s": durations_s[0]})
        if chance.random() < 0.4:
            accept(database, "study", STUDY.model_copy(update={"symbol_durations_s": durations_s}))
        elif (dataset_id := accept(database, "dataset", dataset)) and chance.random() < 0.5:
            accept(database, "surrogate", SurrogateRequest(dataset_id=dataset_id))

    def end(how):
        if ids := rows(database, select(JobRow.id).order_by(JobRow.seq).subquery()):
            with suppress(ConflictError), database.changing_jobs() as session:
                how(session, lifecycle.existing_job(session, chance.choice(ids[-8:]).id))

    chance = random.Random(2)
    steps = [submit, partial(end, lifecycle.cancel), partial(end, lifecycle.remove)]
    for step in chance.choices(steps, [2, 2, 1], k=60):
        step()
        assert database.call(lifecycle.count_stranded) == 0
    while lease := claim(database):
        assert outcomes.conclude(database, lease, Outcome(Record()), {})
    assert {status for (status,) in rows(database, JobRow.status)}.isdisjoint({"queued", "running"})


@pytest.fixture
def settings(database, monkeypatch):
    """For a runner or a reconciler whose messages must not wake the stack's own workers."""
    broker = Mock(**{"return_value.queue_length.return_value": 0})
    for module in ("runner", "reconciler"):
        monkeypatch.setattr(f"swipt_workers.{module}.Broker", broker)
        monkeypatch.setattr(f"swipt_workers.{module}.Database", lambda *_, **__: database)
    return Settings(database_url="", broker_url="")


def test_the_reconciler_frees_jobs_whose_sponsor_an_earlier_release_has_ended(database, settings):
    ended = update(JobRow).where(JobRow.id == accept(database, "dataset", DATASET))
    with database.session() as session:
        session.execute(ended.values(status="cancelled", finished_at=func.now()))
    assert claim(database) is None
    Reconciler(settings, "test", 1)._reconcile()
    assert claim(database)


def test_a_runner_goes_on_only_if_asked_and_not_once_stopped(
    database, settings, monkeypatch, tmp_path
):
    def succeeded():
        return rows(database, JobRow.status).count(("succeeded",))

    finish = partial(outcomes.conclude, outcome=Outcome(Record()), versions={})
    monkeypatch.setattr(units, "compute", lambda *_: finish)
    monkeypatch.setattr(tempfile, "tempdir", None)
    for _ in range(3):
        accept(database, "region", RegionRequest(**quick_region()))
    runner = Runner(settings.model_copy(update={"lease_s": 60}), "test", str(tmp_path))
    runner.run_next_unit()
    assert succeeded() == 1
    stop_file(str(tmp_path)).touch()
    runner.run_units()
    assert succeeded() == 1
    stop_file(str(tmp_path)).unlink()
    runner.run_units()
    assert succeeded() == 3


def test_an_upgrade_frees_jobs_whose_sponsor_has_ended(stack):
    url = empty_database(stack)
    with closing(Database(url)) as database:
        with database.engine.begin() as connection:
            command.upgrade(alembic_config(connection), "0001")
        ended = update(JobRow).where(JobRow.id == accept(database, "dataset", DATASET))
        with database.session() as session:
            session.execute(ended.values(status="cancelled", finished_at=func.now()))
        assert claim(database) is None
        upgrade(url)
        assert claim(database)


@pytest.mark.parametrize("analysed", ["never", "with one job", "when full"])
def test_a_lease_reads_few_rows_however_long_the_queue_is(database, analysed):
    fill = """
        WITH added AS (
            INSERT INTO jobs (id, reuse_key, kind, status, method_version, implicit, request,
                warnings, versions, cpu_s, retries, stage, fraction, fraction_per_unit)
            SELECT n, n, 'region', 'queued', 1, false, '{}', '[]', '{}', 0, 0, '', 0, 0
            FROM generate_series(1, 5000) AS n RETURNING id)
        INSERT INTO units (job_id, state, attempt, failures) SELECT id, 'ready', 0, 0 FROM added
    """
    read = "SELECT sum(seq_tup_read + idx_tup_fetch) FROM pg_stat_xact_user_tables"
    accept(database, "dataset", DATASET)
    open_round(database, claim(database), 300)
    steps = {"never": [fill], "with one job": ["ANALYZE", fill], "when full": [fill, "ANALYZE"]}
    with database.session() as session:
        for statement in steps[analysed]:
            session.execute(text(statement))
        session.execute(update(UnitRow).where(UnitRow.task.is_not(None)).values(state="done"))
    with database.transaction() as session:
        for _ in range(10):
            before = session.scalar(text(read))
            assert leases.claim(session, "test", 60)
        assert session.scalar(text(read)) - before < 100
