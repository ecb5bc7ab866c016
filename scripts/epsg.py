"""Prints what scripts/epsg.mjs needs of the EPSG dataset, as JSON. It reads the copy that comes with pyproj."""

import json
import math
import re
import warnings

import pyproj
from pyproj.database import query_crs_info
from pyproj.transformer import TransformerGroup

warnings.simplefilter("ignore")
KINDS = ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS", "GEOGRAPHIC_3D_CRS", "COMPOUND_CRS"]
OF_THE_DATUM = re.compile(r" \+(datum|ellps|a|b|rf|R|pm|towgs84|nadgrids|no_defs|type|units=m)\b\S*")
PARAMETERS = ["x", "y", "z", "rx", "ry", "rz", "s", "px", "py", "pz"]
WGS84_RADIUS = 6378137


def lattice(crs, count):
    """Longitudes and latitudes spread over the area of use, with longitudes from the system's own prime meridian."""
    west, south, east, north = crs.area_of_use.bounds
    width = east - west if east > west else east + 360 - west
    shares = [(i + 0.5) / count for i in range(count)]
    return [(west + width * x - meridian_of(crs), south + (north - south) * y) for x in shares for y in shares]


def meridian_of(crs):
    return math.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)


def helmert_of(pipeline):
    """The seven parameters that a pipeline amounts to, or None if it is of another kind."""
    total = [0.0] * 7
    for step in pipeline.split("step"):
        given = dict(word.lstrip("+").partition("=")[::2] for word in step.split())
        if given.get("proj") in ("helmert", "molobadekas"):
            x, y, z, rx, ry, rz, s, px, py, pz = (float(given.get(name, 0)) for name in PARAMETERS)
            if given.get("convention") == "coordinate_frame":
                rx, ry, rz = -rx, -ry, -rz
            a, b, c = (math.radians(angle / 3600) for angle in (rx, ry, rz))
            x -= s * 1e-6 * px + b * pz - c * py
            y -= s * 1e-6 * py + c * px - a * pz
            z -= s * 1e-6 * pz + a * py - b * px
            sign = -1 if "inv" in given else 1
            total = [so_far + sign * more for so_far, more in zip(total, (x, y, z, rx, ry, rz, s))]
        elif given.get("proj") not in (
            None,
            "pipeline",
            "noop",
            "axisswap",
            "unitconvert",
            "push",
            "pop",
            "cart",
            "longlat",
        ):
            return None
    return [round(value, 6) for value in total]


def datum_of(crs):
    group = TransformerGroup(crs, 4326)
    shifts = [
        {"area": way.area_of_use.bounds, "accuracy": way.accuracy, "helmert": helmert_of(way.definition)}
        for way in group.transformers
        if way.area_of_use and "allpark" not in way.description
    ]
    shifts = [shift for shift in shifts if shift["helmert"]]
    ellipsoid = crs.ellipsoid
    # The frames of the satellite age that have no published shift are within a metre or two of WGS84.
    if not shifts and ellipsoid.semi_major_metre == WGS84_RADIUS:
        shifts = [{"area": [-180, -90, 180, 90], "accuracy": 2, "helmert": [0] * 7}]
    return {
        "name": crs.name,
        "a": ellipsoid.semi_major_metre,
        "b": ellipsoid.semi_minor_metre,
        "meridian": meridian_of(crs),
        "shifts": shifts,
        "grids": sorted({way.area_of_use.bounds for way in group.unavailable_operations if way.area_of_use}),
    }


def system_of(crs, datums, wants_definition):
    system = {"isAngular": crs.is_geographic, "unit": crs.axis_info[0].unit_conversion_factor}
    try:
        definition = crs.to_proj4()
        if not system["isAngular"]:
            projection = pyproj.Proj(definition)
            scales = projection.get_factors(*zip(*lattice(crs, 9)))
            errors = [max(abs(a - 1), abs(b - 1)) for a, b in zip(scales.tissot_semimajor, scales.tissot_semiminor)]
            system["scaleErrors"] = sorted(error for error in errors if math.isfinite(error))
        if wants_definition:
            base = crs.geodetic_crs.to_2d()
            key = f"{base.name} {base.to_json_dict().get('id')}"
            if key not in datums:
                datums[key] = datum_of(base)
            # These samples come from the dataset itself, so they also show what a PROJ string leaves out.
            forward = pyproj.Transformer.from_crs(base, crs, always_xy=True)
            per_degree = math.radians(1) / base.axis_info[0].unit_conversion_factor
            samples = [(x, y, *forward.transform(x * per_degree, y * per_degree)) for x, y in lattice(crs, 3)]
            system["samples"] = [sample for sample in samples if all(map(math.isfinite, sample))]
            system.update(definition=OF_THE_DATUM.sub("", definition), datum=key)
    except (pyproj.exceptions.ProjError, AttributeError, TypeError):
        pass  # PROJ itself has no string for it.
    return system


def main():
    systems, datums = {}, {}
    for authority in ("ESRI", "EPSG"):
        for info in query_crs_info(auth_name=authority, pj_types=KINDS, allow_deprecated=True):
            crs = pyproj.CRS.from_authority(authority, info.code)
            flat = crs.sub_crs_list[0] if crs.is_compound else crs
            if info.code.isdigit():
                systems[info.code] = system_of(flat, datums, authority == "EPSG")
    version = pyproj.database.get_database_metadata("EPSG.VERSION")
    print(json.dumps({"version": version, "systems": systems, "datums": datums}))


main()
