"""Writes the files of this folder with pyarrow, DuckDB and polars. Each holds the fixes of `rowAt` in ../support.js."""

import json
import struct
from decimal import Decimal
from pathlib import Path

import duckdb
import polars as pl
import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as pq

HERE = Path(__file__).parent
ROWS = range(120)
micros = [1_714_521_600_000_000 + 60_000_007 * i for i in ROWS]
lon = [10 + i * i % 97 / 4096 for i in ROWS]
lat = [55 + i / 256 for i in ROWS]
table = pa.table(
    {
        "mmsi": [219_000_000 + i % 3 for i in ROWS],
        "time": pa.array(micros, pa.timestamp("us", "UTC")),
        "lon": lon,
        "lat": lat,
        "sog": [None if i % 7 == 0 else i % 11 / 4 for i in ROWS],
        "status": [None if i % 13 == 0 else ["moored", "under way using engine", "Ærø"][i // 9 % 3] for i in ROWS],
        "loaded": [None if i % 5 == 0 else i % 4 == 1 for i in ROWS],
    }
)


def changed(**columns):
    return pa.table({**{name: table[name] for name in table.column_names}, **columns})


def with_geometry(column, encoding):
    described = {"encoding": encoding, "geometry_types": ["Point"]}
    geo = {"version": "1.1.0", "primary_column": "place", "columns": {"place": described}}
    return changed(place=column).drop(["lon", "lat"]).replace_schema_metadata({"geo": json.dumps(geo)})


def parquet(name, data, **options):
    pq.write_table(data, HERE / f"{name}.parquet", **{"store_schema": data.schema.metadata is not None, **options})


parquet("snappy-int96", table, use_deprecated_int96_timestamps=True, row_group_size=70)
parquet("zstd-nanos", changed(time=pa.array([t * 1000 + 999 for t in micros], pa.timestamp("ns"))), compression="zstd")
parquet("gzip-text-times", changed(time=table["time"].cast(pa.string())), compression="gzip", use_dictionary=False)
parquet("lz4-decimals", changed(lon=pa.array(map(Decimal, lon), pa.decimal128(14, 12)), time=micros), compression="lz4")
parquet(
    "checksums", table, data_page_version="2.0", write_page_checksum=True, write_page_index=True, max_rows_per_page=50
)
deltas = dict.fromkeys(["mmsi", "time"], "DELTA_BINARY_PACKED")
encodings = {**deltas, "lon": "BYTE_STREAM_SPLIT", "status": "DELTA_BYTE_ARRAY", "loaded": "RLE"}
parquet("encodings", table, compression="none", use_dictionary=False, column_encoding=encodings)
parquet("geo-wkb", with_geometry([struct.pack(">BIdd", 0, 1, x, y) for x, y in zip(lon, lat)], "WKB"))
parquet("geo-struct", with_geometry(pa.StructArray.from_arrays([lon, lat], ["x", "y"]), "point"))
duckdb.from_arrow(table).write_parquet(str(HERE / "duckdb.parquet"), compression="zstd")
feather.write_feather(changed(status=table["status"].dictionary_encode()), HERE / "lz4-dictionary.arrow", chunksize=70)
pl.from_arrow(table).write_ipc(HERE / "polars.arrow", compression="zstd")
large = changed(status=table["status"].cast(pa.large_string()))
with pa.ipc.new_stream(HERE / "large-text.arrows", large.schema) as writer:
    writer.write_table(large, 70)
