"""ISO 6336-3, method B: the nominal root stress, and the stress at which a tooth breaks."""

import math
from typing import Annotated

import numpy as np

from gearcad.figures import Figures, Inline
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.iso6336.mesh import Mesh, RatedGear, on_life_curve
from gearcad.formulas.iso6336.tooth_form import ToothForm, tooth_form
from gearcad.inputs.values import Length, Number, Stress

SOLID_RIM, THINNEST_RIM = 1.2, 0.5
"""In tooth depths: the rim that counts as solid, and the one to which Y_B reaches."""

SOLID_RING, THINNEST_RING = 3.5, 1.75
"""The same for a ring, in modules."""

REVERSED_BENDING = 0.7
"""Y_M: the share of its strength that is left to a tooth loaded on both flanks."""

TEST_GEAR_NOTCH = 2.0
"""Y_ST, the stress correction factor of the gears on which σ_Flim was measured."""


class RootStrength(Figures):
    """Of one gear."""

    sigma_Flim: Annotated[Stress, "endurance limit, root"]
    Y_NT: Annotated[Number, "life factor, root"]
    Y_deltarelT: Annotated[Number, "notch sensitivity factor"]
    Y_RrelT: Annotated[Number, "roughness factor, root"]
    Y_X: Annotated[Number, "size factor"]
    Y_M: Annotated[Number, "reversed bending factor"]
    sigma_FG: Annotated[Stress, "root stress limit"]


class ToothRoot(Figures):
    """Of one gear. A solid one has no rim thickness."""

    form: Inline[ToothForm]
    s_R: Annotated[Length | None, "rim thickness"]
    Y_B: Annotated[Number, "rim thickness factor"]
    sigma_F0: Annotated[Stress, "nominal root stress"]
    strength: Inline[RootStrength]


class RootFactors(Figures):
    """The factors of part 3."""

    f_epsilon: Annotated[Number, "load distribution factor"]
    Y_beta: Annotated[Number, "helix factor, root"]
    Y_DT: Annotated[Number, "deep tooth factor"]
    teeth: Inline[tuple[ToothRoot, ...]]


def root_factors(mesh: Mesh, conditions: Conditions) -> RootFactors:
    """With σ_F0 = F_t / (b m) Y_F Y_S Y_β Y_B Y_DT, loaded at the outer point of single contact.

    The 2019 edition divides Y_β by cos³β, and brings in f_ε.
    """
    system = mesh.system
    epsilon_n = mesh.epsilon_alpha / math.cos(system.beta_b) ** 2
    y_beta, f_epsilon = helix_factor(mesh), 1.0
    if conditions.edition == 2019:
        y_beta /= math.cos(system.beta) ** 3
        f_epsilon = _load_distribution(epsilon_n, min(mesh.epsilon_beta, 1))
    y_dt = _deep_tooth_factor(epsilon_n, conditions.accuracy_grade)
    unit_stress = mesh.force / (mesh.width * system.module)

    def tooth(index: int) -> ToothRoot:
        gear = mesh.gears[index]
        form = tooth_form(system, gear, max(epsilon_n - 1, 0), f_epsilon)
        rim = min(conditions.rim_thickness or math.inf, gear.rim)
        y_b = rim_factor(rim, gear.depth) if gear.teeth > 0 else ring_factor(rim, system.module)
        return ToothRoot(
            form=form,
            s_R=rim if rim < math.inf else None,
            Y_B=y_b,
            sigma_F0=unit_stress * form.Y_F * form.Y_S * y_beta * y_b * y_dt,
            strength=_strength(mesh, conditions, index, form.q_s),
        )

    return RootFactors(f_epsilon=f_epsilon, Y_beta=y_beta, Y_DT=y_dt, teeth=(tooth(0), tooth(1)))


def helix_factor(mesh: Mesh) -> float:
    """Y_β = 1 - ε_β β / 120°, with ε_β up to 1 and β up to 30°."""
    return 1 - min(mesh.epsilon_beta, 1) * min(abs(math.degrees(mesh.system.beta)), 30) / 120


def rim_factor(rim: float, depth: float) -> float:
    """Y_B = 1.6 ln(2.242 h / s_R), for an external gear's rim of 0.5 to 1.2 tooth depths h.

    >>> round(rim_factor(rim=4.5, depth=9), 2)
    2.4
    """
    return 1.0 if rim / depth >= SOLID_RIM - 1e-9 else 1.6 * math.log(2.242 * depth / rim)


