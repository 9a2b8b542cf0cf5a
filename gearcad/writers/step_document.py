"""Drives the CAD kernel's STEP translator, and leaves its global settings as it found them."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.STEPConstruct import STEPConstruct
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from gearcad.errors import GearcadError
from gearcad.kernel.body import Body
from gearcad.solids.brep import build_solid, location, require_sound

if TYPE_CHECKING:
    from gearcad.drive.assembly import Item
    from gearcad.writers.palette import Color

_SETTINGS = {
    "write.step.schema": "AP214IS",
    "write.step.unit": "MM",
    "write.step.assembly": "Auto",
    "write.precision.mode": "Average",
    "write.surfacecurve.mode": "Off",  # readers project edges themselves, and these double the file
}


class StepDocument:
    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self._document, 0.001)
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._solids: list[tuple[str, TopoDS_Shape]] = []

    def add_part(self, name: str, body: Body) -> TDF_Label:
        solid = require_sound(build_solid(body, self._tolerance))
        self._solids.append((name, solid))
        return _named(self._shapes.AddShape(solid, False), name)

    def add_assembly(self, name: str, items: Sequence["Item"], colors: Sequence["Color"]) -> None:
        root = _named(self._shapes.NewShape(), name)
        painter = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        parts: dict[int, TDF_Label] = {}
        for item, color in zip(items, colors, strict=True):
            if id(item.body) not in parts:
                parts[id(item.body)] = self.add_part(item.name, item.body.unplaced)
                painter.SetColor(
                    parts[id(item.body)],
                    Quantity_Color(*color, Quantity_TOC_sRGB),
                    XCAFDoc_ColorSurf,
                )
            placement = item.body.placed(item.placement).placement
            assert placement
            _named(
                self._shapes.AddComponent(root, parts[id(item.body)], location(placement)),
                item.name,
            )
        self._shapes.UpdateAssemblies()

    def encoded(self, title: str) -> bytes:
        content = io.BytesIO()
        with _quiet(), _settings():
            writer = STEPCAFControl_Writer()
            done = writer.Transfer(self._document)
            if done:
                self._name_everything(writer, title)
                done = writer.WriteStream(content) == IFSelect_RetDone
        if not done:
            raise GearcadError(
                "the CAD kernel could not translate the part to STEP; write STL instead"
            )
        return content.getvalue()

    def _name_everything(self, writer: STEPCAFControl_Writer, title: str) -> None:
        """Some CAD programs show the solid's name rather than the product's."""
        translator = writer.ChangeWriter()
        finder = translator.WS().TransferWriter().FinderProcess()
        for name, solid in self._solids:
            if entity := STEPConstruct.FindEntity_s(finder, solid):
                entity.SetName(TCollection_HAsciiString(_escaped(name)))
        header = APIHeaderSection_MakeHeader(translator.Model())
        header.SetName(TCollection_HAsciiString(_escaped(title)))
        header.SetOriginatingSystem(TCollection_HAsciiString("gearcad"))


def _escaped(text: str) -> str:
    """Text in the printable ASCII of ISO 10303-21. The translator doubles the quotes itself."""
    return re.sub(
        r"[^ -\[\]-~]+",
        lambda run: f"\\X2\\{run[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\",
        text,
    )


def _named(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(_escaped(name)))
    return label


@contextmanager
def _settings() -> Iterator[None]:
    STEPCAFControl_Controller.Init_s()  # the settings do not exist before this
    before = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
    try:
        for name, value in _SETTINGS.items():
            if not Interface_Static.SetCVal_s(name, value):
                raise GearcadError(
                    f"this CAD kernel does not take {name} = {value}; reinstall cadquery"
                )
        yield
    finally:
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)


@contextmanager
def _quiet() -> Iterator[None]:
    """Keep the translator's statistics off standard output."""
    printers = list(Message.DefaultMessenger_s().Printers())
    levels = [printer.GetTraceLevel() for printer in printers]
    for printer in printers:
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    try:
        yield
    finally:
        for printer, level in zip(printers, levels, strict=True):
            printer.SetTraceLevel(level)
