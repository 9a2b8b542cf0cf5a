"""The loaded pair that ISO 6336 rates."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.formulas.involute import ToothSystem
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.mechanics import rim_force, rim_speed
from gearcad.standards.materials import Material, iso_limits

RACK_TEETH = 100_000
"""A rack counts as a wheel with so many teeth."""


@dataclass(frozen=True)
class RatedGear:
    """One gear. `dedendum`, `tool_radius` and the residual `protuberance` are in modules.

    A ring has a negative number of `teeth`, and its shifts are positive toward its tips.
    """

    teeth: float
    shift: float
    generating_shift: float
    tip_diameter: float
    root_diameter: float
    dedendum: float
    tool_radius: float
    protuberance: float
    material: Material
    rim: float = math.inf
    """s_R: the metal between the roots and the nearest hole, in mm."""
    size: float | None = None
    """The diameter that sets its tolerances, where it only stands for the real gear."""

    @property
    def depth(self) -> float:
        """h = (d_a - d_f) / 2."""
        return abs(self.tip_diameter - self.root_diameter) / 2

    @cached_property
    def treatment(self) -> str:
        """structural, through, surface, nitrided, nitrocarburized or iron."""
        return str(self.material.treatment)

    @property
    def is_soft_steel(self) -> bool:
        """Whether it is a structural or a through-hardened steel."""
        return self.treatment in ("structural", "through")

    @cached_property
    def contact_limit(self) -> float:
        """σ_Hlim, in MPa."""
        return self.material.contact_limit or self._limit("contact")

    @cached_property
    def root_limit(self) -> float:
        """σ_Flim, in MPa."""
        return self.material.root_limit or self._limit("root")

    def _limit(self, kind: str) -> float:
        """σ = A x + B of ISO 6336-5 table 1. A hardness x above its class earns nothing more."""
        row = iso_limits(self.material)
        highest = row.get(f"{kind}_hardness_max") or row["hardness_max"] or math.inf
        hardness = min(self.material.hardness, highest)
        return float(row[f"{kind}_slope"] * hardness + row[f"{kind}_base"])


@dataclass(frozen=True)
class Mesh:
    """A loaded pair. `torque` and `speed` are the pinion's, and all of `width` carries load."""

    system: ToothSystem
    gears: tuple[RatedGear, RatedGear]
    alpha_wt: float
    epsilon_alpha: float
    width: float
    torque: float
    speed: float
    life: float
    helices: int = 1
    """2 on a herringbone."""
    turns: tuple[float, float] | None = None
    """Of each real gear in a minute, where the two only stand for them. A rack's are strokes."""
    crowning: float = 0.0
    """C_β of both together, in μm. With any, it takes the place of `helix_modification`."""
    least_face_load: float = 1.0
    """The K_Hβ that the mounting causes, however good the teeth are."""
    pinion_drives: bool = True
    pinion_idles: bool = False
    """Whether the pinion has a second mate on its other flanks, as an idler or a planet has."""
    jet: bool = False
    """Whether the oil is sprayed on."""

    @property
    def epsilon_beta(self) -> float:
        """The overlap ratio of one helix."""
        return self.system.overlap_ratio(self.width / self.helices)

    @property
    def epsilon_gamma(self) -> float:
        """ε_γ = ε_α + ε_β."""
        return self.epsilon_alpha + self.epsilon_beta

    @property
    def u(self) -> float:
        """u = z_2 / z_1, which is negative with a ring."""
        return self.gears[1].teeth / self.gears[0].teeth

    @property
    def d_1(self) -> float:
        """The pinion's reference diameter."""
        return self.system.diameter(self.gears[0].teeth)

    @property
    def force(self) -> float:
        """F_t, at the reference circle and not the working one."""
        return rim_force(self.torque, self.d_1)

    @property
    def velocity(self) -> float:
        """v, at the reference circle."""
        return rim_speed(self.d_1, self.speed)

    @property
    def center_distance(self) -> float:
        """a, which is negative with a ring."""
        base = self.system.base_diameter(self.gears[0].teeth + self.gears[1].teeth)
        return base / (2 * math.cos(self.alpha_wt))

    @property
    def relative_radius(self) -> float:
        """ρ_red = ρ_1 ρ_2 / (ρ_1 + ρ_2) at the pitch point, with ρ = d_b tan α_wt / 2."""
        pinion = self.system.base_diameter(self.gears[0].teeth) / 2 * math.tan(self.alpha_wt)
        return pinion * self.u / (1 + self.u)

    @property
    def normal_radius(self) -> float:
        """ρ_C = ρ_red / cos β_b, the same in the normal section."""
        return self.relative_radius / math.cos(self.system.beta_b)

    def tip_slope(self, gear: RatedGear) -> float:
        """tan α_a."""
        base = abs(self.system.base_diameter(gear.teeth))
        return 2 * self.system.roll(gear.teeth, gear.tip_diameter) / base

    @property
    def addendum_ratios(self) -> tuple[float, float]:
        """ε_i = z_i (tan α_ai - tan α_wt) / 2π: the contact ratio on each gear's addendum."""
        pinion, wheel = (
            gear.teeth * (self.tip_slope(gear) - math.tan(self.alpha_wt)) / math.tau
            for gear in self.gears
        )
        return pinion or 1e-9, wheel

    def sum_velocity(self, velocity: float) -> float:
        """v_Σ = 2 v tan α_wt cos α_t: how fast both flanks together roll over the pitch point."""
        return 2 * velocity * math.tan(self.alpha_wt) * math.cos(self.system.alpha_t)

    @property
    def z_epsilon(self) -> float:
        """Z_ε = √((4 - ε_α) (1 - ε_β) / 3 + ε_β / ε_α), with ε_β up to 1 and ε_α up to 3."""
        overlap = min(self.epsilon_beta, 1)
        spur_share = max(4 - self.epsilon_alpha, 1) * (1 - overlap) / 3
        return math.sqrt(spur_share + overlap / self.epsilon_alpha)

    def cycles(self, index: int, conditions: Conditions) -> float:
        """N_L = 60 n L × the meshes in a turn, of the pinion (0) or the wheel (1)."""
        turns = self.turns or (self.speed, self.speed / abs(self.u))
        return 60 * turns[index] * self.life * conditions.contacts_per_turn[index]


def on_life_curve(cycles: float, points: dict[float, float]) -> float:
    """A factor at so many cycles: straight lines on log-log axes, level outside the points."""
    logs = np.interp(np.log(cycles), np.log(list(points)), np.log(list(points.values())))
    return float(np.exp(logs))
