"""Torsion of round shafts, and the pressure in the joints on them.

Source: the classic handbook for torsion and keys, and DIN 7190's thick cylinders for press fits.
All of it is elastic, and for a steady torque. Units are mm, N, N·m and MPa.
"""

import math
from dataclasses import dataclass

GEAR_SHAFT_STRESS = 14.0
"""The handbook's torsion stress, in MPa: low enough to stand in for bending that is not known."""
KEYED_STRESS, UNKEYED_STRESS = 20.0, 40.0
"""The same for tempered steel, at a keyway and away from one. They are rules of thumb."""

EVEN_BEARING = 1.3
"""A key bears evenly over at most this many shaft diameters (DIN 6892)."""

TWO_KEY_SHARE = 0.75
"""Each of two keys, or each tooth of a spline, counts for this much."""


def section_modulus(diameter: float, hollow: float = 0.0) -> float:
    """W = π (D⁴ - d⁴) / (16 D), in mm³, where `hollow` is d/D."""
    return math.pi * diameter**3 * (1 - hollow**4) / 16


def torsion_stress(torque: float, diameter: float, hollow: float = 0.0) -> float:
    """τ = T / W at the surface, away from any notch."""
    return 1000 * torque / section_modulus(diameter, hollow)


def shaft_diameter(torque: float, stress: float, hollow: float = 0.0) -> float:
    """D = ∛(16 T / (π τ (1 - (d/D)⁴))), at which `torque` causes `stress`.

    >>> round(shaft_diameter(8000, 50), 1)
    93.4
    """
    return math.cbrt(torsion_stress(torque, 1.0, hollow) / stress)


def bearing_length(force: float, height: float, pressure: float) -> float:
    """l = F / (h p), over which a key's flank must bear, if it bears evenly."""
    return force / (height * pressure)


@dataclass(frozen=True)
class Elastic:
    """Young's modulus in MPa, and Poisson's ratio."""

    modulus: float
    poisson: float


@dataclass(frozen=True)
class PressFit:
    """A hub of `outer` diameter on a shaft of `diameter`, as thick cylinders after DIN 7190."""

    diameter: float
    outer: float
    hub: Elastic
    shaft: Elastic
    hollow: float = 0.0

    @property
    def compliance(self) -> float:
        """K = (E_A/E_I) ((1 + Q_I²)/(1 - Q_I²) - ν_I) + (1 + Q_A²)/(1 - Q_A²) + ν_A."""
        q_a, q_i = self.diameter / self.outer, self.hollow
        shaft = (1 + q_i**2) / (1 - q_i**2) - self.shaft.poisson
        hub = (1 + q_a**2) / (1 - q_a**2) + self.hub.poisson
        return self.hub.modulus / self.shaft.modulus * shaft + hub

    def pressure(self, interference: float, roughness: float) -> float:
        """p = E_A (U - 0.4 ΣRz) / (D K), with both in mm. The 0.4 is of the 2017 edition."""
        effective = max(interference - 0.4 * roughness, 0)
        return self.hub.modulus * effective / (self.diameter * self.compliance)


def slip_torque(diameter: float, length: float, friction: float, pressure: float) -> float:
    """T = (π/2) D² l μ p, at which a fit of even pressure slips."""
    return math.pi / 2 * diameter**2 * length * friction * pressure / 1000


def ring_stress(pressure: float, diameter_ratio: float) -> float:
    """The stress to compare with yield in a ring of diameter ratio Q < 1: √3 p / (1 - Q²)."""
    return math.sqrt(3) * pressure / (1 - diameter_ratio**2)


def shrink_temperature(diameter: float, interference: float, expansion: float) -> float:
    """Δϑ = (U + D / 1000) / (α D), in K: the hub then slides on with a thousandth to spare."""
    return (interference + 0.001 * diameter) / (expansion * diameter)
