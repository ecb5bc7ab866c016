"""Each track's fixes, first and last time, and length by the haversine formula, with polars on two threads."""

import json
import os
import sys

os.environ["POLARS_MAX_THREADS"] = "2"

import polars as pl

path = sys.argv[1]
if path.endswith(".parquet"):
    fixes = pl.scan_parquet(path)
else:
    fixes = pl.scan_csv(path, schema_overrides={"time": pl.Datetime("us", "UTC")})

lon, lat = (pl.col(name).sort_by("time").radians() for name in ("lon", "lat"))
haversine = (lat.diff() / 2).sin() ** 2 + lat.cos() * lat.shift().cos() * (lon.diff() / 2).sin() ** 2
leg = 2 * 6371008.8 * haversine.sqrt().arcsin()
rows = (
    fixes.group_by("id")
    .agg(
        fixes=pl.len(),
        start=pl.col("time").min().dt.epoch("ms"),
        end=pl.col("time").max().dt.epoch("ms"),
        length=leg.sum(),
    )
    .collect()
    .rows()
)
json.dump(rows, sys.stdout)