def ring_factor(rim: float, module: float) -> float:
    """Y_B = 1.15 ln(8.324 m / s_R), for a ring's rim of 1.75 to 3.5 modules."""
    return 1.0 if rim / module >= SOLID_RING - 1e-9 else 1.15 * math.log(8.324 * module / rim)


def _load_distribution(epsilon_n: float, overlap: float) -> float:
    """f_ε = √((1 - ε_β) k + ε_β / ε_αn), with k = 1, or ½ from ε_αn = 2. Such spur gears: 0.7."""
    if epsilon_n < 2:
        return math.sqrt(1 - overlap + overlap / epsilon_n)
    return math.sqrt((1 - overlap) / 2 + overlap / epsilon_n) if overlap else 0.7


def _deep_tooth_factor(epsilon_n: float, grade: int) -> float:
    """Y_DT = 2.366 - 0.666 ε_αn, down to 0.7, for class 4 or finer and ε_αn over 2.05."""
    return max(2.366 - 0.666 * epsilon_n, 0.7) if grade <= 4 and epsilon_n > 2.05 else 1.0


def _strength(mesh: Mesh, conditions: Conditions, index: int, notch: float) -> RootStrength:
    """σ_FG = σ_Flim Y_ST Y_NT Y_δrelT Y_RrelT Y_X Y_M, with the factors of the endurance limit.

    Y_δrelT = (1 + √(0.2 ρ' (1 + 2 q_s))) / (1 + √(1.2 ρ')).
    """
    gear = mesh.gears[index]
    layer = _slip_layer(gear)
    y_delta = (1 + math.sqrt(0.2 * layer * (1 + 2 * abs(notch)))) / (1 + math.sqrt(1.2 * layer))
    y_nt = on_life_curve(mesh.cycles(index, conditions), _life_curve(gear))
    y_r = _roughness_factor(gear, conditions.root_roughness[index])
    y_x = _size_factor(gear, mesh.system.module)
    y_m = REVERSED_BENDING if conditions.reversed_bending[index] else 1.0
    return RootStrength(
        sigma_Flim=gear.root_limit,
        Y_NT=y_nt,
        Y_deltarelT=y_delta,
        Y_RrelT=y_r,
        Y_X=y_x,
        Y_M=y_m,
        sigma_FG=TEST_GEAR_NOTCH * gear.root_limit * y_nt * y_delta * y_r * y_x * y_m,
    )


def _slip_layer(gear: RatedGear) -> float:
    """ρ', in mm, from the standard's table: for soft steels, by the yield strength in MPa."""
    strength = gear.material.yield_strength
    if gear.treatment == "structural":
        return float(np.interp(strength, [300, 400], [0.0833, 0.0445]))
    if gear.treatment == "through":
        return float(np.interp(strength, [500, 600, 800, 1000], [0.0281, 0.0194, 0.0064, 0.0014]))
    return 0.3124 if gear.treatment == "iron" else 0.003


def _life_curve(gear: RatedGear) -> dict[float, float]:
    """The standard's points of Y_NT by load cycles."""
    if gear.is_soft_steel:
        static = {1e4: 2.5}
    else:  # No static point is known for nitrided roots, so they get no credit for a short life.
        static = {1e3: {"surface": 2.5, "iron": 1.6}.get(gear.treatment, 1.0)}
    return static | {3e6: 1.0, 1e10: 0.85}


def _roughness_factor(gear: RatedGear, rz: float) -> float:
    """Y_RrelT = 1.674 - 0.529 (Rz + 1)^0.1, or in structural steel 5.306 - 4.203 (Rz + 1)^0.01.

    Both are 1 at about 10 μm, and level below 1 μm.
    """
    if gear.treatment == "structural":
        return float(5.306 - 4.203 * (max(rz, 1) + 1) ** 0.01)
    return float(1.674 - 0.529 * (rz + 1) ** 0.1) if rz >= 1 else 1.12


def _size_factor(gear: RatedGear, module: float) -> float:
    """Y_X is 1 up to module 5, and then falls in a straight line to a floor, by material."""
    if gear.treatment == "iron":
        return min(max(1.075 - 0.015 * module, 0.7), 1.0)
    if gear.is_soft_steel:
        return min(max(1.03 - 0.006 * module, 0.85), 1.0)
    return min(max(1.05 - 0.01 * module, 0.8), 1.0)
