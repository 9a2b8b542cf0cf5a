"""Rates the key of a shaft's end, and says what pressure the joints on such a shaft may have."""

from gearcad.findings import Check
from gearcad.formulas.mechanics import rim_force
from gearcad.formulas.shafts import EVEN_BEARING, TWO_KEY_SHARE
from gearcad.parts.shafts.step import Step
from gearcad.parts.shafts.stepped_shaft import EndKey
from gearcad.standards.materials import Material
from gearcad.standards.shafts import key_lengths, parallel_key

_KEY_STEEL, _COUPLING_STEEL = 430.0, 370.0
"""Yield strengths in MPa: of drawn key steel, and of a hub of C45."""
_SAFETY, _REVERSING = 1.8, 0.7
"""Against yield, and the share of that pressure left under reversals. Rules of thumb."""


def joint_pressure(material: Material, reversing: bool) -> float:
    """Under the torque with its shocks, in MPa. For a steel, the key may be the weaker."""
    steady = material.bearing_pressure
    if material.family == "steel":
        steady = min(material.yield_strength, _KEY_STEEL) / _SAFETY
    return steady * (_REVERSING if reversing else 1)


def end_key_checks(end: Step, torque: float, shaft: Material, reversing: bool) -> list[Check]:
    """In a steel coupling over the whole end, for a `torque` in N·m with its shocks in it."""
    keyed = EndKey.of(end)
    if not (keyed and torque):
        return []
    key = parallel_key(end.diameter)
    length = max(n for n in key_lengths() if n <= min(keyed.seat.length - 1, key.longest))
    bearing = min(length - key.width, EVEN_BEARING * end.diameter)
    bearing *= 2 * TWO_KEY_SHARE if keyed.joint.keys > 1 else 1
    pressure = rim_force(torque, end.diameter) / ((key.height - key.shaft_depth) * bearing)
    coupling = _COUPLING_STEEL / _SAFETY * (_REVERSING if reversing else 1)
    allowed, advice = min(coupling, joint_pressure(shaft, reversing)), "use a larger end_diameter"
    return [
        Check("key pressure at the end", "p = 2 K_A T / (d h l)", pressure, allowed, "MPa", advice)
    ]
