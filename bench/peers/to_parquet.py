"""Copies a CSV file to Parquet as DuckDB or else polars writes it, so that no reader gets a file of its own making."""

import sys
from importlib.util import find_spec

source, target = sys.argv[1:]
if find_spec("duckdb"):
    import duckdb

    duckdb.read_csv(source).write_parquet(target)
else:
    import polars as pl

    pl.read_csv(source, try_parse_dates=True).write_parquet(target, compression="snappy")
