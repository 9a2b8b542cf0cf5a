"""The power that gears lose: in their mesh, in their bearings, and by churning the oil.

Source: ISO/TR 14179 parts 1 and 2, through public programs that cite them. Lengths are in mm,
forces in N and speeds in m/s or rpm.
"""

import math

LEAST_LINE_LOAD = 150.0
"""In N/mm. The formulas for friction take a lighter load as this."""
FASTEST = 50.0
"""In m/s. They take a higher speed as this."""

_MOST_FRICTION = 0.1
"""That of flanks with no film. The formula has no bound at low speed."""
_BEARING_FRICTION = 0.0018
"""Of tapered rollers, which is the most among the usual bearings."""


def loss_factor(teeth: tuple[float, float], beta_b: float, ratios: tuple[float, float]) -> float:
    """H_V = π (1/z_1 + 1/z_2) (1 - ε_1 - ε_2 + ε_1² + ε_2²) / cos β_b, for ε_α of 1 to 2.

    `ratios` are the two addendum contact ratios. A ring's tooth count is negative. A mesh loses
    the share μ H_V of its power.
    """
    sliding = 1 - sum(ratios) + ratios[0] ** 2 + ratios[1] ** 2
    return math.pi * abs(1 / teeth[0] + 1 / teeth[1]) / math.cos(beta_b) * sliding


def mesh_friction(
    line_load: float, sum_velocity: float, radius: float, viscosity: float, roughness: float
) -> float:
    """μ = 0.048 (w / (v_Σ ρ_C))^0.2 η^-0.05 Ra^0.25, after Schlenk, for mineral oil from 1 m/s.

    w is F_bt / b in N/mm, ρ_C the relative radius at the pitch point, η in mPa·s and Ra in μm.
    """
    severity = line_load / (sum_velocity * radius)
    return float(min(0.048 * severity**0.2 * viscosity**-0.05 * roughness**0.25, _MOST_FRICTION))


def bearing_loss(force: float, bore: float, speed: float) -> float:
    """P = M ω in kW, with M = μ F d / 2 in N·mm. It holds near a tenth of the dynamic rating."""
    return _BEARING_FRICTION * force * bore / 2 * math.pi * speed / 30e6


def churning_loss(
    diameter: float,
    width: float,
    module: float,
    helix: float,
    speed: float,
    viscosity: float,
    dip: float,
) -> float:
    """P = f_g ν n³ (1.474 D^5.7 + 7.37 D^4.7 b R_f / √tan β) / 2·10²⁵ in kW, of a gear in a bath.

    D is the tip diameter, f_g = dip / D, R_f = 7.93 - 4.648 / m_t, and β counts as 10° or more.
    ν is in mm²/s. No worked example was at hand to test it on.
    """
    teeth = max(7.93 - 4.648 / module, 0) / math.sqrt(math.tan(max(helix, math.radians(10))))
    drag = 1.474 * diameter**5.7 + 7.37 * diameter**4.7 * width * teeth
    return float(min(dip / diameter, 1) * viscosity * speed**3 * drag / 2e25)
