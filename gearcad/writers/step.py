"""STEP AP214 in mm: one named solid, or an assembly of named, colored parts."""

from typing import TYPE_CHECKING

from gearcad.parts.part import Part
from gearcad.solids.cad_kernel import require_cad_kernel
from gearcad.writers.formats import Options
from gearcad.writers.handover import STEP_TOLERANCE

if TYPE_CHECKING:
    from gearcad.drive.train import Drive


def write_part(part: Part, name: str, options: Options) -> bytes:
    body = part._made.body
    require_cad_kernel()
    from gearcad.writers.step_document import StepDocument

    document = StepDocument(options.tolerance or STEP_TOLERANCE)
    document.add_part(name, body)
    return document.encoded(name)


def write_drive(drive: "Drive", options: Options) -> bytes:
    require_cad_kernel()
    from gearcad.writers.palette import colors
    from gearcad.writers.step_document import StepDocument

    items = drive._assembly.items
    document = StepDocument(options.tolerance or STEP_TOLERANCE)
    document.add_assembly(drive.name, items, colors(items))
    return document.encoded(drive.name)
