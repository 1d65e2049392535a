"""Ways to catch a job half done, and to disturb the containers under it."""

import json
from contextlib import contextmanager

from benchmarks.stack import eventually, without_timings
from tests.compose.deployment import docker, inspect, run, soon
from tests.faults import jobs

# Long enough that it is still running when the workers have been paused.
FADING = jobs.FADING | {"fading": {"realizations": 600}}

# A wrong hardware address in the container's own ARP table makes its packets to a peer vanish,
# with no reset and no ICMP error. The image has no program for that, so this calls the kernel.
_MISLEAD_ARP = """
import fcntl, socket, struct, sys
request = {"cut": 0x8955, "mend": 0x8953}[sys.argv[1]]  # SIOCSARP, SIOCDARP
ETHERNET, COMPLETE_AND_PERMANENT, NOBODY = 1, 6, bytes.fromhex("02005e000001")
for peer in map(socket.inet_aton, sys.argv[2:]):
    entry = (socket.AF_INET, peer, ETHERNET, NOBODY, COMPLETE_AND_PERMANENT)
    fcntl.ioctl(socket.socket(), request, struct.pack("H2x4s8xH6s8xi32x", *entry))
"""
_HOLDERS = (
    "SELECT split_part(worker, ':', 1) FROM units WHERE state = 'leased' AND task IS NOT NULL"
)


def address(container):
    (network,) = inspect(container)["NetworkSettings"]["Networks"].values()
    return network["IPAddress"]


def log(container):
    lines = run("docker", "logs", container).stderr.splitlines()
    return [json.loads(line) for line in lines if line.startswith('{"')]


def count_logged(container, words):
    return sum(words in line["message"] for line in log(container))


def resume(containers):
    if paused := [each for each in containers if inspect(each)["State"]["Paused"]]:
        docker("unpause", *paused)


@contextmanager
def in_mid_job(lab):
    """Gives a job and a worker that is computing a part of it.

    The workers are paused meanwhile, so the fault falls in mid-job however fast the machine is.
    """
    workers = lab.containers("worker")
    job_id = lab.submit("regions", **FADING)
    eventually(lambda: lab.job(job_id)["progress"]["fraction"] > 0.1, 300)
    try:
        while True:
            docker("pause", *workers)
            job = lab.job(job_id)
            assert job["status"] == "running", "the job ended before it could be disturbed"
            if holders := lab.query(_HOLDERS):
                break
            resume(workers)
        yield job_id, next(each for each in workers if each.startswith(holders[0]))
    finally:
        resume(lab.containers("worker"))


def assert_unharmed(lab, job_id, expected):
    """Returns how often a unit of the job was tried again."""
    assert without_timings(lab.result(job_id)) == expected
    retries = lab.job(job_id)["provenance"]["retries"]
    assert lab.query("SELECT id FROM units WHERE state <> 'done'") == []
    lab.forget(job_id)
    return retries


def assert_all_work(lab, expected, workers=3):
    """Each worker takes work from the broker again, and stores its result."""
    lab.wait_for(workers)
    before = {each: count_logged(each, "unit stored") for each in lab.containers("worker")}
    assert len(before) == workers

    def all_have_stored():
        assert assert_unharmed(lab, lab.submit("regions", **FADING), expected) == 0
        return all(count_logged(each, "unit stored") > count for each, count in before.items())

    soon(all_have_stored)


def set_link(lab, action, server, clients):
    """`cut` or `mend`, in both directions, between one container and some others."""
    for container, peers in [(server, clients), *((client, [server]) for client in clients)]:
        inside = ("--network", f"container:{container}", "--user", "0", "--cap-add", "NET_ADMIN")
        program = ("python", "-c", _MISLEAD_ARP, action, *map(address, peers))
        lab.run_beside("--rm", *inside, lab.image, *program)


@contextmanager
def address_taken(lab, wanted):
    """Other containers fill the network's free addresses, up to this one."""
    squatters = []
    try:
        while not squatters or address(squatters[-1]) != wanted:
            assert len(squatters) < 20, f"no container was given {wanted}"
            waiting = (lab.image, "sleep", "infinity")
            squatters.append(lab.run_beside("--detach", "--network", lab.network, *waiting))
        yield
    finally:
        docker("rm", "--force", *squatters)
