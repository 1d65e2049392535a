"""The signals that a user can describe. Each is periodic."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from swipt_core.schema import Name, Seed, Spec

MAX_TONES = 1024
MAX_OPTIMIZED_TONES = 64
MAX_SYMBOLS = 2**18

Design = Literal["uniform", "strongest", "matched", "optimized"]
Rate = Annotated[float, Field(ge=1e-3, le=1e11)]
_Gain = Annotated[float, Field(ge=-1e6, le=1e6)]
_ComplexGain = Annotated[list[_Gain], Field(min_length=2, max_length=2)]


class Tones(Spec):
    """Evenly spaced tones, centred on the carrier. Lists go from the lowest tone up."""

    type: Literal["tones"] = "tones"
    """Selects this signal."""
    count: int = Field(ge=1, le=MAX_TONES)
    """The number of tones."""
    spacing_hz: Rate
    """The spacing between neighbouring tones, in Hz."""
    phases: Literal["equal", "newman"] | list[_Gain] = "equal"
    """`equal`, Newman's πn²/count for a low peak, or each tone's phase in radians."""
    amplitudes: list[Annotated[float, Field(ge=0, le=1e6)]] | None = None
    """Each tone's amplitude, on any scale: only the ratios count. Equal if left out."""
    channel: list[_ComplexGain | _Gain] | None = None
    """Each tone's amplitude gain, as [re, im] or a real number. It acts after `inputs_dbm`, which
    is then the power that a gain of one would bring."""
    design: Design | None = None
    """Chooses amplitudes and phases: `uniform` (equal, whatever the channel), `strongest` (all
    power on the best tone), `matched` (the scaled matched filter) or `optimized` (on the harvester
    itself, separately at each input)."""
    matched_exponent: float = Field(3.0, ge=0, le=20)
    """The scaled matched filter's amplitudes are the channel's to this power."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for name in ("phases", "amplitudes", "channel"):
            values = getattr(self, name)
            if isinstance(values, list) and len(values) != self.count:
                raise ValueError(f"{name} has {len(values)} entries for {self.count} tones")
        if self.design and (self.amplitudes is not None or self.phases != "equal"):
            raise ValueError("a design chooses amplitudes and phases: remove them, or the design")
        if self.design == "optimized" and self.count > MAX_OPTIMIZED_TONES:
            raise ValueError(f"at most {MAX_OPTIMIZED_TONES} tones can be optimized: lower count")
        return self


class Symbols(Spec):
    """Random symbols of a constellation, each point in proportion to its probability."""

    type: Literal["symbols"] = "symbols"
    """Selects this signal."""
    family: Literal["qam", "psk"] | None = None
    """A standard constellation, with `order`."""
    order: int | None = Field(None, ge=2, le=1024)
    """The number of points."""
    constellation_id: Name | None = None
    """A constellation job that has succeeded, in place of `family` and `order`."""
    symbol_rate_hz: Rate
    """Symbols per second."""
    rolloff: float | None = Field(None, ge=0, le=1)
    """The roll-off factor of root-raised-cosine pulses. Null gives rectangular pulses."""
    symbols: int | None = Field(None, ge=16, le=MAX_SYMBOLS)
    """How many symbols pass before the signal repeats: 262,138 rectangular or 16,384 shaped
    pulses if left out."""
    seed: Seed = 0
    """Fixes the order of the symbols."""

    @model_validator(mode="after")
    def _has_one_constellation(self) -> Self:
        standard = [self.family is not None, self.order is not None]
        if standard != [self.constellation_id is None] * 2:
            raise ValueError("give either family and order, or constellation_id")
        return self


class Ofdm(Spec):
    """Random QAM symbols on subcarriers that are centred on the carrier."""

    type: Literal["ofdm"] = "ofdm"
    """Selects this signal."""
    subcarriers: int = Field(ge=1, le=8192)
    """The number of subcarriers, all in use."""
    spacing_hz: Rate
    """The spacing between neighbouring subcarriers, in Hz."""
    order: int = Field(4, ge=2, le=1024)
    """The order of each subcarrier's QAM; 2 gives BPSK."""
    cyclic_prefix: float = Field(0.0, ge=0, le=1)
    """The prefix's length, as a fraction of 1/`spacing_hz`."""
    symbols: int | None = Field(None, ge=1, le=MAX_SYMBOLS)
    """How many OFDM symbols pass before the signal repeats: enough for 32,768 QAM symbols if left
    out."""
    seed: Seed = 0
    """Fixes the data."""

    @model_validator(mode="after")
    def _is_short_enough(self) -> Self:
        if (self.symbols or 1) * self.subcarriers > MAX_SYMBOLS:
            raise ValueError(f"symbols × subcarriers may be at most {MAX_SYMBOLS:,}: lower symbols")
        return self


class Recorded(Spec):
    """Imported IQ samples, played in a loop around the carrier."""

    type: Literal["recording"] = "recording"
    """Selects this signal."""
    recording_id: Name
    """From `POST /v1/recordings/import`."""


Signal = Annotated[Tones | Symbols | Ofdm | Recorded, Field(discriminator="type")]
