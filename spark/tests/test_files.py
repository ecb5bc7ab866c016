"""pyarrow, DuckDB and Spark read what tempoint writes, and tempoint reads what they write, to the microsecond."""

import json
import random
import struct

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from conftest import node

ROWS = 70_000
seeded = random.Random(16)
FIXES = pa.table(
    {
        "track_id": [f"Ærø {k * 7 // ROWS}" for k in range(ROWS)],
        "timestamp": pa.array(
            [k * 10**7 + seeded.randrange(10**6) - 10**11 for k in range(ROWS)], pa.timestamp("us", "UTC")
        ),
        "longitude": [round(seeded.gauss(10, 1e-4), 6) for _ in range(ROWS)],
        "latitude": [seeded.gauss(55, 1e-4) for _ in range(ROWS)],
        "speed": [seeded.choice([None, 0.5, 12.25]) for _ in range(ROWS)],
        "status": [seeded.choice([None, "moored", "under way using engine"]) for _ in range(ROWS)],
    }
)

REWRITE = """
import { readFileSync, writeFileSync } from 'node:fs';
import { writeArrow } from 'tempoint/arrow';
import { readTracks } from 'tempoint/files';
import { writeParquet } from 'tempoint/parquet';
const [from, to, layout] = process.argv.slice(1);
const { tracks, leftOut } = await readTracks(readFileSync(from));
writeFileSync(to, (to.endsWith('.parquet') ? writeParquet : writeArrow)(tracks, { layout }));
console.log(JSON.stringify(leftOut));
"""


def rewritten(source, name, layout="flat"):
    assert node(REWRITE, source, source.with_name(name), layout) == []
    return source.with_name(name)


def as_fixes(table):
    return table.select(FIXES.column_names).cast(FIXES.schema)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "source.parquet"
    pq.write_table(FIXES, path)
    return path


@pytest.mark.parametrize(
    "options",
    [
        {"compression": "zstd", "compression_level": 19},
        {"compression": "zstd", "compression_level": -3, "use_dictionary": False, "data_page_version": "2.0"},
        {"compression": "gzip", "use_deprecated_int96_timestamps": True},
        {"compression": "lz4", "write_page_checksum": True},
    ],
)
def test_pyarrow_both_ways(tmp_path, options):
    pq.write_table(FIXES, tmp_path / "in.parquet", **options)
    assert as_fixes(pa.ipc.open_stream(rewritten(tmp_path / "in.parquet", "out.arrows")).read_all()) == FIXES


def test_duckdb_both_ways_with_geoparquet(tmp_path):
    duckdb.from_arrow(FIXES).write_parquet(str(tmp_path / "in.parquet"))
    path = rewritten(tmp_path / "in.parquet", "out.parquet")
    assert as_fixes(duckdb.read_parquet(str(path)).to_arrow_table()) == FIXES
    table = pq.read_table(path)
    assert as_fixes(table) == FIXES
    assert struct.unpack("<BIdd", table["geometry"][9].as_py())[2:] == (FIXES[2][9].as_py(), FIXES[3][9].as_py())


def test_spark_both_ways(spark, source, tmp_path):
    spark.read.parquet(str(rewritten(source, "out.parquet"))).coalesce(1).write.parquet(str(tmp_path / "spark"))
    assert as_fixes(pq.read_table(rewritten(next(tmp_path.glob("spark/*.parquet")), "out.parquet"))) == FIXES


def test_temporal_parquet_has_the_bounds_of_its_values(source):
    path = rewritten(source, "tracks.parquet", "temporal")
    assert json.loads(pq.read_metadata(path).metadata[b"temporal"])["primary_temporal_column"] == "path"
    covered = duckdb.read_parquet(str(path)).select("track_id, epoch_us(path_tspan.tmax), speed_vspan.vmax")
    expected = duckdb.from_arrow(FIXES).aggregate("track_id, epoch_us(max(timestamp)), max(speed)")
    assert sorted(covered.fetchall()) == sorted(expected.fetchall())
    pq.write_table(pq.read_table(path), source.with_name("again.parquet"), compression="zstd")
    assert as_fixes(pq.read_table(rewritten(source.with_name("again.parquet"), "out.parquet"))) == FIXES


def test_trips_are_sound_arrow(source):
    trips = pa.ipc.open_stream(rewritten(source, "trips.arrows", "trips")).read_all()
    trips.validate(full=True)
    assert trips["times"].combine_chunks().flatten() == FIXES["timestamp"].combine_chunks()
