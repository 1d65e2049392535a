"""The client class, which joins the calls of every kind of job."""

from swipt_client.calls.links import LinkCalls
from swipt_client.calls.models import ModelCalls
from swipt_client.calls.rectennas import RectennaCalls
from swipt_client.calls.signals import SignalCalls


class Client(RectennaCalls, ModelCalls, SignalCalls, LinkCalls):
    """A swiptlab server. Starting a job returns at once; reading its result waits for it.

    Keyword arguments are the request's fields, and one left out takes the server's default. A job
    or a circuit can be passed wherever the API takes its id.

    >>> sweep = Client().sweep("half-wave-m13dbm", inputs_dbm=[-20, -13])
    >>> sweep.to_dataframe()["output_v"].round(2).tolist()
    [0.17, 0.5]
    """
