"""Workers and simulators that die, freeze, hang or are told to stop."""

import signal
import subprocess

import pytest

from benchmarks.stack import SWIPT, eventually, is_gone, live_stack, without_timings
from tests.faults.jobs import (
    FADING,
    WEAK_CHARACTERIZATION,
    assert_unharmed,
    frozen_simulator,
    signal_all,
)
from tests.samples import quick_region

DATASET = WEAK_CHARACTERIZATION | {"symbol_duration_s": 1e-5, "samples": 100}


@pytest.mark.parametrize("victim", ["ngspice", "child", "worker"])
def test_a_kill_costs_only_the_unit_in_hand(stack, undisturbed, victim):
    job_id = stack.submit("characterizations", **WEAK_CHARACTERIZATION)
    eventually(lambda: stack.job(job_id)["progress"]["fraction"] > 0)
    ngspice = frozen_simulator(stack)
    {"ngspice": ngspice, "child": ngspice.parent(), "worker": stack.part("worker")}[victim].kill()
    eventually(lambda: is_gone(ngspice), 20)
    assert_unharmed(stack, job_id, undisturbed.table)
    assert stack.job(job_id)["provenance"]["retries"] >= 1


def test_a_worker_frozen_past_its_lease_cannot_overwrite(stack, undisturbed):
    job_id = stack.submit("characterizations", **WEAK_CHARACTERIZATION)
    frozen_simulator(stack)
    frozen = [stack.part("worker"), *stack.part("worker").children(recursive=True)]
    signal_all(frozen, signal.SIGSTOP)
    command = [*SWIPT, "worker", "--concurrency", "1", "--data-dir", stack.data_dir]
    with subprocess.Popen(command, env=stack.environment, stderr=subprocess.DEVNULL) as other:
        try:
            finished = stack.finished(job_id)
        finally:
            signal_all(frozen, signal.SIGCONT)
            other.terminate()
    late = {"unit abandoned", "unit dropped"}
    eventually(
        lambda: any(e.get("job_id") == job_id and e["message"] in late for e in stack.log("worker"))
    )
    assert without_timings(finished["result"]) == undisturbed.table
    assert stack.job(job_id) == finished


def test_a_unit_that_always_crashes_fails_its_job_and_its_children(stack, ngspice_script):
    ngspice_script.write_text("kill -KILL $PPID")
    dataset = stack.finished(stack.submit("datasets", **DATASET))
    parent = stack.job(dataset["provenance"]["parent_ids"][0])
    assert (parent["error"]["code"], dataset["error"]["code"]) == (
        "too_many_tries",
        "parent_failed",
    )
    assert "tried 3 times" in dataset["error"]["message"]


def test_a_unit_that_always_hangs_fails_its_job(ngspice_script, stack):
    ngspice_script.write_text("exec sleep 600")
    wrapper = ngspice_script.with_name("wrapper")
    with live_stack(workers=1, unit_timeout_s=3, max_tries=2, ngspice=wrapper) as impatient:
        job = impatient.finished(impatient.submit("characterizations", **WEAK_CHARACTERIZATION))
    assert "tried 2 times" in job["error"]["message"]
    assert "limit of 3 s" in job["error"]["message"]


def test_a_failed_simulation_gives_ngspices_reason_and_can_be_sent_again(stack, ngspice_script):
    ngspice_script.write_text("echo 'doAnalyses: TRAN: Timestep too small'; exit 1")
    failed = stack.finished(stack.submit("characterizations", **WEAK_CHARACTERIZATION))
    assert (failed["error"]["code"], failed["provenance"]["retries"]) == ("simulation_failed", 0)
    assert "Timestep too small" in failed["error"]["message"]
    assert stack.submit("characterizations", **WEAK_CHARACTERIZATION) != failed["id"]


def test_cancel_stops_the_work_but_spares_a_parent_that_is_needed(stack):
    first, second = (stack.submit("datasets", seed=seed, **DATASET) for seed in (1, 2))
    (parent,) = stack.job(first)["provenance"]["parent_ids"]
    # Until then, a simulator may still belong to the deleted job of the test before.
    eventually(lambda: stack.job(parent)["progress"]["fraction"] > 0)
    ngspice = frozen_simulator(stack)
    stack.http.post(f"/v1/jobs/{first}/cancel")
    assert stack.job(parent)["status"] == "running"
    stack.http.post(f"/v1/jobs/{second}/cancel")
    assert stack.job(parent)["status"] == "cancelled"
    eventually(lambda: is_gone(ngspice), 20)
    assert stack.result(stack.submit("regions", **quick_region()))["curves"]


def test_a_cancel_is_logged_as_such_and_a_crash_as_an_error(stack):
    def log():
        return [(entry["level"], entry["message"]) for entry in stack.log("worker")[earlier:]]

    job_id = stack.submit("characterizations", **WEAK_CHARACTERIZATION)
    ngspice = frozen_simulator(stack)
    earlier = len(stack.log("worker"))
    stack.http.post(f"/v1/jobs/{job_id}/cancel")
    eventually(lambda: is_gone(ngspice), 20)
    assert ("info", "unit cancelled") in log()
    job_id = stack.submit("characterizations", **WEAK_CHARACTERIZATION)
    frozen_simulator(stack).parent().kill()
    # Celery reports lost processes late, but in order.
    eventually(lambda: any("WorkerLostError" in message for _, message in log()))
    errors = [message for level, message in log() if level == "error"]
    assert errors and all("SIGKILL" in message for message in errors), errors
    stack.http.post(f"/v1/jobs/{job_id}/cancel")


def test_a_study_finishes_its_other_regions_when_one_is_lost(stack):
    study = stack.submit(
        "studies",
        circuit_ids=["half-wave-0dbm"],
        symbol_durations_s=[1e-5, 1e-4],
        schemes=["memoryless"],
        points=1,
        via="circuit",
    )
    lost = stack.job(study)["result"]["regions"][0]["region_id"]
    stack.http.post(f"/v1/jobs/{lost}/cancel")
    job = stack.finished(study)
    assert [region["status"] for region in job["result"]["regions"]] == ["cancelled", "succeeded"]
    assert job["error"]["message"].startswith("1 of 2 regions did not finish")


def test_a_fading_region_is_the_same_on_one_worker_and_on_two(undisturbed):
    with live_stack(workers=1) as single:
        assert without_timings(single.result(single.submit("regions", **FADING))) == (
            undisturbed.fading
        )
