"""The client class, which joins the calls of every kind of job."""

from swipt_client.calls.links import LinkCalls
from swipt_client.calls.models import ModelCalls
from swipt_client.calls.rectennas import RectennaCalls
from swipt_client.calls.signals import SignalCalls


class Client(RectennaCalls, ModelCalls, SignalCalls, LinkCalls):
    """A swiptlab server. Starting a job returns at once; reading its result waits for it.

    Keyword arguments are the request's fields, and one left out takes the server's default. A job
    or a circuit can be passed wherever the API takes its id.

    >>> lab = Client()
    >>> region = lab.region("half-wave-m13dbm", 10e-6, link={"harvester_distance_m": 10})
    >>> region.to_dataframe()
    """
