"""One loaded mesh, as the ratings see it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from gearcad.figures import Figures
from gearcad.formulas.involute import ToothSystem
from gearcad.formulas.iso6336 import Mesh, RatedGear
from gearcad.formulas.mechanics import rim_speed, torque_of
from gearcad.inputs.values import Power
from gearcad.kernel.hobbing import RackTooth
from gearcad.parts.gears.gear import Gear
from gearcad.standards.materials import Material

GREASE, BATH, JET = "grease", "oil bath", "oil jet"


@dataclass(frozen=True)
class Oil:
    """How a stage is lubricated, and the ISO VG number of its oil or of its grease's."""

    lubrication: str
    grade: float


@dataclass(frozen=True)
class Service:
    """How a stage runs: for so many hours, in air of so many °C, and under what shocks."""

    life: float
    temperature: float
    oil: Oil
    application_factor: float = 1.0
    peak_factor: float | None = None
    reversing: bool = False


@dataclass(frozen=True)
class Flank:
    """One side of a mesh. A ring has a negative number of `teeth`, and a rack an infinite one."""

    teeth: float
    tooth: RatedGear
    loads_per_minute: float
    meshes: int = 1
    """How many of those loads come in one turn."""
    reversed: bool = False
    """Whether each turn loads its teeth on both sides, as an idler's are."""
    gear: Gear | None = None
    """The part itself, if it is a cylindrical gear or a ring."""
    roughness: float | None = None
    """Rz in μm, where it is known how the flank is finished."""

    @property
    def material(self) -> Material:
        """What it is made of."""
        return self.tooth.material


class PinionShaft(NamedTuple):
    """How a shaft holds a gear of the reference diameter `gear`, as ISO 6336-1 needs to know."""

    span: float
    offset: float
    """From the middle of the span, or for an overhung gear from its bearing."""
    diameter: float
    layout: str
    gear: float
    is_cut_in: bool

    def conditions(self, gear: float) -> dict[str, float | str]:
        """Under a gear of another size, a shaft that it is cut into keeps its proportion."""
        return {
            "bearing_span": self.span,
            "pinion_offset": self.offset,
            "shaft_diameter": self.diameter * (gear / self.gear if self.is_cut_in else 1),
            "shaft_layout": self.layout,
        }


@dataclass(frozen=True)
class Contact:
    """A mesh that takes a `share` of the stage's power, with the pinion rolling at `speed`."""

    system: ToothSystem
    width: float
    pinion: Flank
    wheel: Flank
    speed: float
    contact_ratio: float
    working_angle: float
    pinion_drives: bool = True
    share: float = 1.0
    repeats: float = 1.0
    """How many times that share rolls through this mesh and those like it."""
    herringbone: bool = False
    least_face_load: float = 1.0
    """The K_Hβ that its mounting causes, however good the teeth are."""
    shaft: PinionShaft | None = None

    @property
    def flanks(self) -> tuple[Flank, Flank]:
        """The pinion's and the wheel's."""
        return self.pinion, self.wheel

    @property
    def u(self) -> float:
        """The wheel's teeth over the pinion's."""
        return self.wheel.teeth / self.pinion.teeth

    @property
    def velocity(self) -> float:
        """At the reference circle, in m/s."""
        return rim_speed(self.system.diameter(self.pinion.teeth), self.speed)

    @property
    def torque_per_kw(self) -> float:
        """The pinion's torque in this mesh, in N·m for each kW that the stage takes in."""
        return torque_of(self.share, self.speed)

    @property
    def has_plastic(self) -> bool:
        """Whether either gear is rated by VDI 2736."""
        return any(flank.material.is_plastic for flank in self.flanks)

    @property
    def is_ferrous(self) -> bool:
        """Whether both gears are of steel or iron."""
        return all(flank.material.is_ferrous for flank in self.flanks)

    @property
    def is_external_pair(self) -> bool:
        """Whether it has no ring, rack or bevel gear."""
        return all(flank.gear and not flank.gear.internal for flank in self.flanks)

    @property
    def crowning(self) -> float:
        """How far the two flanks together fall back at the ends of the contact, in μm."""
        gears = filter(None, (flank.gear for flank in self.flanks))
        return 1000 * sum(g.crowning * (self.width / g.face.loaded_width) ** 2 for g in gears)

    @property
    def tip_relief(self) -> float:
        """At the end of the path of contact that has less, in μm."""
        return 1000 * min(flank.gear.relief if flank.gear else 0.0 for flank in self.flanks)

    def mesh(self, power: float, service: Service) -> Mesh:
        """For the formulas, at an input power of the stage."""
        pinion, wheel = (flank.loads_per_minute / flank.meshes for flank in self.flanks)
        return Mesh(
            self.system,
            (self.pinion.tooth, self.wheel.tooth),
            alpha_wt=self.working_angle,
            epsilon_alpha=self.contact_ratio,
            width=self.width,
            torque=self.torque_per_kw * power,
            speed=self.speed,
            life=service.life,
            helices=1 + self.herringbone,
            turns=(pinion, wheel),
            least_face_load=self.least_face_load,
            pinion_drives=self.pinion_drives,
            pinion_idles=self.pinion.reversed,
            jet=service.oil.lubrication == JET,
        )


class Capacity(Figures):
    """The input power that each criterion allows, where it applies."""

    wear: Power | None
    bending: Power | None
    heat: Power | None

    @property
    def limits(self) -> dict[str, float]:
        """Those that apply, by name."""
        powers = {"wear": self.wear, "bending": self.bending, "heat": self.heat}
        return {name: power for name, power in powers.items() if power}


def rated_gear(gear: Gear, material: Material, shaft_hole: float = 0.0) -> RatedGear:
    """The standard takes the root circle at the nominal shift, and thinning only in the fillet."""
    cutter, side = gear.cutter, gear.side
    dedendum = side * cutter.dedendum - gear.shift
    return RatedGear(
        teeth=side * gear.teeth,
        shift=side * gear.shift,
        generating_shift=side * (gear.cut.shift if gear.scale == 1 else gear.shift),
        tip_diameter=gear.tip_diameter,
        root_diameter=gear.reference_diameter - 2 * gear.module * dedendum,
        dedendum=cutter.dedendum,
        tool_radius=gear.cut.tool_radius / gear.module,
        protuberance=cutter.protuberance - cutter.grinding_stock,
        material=material,
        rim=_rim_thickness(gear, shaft_hole),
    )


def _rim_thickness(gear: Gear, shaft_hole: float) -> float:
    """The metal behind a finished gear's roots, whatever has taken the rest.

    That may be a keyway, a web, bolt holes, or the hole through a shaft that it is cut into.
    """
    if gear.internal:
        holes = gear.bolt_circle and gear.bolt_circle - (gear.bolt_diameter or 0)
        return max(((holes or gear.outer_diameter) - gear.root_diameter) / 2, 0.01)
    hollow = max(gear.farthest_hole, shaft_hole / 2)
    return max(gear.rim.core - hollow, 0.01) if hollow else math.inf


def virtual_gear(
    system: ToothSystem,
    teeth: float,
    shift: float,
    addendum: float,
    tool: RackTooth,
    material: Material,
    size: float,
) -> RatedGear:
    """A solid gear that stands for a rack or a bevel gear, whose tolerances are those of `size`."""
    dedendum, radius = tool.depth / tool.module, tool.tip_radius / tool.module
    tip, root = (
        system.diameter(teeth) + 2 * system.module * (shift + height)
        for height in (addendum, -dedendum)
    )
    return RatedGear(teeth, shift, shift, tip, root, dedendum, radius, 0.0, material, size=size)
