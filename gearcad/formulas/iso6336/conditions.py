"""The conditions of a rating: all that ISO 6336 needs beside the gears and their load."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from gearcad.errors import GearcadError
from gearcad.inputs.units import whole_number
from gearcad.inputs.values import (
    Celsius,
    Count,
    Length,
    Microns,
    Number,
    Switch,
    Value,
    Viscosity,
    Word,
    chosen,
    parameter,
    size,
)


def _both(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value, value)


Both = BeforeValidator(_both)
_Deviation = Annotated[Microns, Field(gt=0, le=1000)]
_Deviations = Annotated[tuple[_Deviation, _Deviation], Both]
_Contacts = Annotated[Count, Field(ge=1, le=100)]

HELIX_MODIFICATIONS = {
    "none": (1.0, 1.0),
    "crowned": (1.0, 0.5),
    "fully-crowned": (0.5, 0.5),
    "corrected": (0.1, 1.0),
    "corrected-and-crowned": (0.1, 0.5),
    "end-relief": (0.7, 0.7),
}
"""B_1 and B_2 of the face load factor."""


class Conditions(Value):
    """A stage's `iso6336` table. Where a key takes two values, they are pinion and wheel."""

    edition: Annotated[Literal[2006, 2019], BeforeValidator(whole_number)] = parameter(
        "year of the standard", 2019
    )
    accuracy_grade: Count = parameter("ISO 1328-1 flank tolerance class", 7, ge=1, le=12)
    application_factor: Number = parameter("K_A", 1.0, ge=1, le=10)
    oil_viscosity: Viscosity = parameter(
        "at 40 °C, which is the ISO VG number", 220.0, ge=1, le=5000
    )
    minimum_pitting_safety: Number = parameter("S_Hmin", 1.0, ge=0.5, le=10)
    minimum_root_safety: Number = parameter("S_Fmin", 1.4, ge=0.5, le=10)
    minimum_static_pitting_safety: Number = parameter(
        "S_Hmin under the peak torque; 0 leaves it unchecked", 1.0, ge=0, le=10
    )
    minimum_static_root_safety: Number = parameter(
        "S_Fmin under the peak torque; 0 leaves it unchecked", 1.4, ge=0, le=10
    )
    minimum_scuffing_safety: Number = parameter("S_int; 0 leaves it unchecked", 1.8, ge=0, le=10)
    peak_factor: Number = chosen(
        "a rare peak torque over the nominal one; twice K_A when left out", ge=1, le=100
    )
    oil_temperature: Celsius = parameter("of the oil, for scuffing and losses", 70.0, ge=20, le=150)
    fzg_stage: Count = parameter("the oil's load stage in the FZG test", 12, ge=1, le=14)
    flank_roughness: _Deviations = parameter("Rz of the flanks", (6.0, 6.0))
    root_roughness: _Deviations = parameter("Rz of the fillets", (18.0, 18.0))
    pitting_allowed: Switch = parameter("whether some pitting may occur", False)
    bearing_span: Length | None = size("distance between the pinion's bearings")
    pinion_offset: Length = parameter("distance of the pinion from mid-span", 0.0, ge=0, le=1e5)
    shaft_diameter: Length | None = size("the pinion shaft's diameter, for its bending")
    shaft_layout: Annotated[Literal["a", "b", "c", "d", "e"], Word] = parameter(
        "the standard's layout", "a"
    )
    helix_modification: Annotated[
        Literal[
            "none", "crowned", "fully-crowned", "corrected", "corrected-and-crowned", "end-relief"
        ],
        Word,
    ] = parameter("lead modification", "none")
    flank_modification_factor: Number | None = parameter(
        "f_ZCa; 1.2, or 1.07 with tip relief", None, ge=1, le=1.2
    )
    tip_relief: Microns | None = parameter(
        "C_a; the cutter's by default, or else run-in", None, ge=0, le=20_000
    )
    pitch_tolerance: _Deviations | None = parameter("f_pt, in place of the grade's", None)
    profile_tolerance: _Deviations | None = parameter("f_fα, in place of the grade's", None)
    helix_tolerance: _Deviations | None = parameter("f_Hβ, in place of the grade's", None)
    mesh_load_factor: Number = parameter("K_γ", 1.0, ge=1, le=10)
    dynamic_factor: Number | None = parameter("K_v, in place of method B", None, ge=1, le=10)
    face_load_factor: Number | None = parameter("K_Hβ, in place of method C", None, ge=1, le=10)
    transverse_load_factor: Number | None = parameter(
        "K_Hα and K_Fα, in place of method B", None, ge=1, le=10
    )
    contacts_per_turn: Annotated[tuple[_Contacts, _Contacts], Both] = parameter(
        "meshes of each gear", (1, 1)
    )
    reversed_bending: Annotated[tuple[Switch, Switch], Both] = parameter(
        "load on both flanks", (False, False)
    )
    web_ratio: Number = parameter(
        "web thickness over face width; 1 is a solid blank", 1.0, ge=0.2, le=1
    )
    rim_thickness: Length | None = size("metal under the roots, when the blank is not solid")

    @property
    def mean_ra(self) -> float:
        """Of the two flanks, in μm, taken as a sixth of Rz."""
        return sum(self.flank_roughness) / 12

    def _check(self) -> None:
        self._settle(peak_factor=self.peak_factor or 2 * self.application_factor)
        if self.pinion_offset and not (self.bearing_span and self.shaft_diameter):
            raise GearcadError("pinion_offset needs bearing_span and shaft_diameter; give both")
        if self.web_ratio < 1 and not self.rim_thickness:
            raise GearcadError("web_ratio needs rim_thickness; give it")
