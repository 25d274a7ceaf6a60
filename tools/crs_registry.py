"""Writes the tables of coordinate systems in io's resources, from the EPSG and Esri registries as PROJ holds them.

Run it as `python3 tools/crs_registry.py`, with Debian's python3-pyproj and python3-gdal. It takes a few minutes.
The class CrsRegistry reads the tables, and the head of each says what its columns are.
"""

import ctypes
import ctypes.util
import functools
import math
import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

import pyproj
from osgeo import gdal, osr

FOLDER = Path(__file__).parent.parent / "io/src/main/resources/org/chordale/io/crs"
DATABASE = sqlite3.connect(f"file:{pyproj.datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
REGISTERED = "auth_name IN ('EPSG', 'ESRI')"
PARTIAL_INTERSECTION = 1
DISCARD_IF_GRID_IS_MISSING = 1

# What tells systems with one template apart: the values of parameters, and the name and the code of a datum.
VALUE = re.compile(r'(PARAMETER\["[^"]*",|DATUM\["|\]\],AUTHORITY\["E...",")((?<=,)[^],]+|[^"]+)')

Area = tuple[float, float, float, float]
Shift = tuple[float, ...]
Part = TypeVar("Part")

# The rows of two tables that others refer to, with their numbers.
TEMPLATES: dict[str, int] = {}
SHIFTS: dict[str, int] = {}

PROJ = ctypes.CDLL(ctypes.util.find_library("proj"))


def required(part: Part | None) -> Part:
    if part is None:
        raise ValueError("the registry lacks a part of a coordinate system")
    return part


def meridian_degrees(crs: pyproj.CRS) -> float:
    meridian = required(crs.prime_meridian)
    return math.degrees(meridian.longitude * float(meridian.unit_conversion_factor))


def call(function: str, result: Any, *arguments: Any) -> Any:
    """Calls PROJ in its default context, since pyproj cannot list just the operations that need no grid."""
    entry = getattr(PROJ, function)
    entry.restype = result
    return entry(None, *arguments)


class Pointer(ctypes.c_void_p):
    """As a subclass, it is not turned into an integer when a function returns it."""


def numbers(values: Iterable[float]) -> str:
    return " ".join(f"{value + 0.0:.12g}" for value in values)


def helmert(pipeline: str) -> list[float] | None:
    """The seven parameters of a whole pipeline as a position vector, or None if it does more than such steps.

    The steps are so small that their parameters add up. The list is empty if longitudes and latitudes are kept.
    """
    total = [0.0] * 7
    for step in pipeline.split("+step"):
        settings = dict(word.lstrip("+").partition("=")[::2] for word in step.split())
        if settings["proj"] not in ("helmert", "molobadekas"):
            if settings["proj"] not in "pipeline noop axisswap unitconvert longlat cart push pop".split():
                return None
            continue
        x, y, z, rx, ry, rz, s = (float(settings.get(key, 0)) for key in "x y z rx ry rz s".split())
        px, py, pz = (float(settings.get(key, 0)) for key in ("px", "py", "pz"))
        if settings.get("convention") == "coordinate_frame":
            rx, ry, rz = -rx, -ry, -rz
        # Molodensky-Badekas turns and scales about a point, which amounts to another translation.
        second = math.radians(1 / 3600)
        x -= s * 1e-6 * px + second * (ry * pz - rz * py)
        y -= s * 1e-6 * py + second * (rz * px - rx * pz)
        z -= s * 1e-6 * pz + second * (rx * py - ry * px)
        sign = -1 if "inv" in settings else 1
        total = [old + sign * new for old, new in zip(total, (x, y, z, rx, ry, rz, s))]
    return [round(value, 6) for value in total] if "+proj=cart" in pipeline else []


@functools.cache
def shifts(code: str, bounds: Area | None) -> tuple[list[Shift], bool]:
    """The shifts to WGS 84 that need no grid, in PROJ's order, and whether PROJ also offers a mere guess."""
    factory = call("proj_create_operation_factory_context", Pointer, None)
    if bounds:
        call("proj_operation_factory_context_set_area_of_interest", None, factory, *map(ctypes.c_double, bounds))
    call("proj_operation_factory_context_set_spatial_criterion", None, factory, PARTIAL_INTERSECTION)
    call("proj_operation_factory_context_set_grid_availability_use", None, factory, DISCARD_IF_GRID_IS_MISSING)
    source, target = (call("proj_create", Pointer, system.encode()) for system in (code, "EPSG:4326"))
    operations = call("proj_create_operations", Pointer, source, target, factory)
    found, has_gaps = [], False
    for index in range(PROJ.proj_list_get_count(operations) if operations else 0):
        operation = call("proj_list_get", Pointer, operations, index)
        pipeline = call("proj_as_proj_string", ctypes.c_char_p, operation, 0, None)
        is_guess = call("proj_coordoperation_has_ballpark_transformation", ctypes.c_int, operation)
        parameters = helmert(pipeline.decode()) if pipeline and not is_guess else None
        if parameters is None:
            has_gaps = True
            continue
        area, name = [ctypes.c_double() for _ in range(4)], ctypes.c_char_p()
        call("proj_get_area_of_use", ctypes.c_int, operation, *map(ctypes.byref, area), ctypes.byref(name))
        accuracy = call("proj_coordoperation_get_accuracy", ctypes.c_double, operation)
        is_offshore = b"- offshore" in (name.value or b"")
        found.append((*(side.value for side in area), accuracy, is_offshore, *parameters))
    return found, has_gaps


def cover(found: list[Shift], west: float, south: float, east: float, north: float) -> bool:
    """Whether the shifts' areas hold a grid of points across an area. Its rim, mostly sea, may be a little outside."""
    width = east - west + (360 if east < west else 0)

    def is_held(i: int, j: int) -> bool:
        x, y = west + i / 8 * width, south + j / 8 * (north - south)
        margin = 0.5 if {i, j} & {0, 8} else 1e-6
        return any(
            (x - w + margin) % 360 <= e - w + (360 if e < w else 0) + 2 * margin and s - margin <= y <= n + margin
            for w, s, e, n, *_ in found
        )

    return all(is_held(i, j) for i in range(9) for j in range(9))


def listed(found: list[Shift]) -> str:
    return " ".join(str(SHIFTS.setdefault(numbers(shift), len(SHIFTS))) for shift in found)


def aliases(table: str, code: str, source: str = "%") -> list[str]:
    query = "SELECT alt_name FROM alias_name WHERE table_name = ? AND auth_name = ? AND code = ? AND source LIKE ?"
    return [name for name, in DATABASE.execute(query, (table, *code.split(":"), source))]


def name_key(name: str) -> str:
    """The same as WktNode.key, after Esri's prefixes."""
    return re.sub("[^a-z0-9+]", "", re.sub("^(d|gcs)_", "", name.lower()))


def datums() -> Iterator[Sequence[object]]:
    for code, name in DATABASE.execute(
        f"""SELECT auth_name || ':' || code, name FROM geodetic_datum WHERE {REGISTERED}
        ORDER BY deprecated, auth_name, code"""
    ).fetchall():
        systems = DATABASE.execute(
            f"""SELECT auth_name || ':' || code, name FROM geodetic_crs WHERE {REGISTERED} AND type LIKE 'geographic%'
            AND datum_auth_name || ':' || datum_code = ? ORDER BY type, deprecated, auth_name, code""",
            (code,),
        ).fetchall()
        if systems:
            first = "EPSG:4326" if code == "EPSG:6326" else systems[0][0]
            crs = pyproj.CRS(first)
            names = [name, name.removesuffix(" ensemble"), *aliases("geodetic_datum", code), crs.name]
            names += aliases("geodetic_crs", first, "ESRI")
            ellipsoid = required(crs.ellipsoid)
            yield (
                code,
                "|" + "|".join(dict.fromkeys(map(name_key, names))) + "|",
                numbers([ellipsoid.semi_major_metre, ellipsoid.inverse_flattening, meridian_degrees(crs)]),
                " ".join(system for system, _ in systems),
                listed(shifts(first, None)[0]),
            )


def well_known_text(code: str) -> str:
    """WKT 1, which every program reads, unless that would lose something."""
    system = osr.SpatialReference()
    system.SetFromUserInput(code)
    old: str = system.ExportToWkt(["FORMAT=WKT1"])
    text: str = system.ExportToWkt(["FORMAT=WKT2_2019", "MULTILINE=NO"])
    if old and "(Spherical)" not in text and osr.SpatialReference(old).IsSame(system):
        return old
    return re.sub(r',(USAGE\[SCOPE\["[^"]*"\],AREA\["[^"]*"\],BBOX\[[^]]*\]|REMARK\["[^"]*")\]', "", text)


def systems() -> Iterator[Sequence[object]]:
    texts: dict[str, str] = {}
    geographic: dict[str, str] = {}
    for table, base, condition in (
        ("geodetic_crs", "NULL", "type LIKE 'geographic%'"),
        ("vertical_crs", "NULL", "auth_name = 'EPSG'"),
        ("projected_crs", "geodetic_crs_auth_name || ':' || geodetic_crs_code", "1"),
        ("compound_crs", "horiz_crs_auth_name || ':' || horiz_crs_code", "1"),
    ):
        for code, name, base_code, deprecated in DATABASE.execute(
            f"""SELECT auth_name || ':' || code, name, {base}, deprecated FROM {table}
            WHERE {REGISTERED} AND {condition} ORDER BY auth_name, code"""
        ).fetchall():
            text = texts[code] = well_known_text(code).replace(" (deprecated)", "")
            if base_code in texts:
                text = text.replace(texts[base_code], "{base}")
                text = text.replace(re.sub(r",AXIS\[[^]]*\]", "", texts[base_code]), "{base without axes}")
            text = text.replace(f'["{name}"', '["{name}"', 1)
            text = re.sub(rf'{code.split(":")[1]}("?\]\])$', r"{code}\1", text)
            bounds = required(pyproj.CRS(code).area_of_use).bounds
            geographic[code] = geographic.get(base_code, code)
            found, has_gaps = ([], True) if table == "vertical_crs" else shifts(geographic[code], bounds)
            yield (
                code,
                name,
                "|".join(alias for alias in aliases(table, code, "ESRI") if table != "vertical_crs"),
                base_code or "",
                TEMPLATES.setdefault(VALUE.sub(r"\1{}", text), len(TEMPLATES)),
                "|".join(value for _, value in VALUE.findall(text)),
                listed(found),
                "covered" if found and (not has_gaps or cover(found, *bounds)) else "doubtful",
                "deprecated" if deprecated else "current",
            )


def proj_names() -> Iterator[Sequence[object]]:
    for name, shape in pyproj.get_ellps_map().items():
        a, b = shape["a"], shape.get("b")
        yield f"ellps={name}", numbers([a, shape["rf"] if b is None else 0 if a == b else a / (a - b)])
    for name in pyproj.get_prime_meridians_map():
        yield f"pm={name}", numbers([meridian_degrees(pyproj.CRS(f"+proj=longlat +ellps=GRS80 +pm={name}"))])
    for unit in pyproj.get_units_map(category="linear").values():
        if unit.proj_short_name:
            yield f"units={unit.proj_short_name}", unit.conv_factor


def write(file: str, columns: str, rows: Iterable[Sequence[object]]) -> None:
    version = dict(DATABASE.execute("SELECT key, value FROM metadata"))
    head = (
        f"# Made by tools/crs_registry.py from the EPSG Dataset {version['EPSG.VERSION']} of IOGP and Esri's "
        f"{version['ESRI.VERSION']}, as in PROJ {version['PROJ.VERSION']}.\n"
        f"# Their terms apply: see https://epsg.org/terms-of-use.html and licenses/README.txt in the archive.\n"
        f"# Columns: {columns}\n"
    )
    (FOLDER / file).write_text(head + "".join("\t".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")


def main() -> None:
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
    call("proj_log_level", ctypes.c_int, 0)
    write(
        "systems.tsv",
        "code; name; Esri's names; base system; template; its values; shifts; whether they cover its area; status",
        systems(),
    )
    write(
        "datums.tsv",
        "code; names; semi-major axis, inverse flattening and prime meridian; geographic systems; shifts",
        datums(),
    )
    write("templates.tsv", "number; well-known text with gaps", ((number, row) for row, number in TEMPLATES.items()))
    write(
        "shifts.tsv",
        "number; west, south, east, north, accuracy, whether offshore, and the seven parameters of a position vector",
        ((number, row) for row, number in SHIFTS.items()),
    )
    write("proj-names.tsv", "setting of a PROJ string; its numbers", proj_names())


if __name__ == "__main__":
    main()
