"""Audits DXF files with ezdxf and says what it finds in them. In: a list of paths. Out: one record a path."""

import json
import math
import sys

import ezdxf
from ezdxf.math import ConstructionArc, bulge_to_arc
from shapely.geometry import Polygon


def points_along(start, end, bulge):
    if bulge == 0:
        return [start]
    centre, first, last, radius = bulge_to_arc(start, end, bulge)
    arc = ConstructionArc(centre, radius, math.degrees(first), math.degrees(last))
    return [(point.x, point.y) for point in arc.flattening(1e-4)][:: 1 if bulge > 0 else -1]


def loop(entity):
    """The vertices as written, and the area as ezdxf understands their bulges."""
    vertices = [{"at": [x, y], "bulge": bulge} for x, y, bulge in entity.get_points("xyb")]
    edges = zip(vertices, vertices[1:] + vertices[:1])
    outline = Polygon([point for a, b in edges for point in points_along(a["at"], b["at"], a["bulge"])])
    return {"closed": entity.closed, "vertices": vertices, "area": outline.area, "perimeter": outline.length}


def read(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    layers = {layer.dxf.name: {"loops": [], "circles": [], "lines": []} for layer in document.layers}
    for entity in document.modelspace():
        layer, kind, data = layers[entity.dxf.layer], entity.dxftype(), entity.dxf
        if kind == "LWPOLYLINE":
            layer["loops"].append(loop(entity))
        elif kind == "CIRCLE":
            layer["circles"].append([data.center.x, data.center.y, data.radius])
        elif kind == "LINE":
            layer["lines"].append([data.start.x, data.start.y, data.end.x, data.end.y])
        else:
            raise ValueError(f"{path} holds a {kind}")
    return {
        "complaints": [entry.message for entry in audit.errors + audit.fixes],
        "units": [document.header.get("$INSUNITS"), document.header.get("$MEASUREMENT")],
        "layers": layers,
    }


json.dump([read(path) for path in json.load(sys.stdin)], sys.stdout)
