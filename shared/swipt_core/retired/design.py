"""Names that have left the modules for antennas and for the check of harmonic balance."""


def impedance_off_carrier_ohm(impedance_ohm: complex, carrier_ratio: float) -> complex:
    """The impedance of `antenna_source`'s elements at that multiple of their carrier."""
    if impedance_ohm.imag >= 0:
        return complex(impedance_ohm.real, impedance_ohm.imag * carrier_ratio)
    admittance_s = 1 / impedance_ohm
    return 1 / complex(admittance_s.real, admittance_s.imag * carrier_ratio)
