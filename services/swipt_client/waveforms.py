"""Jobs that play a signal: its harvest, a capacitor's charging, and imported recordings."""

from swipt_client.handle import Handle
from swipt_jobs.kinds.charging import ChargingJob
from swipt_jobs.kinds.recording import RecordingJob
from swipt_jobs.kinds.waveform import WaveformJob


class Recording(Handle[RecordingJob], kind="recording"):
    @property
    def signal(self) -> dict[str, str]:
        """The `signal` of a waveform or charging that plays this recording."""
        return {"type": "recording", "recording_id": self.id}


class Waveform(Handle[WaveformJob], kind="waveform"):
    """`columns()` gives the points' numbers by name, such as `power_w`."""


class Charging(Handle[ChargingJob], kind="charging"):
    """`columns()` gives the points' numbers by name. A `time_s` that is never reached is NaN."""
