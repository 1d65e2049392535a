"""A broker, database, API or whole stack that goes away."""

import signal

import redis

from benchmarks.stack import eventually, is_gone
from swipt_store.broker import Broker, celery_app
from tests.faults.jobs import FADING, assert_unharmed, half_done_region, kept_down, signal_all
from tests.samples import refusal


def test_repeated_messages_do_no_work_twice(stack, undisturbed):
    job_id = half_done_region(stack)
    Broker(stack.facts["broker_url"]).wake_workers(job_id, 20)
    assert_unharmed(stack, job_id, undisturbed.fading)
    assert stack.job(job_id)["provenance"]["retries"] == 0


def test_an_emptied_broker_loses_nothing(stack, undisturbed):
    broker = redis.Redis.from_url(stack.facts["broker_url"].replace("redis+socket", "unix"))
    job_id = stack.submit("regions", **FADING)
    eventually(lambda: broker.flushall() and stack.job(job_id)["progress"]["fraction"] > 0.3)
    assert_unharmed(stack, job_id, undisturbed.fading)


def test_jobs_are_accepted_while_the_broker_is_down(stack, undisturbed):
    with kept_down(stack, "broker"):
        assert refusal(stack.http.get("/readyz"), 503)["code"] == "broker_unavailable"
        job_id = stack.submit("regions", **FADING)
    assert_unharmed(stack, job_id, undisturbed.fading)


def test_a_worker_frees_its_prefetch_slot_while_the_broker_is_silent(stack):
    broker = stack.part("broker")
    with celery_app(stack.facts["broker_url"]).connection_for_read() as connection:
        queue = connection.SimpleQueue("this test's own")
        queue.consumer.qos(prefetch_count=1)
        queue.put("wake up")
        message = queue.get(timeout=30)
        assert not queue.channel.qos.can_consume()
        broker.suspend()
        try:
            message.ack()
        finally:
            broker.resume()
        assert queue.channel.qos.can_consume()


def test_the_api_answers_503_until_postgres_is_back(stack, undisturbed):
    job_id = half_done_region(stack)
    with kept_down(stack, "database"):
        refusal(stack.http.get(f"/v1/jobs/{job_id}"), 503)
        refusal(stack.http.post("/v1/regions", json=FADING), 503)
        assert stack.http.get("/healthz").is_success
        assert "swipt_database_up 0" in stack.http.get("/metrics").text
    assert_unharmed(stack, job_id, undisturbed.fading)


def test_an_api_killed_between_commit_and_publish_loses_nothing(stack, undisturbed):
    broker = stack.part("broker")
    broker.suspend()
    job_id = stack.submit("regions", **FADING)
    stack.part("api").kill()
    broker.kill()
    assert_unharmed(stack, job_id, undisturbed.fading)


def test_the_whole_stack_killed_resumes_where_it_was(stack, undisturbed):
    job_id = half_done_region(stack)
    everything = stack.processes()
    stack.supervisor.kill()
    signal_all(everything, signal.SIGKILL)
    stack.supervisor.wait()
    stack.start()
    assert_unharmed(stack, job_id, undisturbed.fading)


def test_ctrl_c_leaves_no_process_and_costs_no_try(stack, undisturbed):
    job_id = half_done_region(stack)
    everything = stack.processes()
    stack.stop()
    assert stack.supervisor.returncode == 0
    assert all(map(is_gone, everything))
    stack.start()
    assert_unharmed(stack, job_id, undisturbed.fading)
    assert stack.job(job_id)["provenance"]["retries"] == 0


def test_a_killed_supervisor_takes_its_parts_along(stack):
    everything = stack.processes()
    stack.supervisor.kill()
    stack.supervisor.wait()
    eventually(lambda: all(map(is_gone, everything)), 30)
    stack.start()
    assert stack.http.get("/readyz").is_success
