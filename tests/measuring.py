"""Reads exported files back and measures them, with none of gearcad's own geometry."""

import math
from itertools import combinations

import ezdxf
import manifold3d
import numpy as np
import shapely
import trimesh
from ezdxf.math import bulge_to_arc

import gearcad as gc


def dxf_loops(path, per_segment=8):
    """Each closed contour as complex points, the outer one first."""
    loops = []
    for entity in ezdxf.readfile(path).modelspace():
        if entity.dxftype() == "CIRCLE":
            around = np.exp(1j * np.linspace(0, math.tau, 2048, endpoint=False))
            loops.append(complex(*entity.dxf.center.vec2) + entity.dxf.radius * around)
            continue
        assert entity.is_closed
        if entity.dxftype() == "POLYLINE":
            corners = [(*v.dxf.location.vec2, v.dxf.bulge) for v in entity.vertices]
        else:
            corners = list(entity.get_points("xyb"))
        pieces = []
        for (*start, bulge), (*end, _) in zip(corners, corners[1:] + corners[:1], strict=True):
            sweep, tail = 4 * math.atan(bulge), complex(*start)
            steps = np.linspace(0, 1, max(per_segment, int(300 * abs(sweep))), endpoint=False)
            if bulge:
                center = complex(*bulge_to_arc(start, end, bulge)[0])
                pieces.append(center + (tail - center) * np.exp(1j * sweep * steps))
            else:
                pieces.append(tail + (complex(*end) - tail) * steps)
        loops.append(np.concatenate(pieces))
    return loops


def contours(part, folder, per_segment=8, **options):
    return dxf_loops(gc.export(part, folder / "part.dxf", **options), per_segment)


def xy(loop):
    return np.column_stack([loop.real, loop.imag])


def step_solids(path):
    import cadquery

    return cadquery.importers.importStep(str(path)).solids().vals()


def step_solid(path):
    (solid,) = step_solids(path)
    assert solid.isValid()
    return solid


def stl_mesh(path):
    mesh = trimesh.load_mesh(path)
    assert mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0
    assert len(manifold(mesh).decompose()) == 1
    return mesh


def mesh(part, folder, **options):
    return stl_mesh(gc.export(part, folder / "part.stl", **options))


def sound(part, folder):
    """The part's STEP solid and STL mesh, which must agree in volume."""
    solid, triangles = step_solid(gc.export(part, folder / "part.step")), mesh(part, folder)
    assert abs(triangles.volume / solid.Volume() - 1) < 0.005
    return solid, triangles


def manifold(triangles):
    faces = np.ascontiguousarray(triangles.faces, dtype=np.uint64)
    return manifold3d.Manifold(manifold3d.Mesh64(np.array(triangles.vertices), faces))


def section(triangles, height):
    """The loops of a level cut, the longest first."""
    loops = [
        loop[:, 0] + 1j * loop[:, 1] for loop in manifold(triangles).slice(height).to_polygons()
    ]
    return sorted(loops, key=lambda loop: -np.abs(loop).max())


def mesh_points(triangles, count=600):
    """Corners, edge middles and centers of triangles that are not level."""
    sides = triangles.triangles[np.abs(triangles.face_normals[:, 2]) < 0.999]
    points = np.vstack(
        [sides[:, 0], *((sides[:, i] + sides[:, i - 1]) / 2 for i in range(3)), sides.mean(axis=1)]
    )
    return np.random.default_rng(1).permutation(points)[:count]


def step_points(solid, faces=24):
    """Points on the spline faces, which are whole rectangles of their surfaces."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    random = np.random.default_rng(1)
    splines = [face for face in solid.Faces() if face.geomType() == "BSPLINE"]
    surfaces = [
        BRepAdaptor_Surface(splines[i].wrapped) for i in random.permutation(len(splines))[:faces]
    ]
    return np.array(
        [surface.Value(u, v).Coord() for surface in surfaces for u, v in random.random((20, 2))]
    )


def crossings(loop, radius):
    """The sorted angles at which a loop crosses a circle about the axis."""
    here, there = loop, np.roll(loop, -1)
    before, after = np.abs(here) - radius, np.abs(there) - radius
    found = before * after < 0
    points = here[found] + (there - here)[found] * (before / (before - after + 1e-300))[found]
    return np.sort(np.angle(points))


def thickness(loop, radius, about=0.0):
    """The arc that the tooth nearest to the angle `about` covers at a radius."""
    angles = crossings(loop * np.exp(-1j * about), radius)
    return radius * (angles[angles > 0].min() - angles[angles < 0].max())


def end_faces(solid):
    """The outline of a gear's solid on each of its level faces, by height."""
    found = {}
    for face in solid.Faces():
        if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.999:
            steps = np.linspace(0, 1, 24)
            lines = [
                [
                    point.toTuple()[:2]
                    for point in edge.positions(
                        np.interp(steps, [0, 1], edge.bounds()), "parameter"
                    )
                ]
                for edge in face.outerWire().Edges()
            ]
            outline = shapely.union_all(
                shapely.polygonize(
                    [shapely.set_precision(shapely.LineString(line), 1e-5) for line in lines]
                ).geoms
            )
            height = round(face.Center().z, 4)
            found[height] = max(found.get(height, outline), outline, key=shapely.area)
    return found


def tooth_overlap(one, other):
    """The most area that two parallel gears share on any end face, and so along their helices."""
    ends, mates = end_faces(one), end_faces(other)
    levels = ends.keys() & mates.keys()
    assert len(levels) >= 2 and all(ends[z].area > 0 < mates[z].area for z in levels)
    return max(ends[z].intersection(mates[z]).area for z in levels)


def common_volume(one, other):
    """The volume that two STEP solids share, by the CAD kernel."""
    a, b = one.BoundingBox(), other.BoundingBox()
    apart = any(
        getattr(a, f"{k}min") >= getattr(b, f"{k}max")
        or getattr(b, f"{k}min") >= getattr(a, f"{k}max")
        for k in "xyz"
    )
    return 0.0 if apart else sum(solid.Volume() for solid in one.intersect(other).Solids())


def overlaps_in(path, depth=0.02):
    """The pairs in a GLB assembly whose common part is deeper than two meshes may err, in mm."""
    scene, solids = trimesh.load(path), {}
    for node in scene.graph.nodes_geometry:
        place, name = scene.graph[node]
        triangles = scene.geometry[name].copy().apply_transform(place).apply_scale(1000)
        solids[node] = manifold(triangles), triangles.bounds
        assert solids[node][0].volume() > 0, node
    found = []
    for (name, (one, box)), (its, (other, its_box)) in combinations(solids.items(), 2):
        if (np.minimum(box[1], its_box[1]) - np.maximum(box[0], its_box[0])).min() > depth:
            common = one ^ other
            found += [(name, its)] * (2 * common.volume() > depth * common.surface_area() + 1e-6)
    return found
