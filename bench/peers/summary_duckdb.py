"""Each track's fixes, first and last time, and length by the haversine formula, with DuckDB on two threads."""

import json
import sys

import duckdb

QUERY = """
WITH legs AS (
  SELECT id, time, radians(lon) AS lon, radians(lat) AS lat,
    radians(lag(lon) OVER track) AS last_lon, radians(lag(lat) OVER track) AS last_lat
  FROM {reader}('{path}')
  WINDOW track AS (PARTITION BY id ORDER BY time)
)
SELECT id, count(*), epoch_ms(min(time)), epoch_ms(max(time)),
  coalesce(sum(2 * 6371008.8 * asin(sqrt(
    pow(sin((lat - last_lat) / 2), 2) + cos(lat) * cos(last_lat) * pow(sin((lon - last_lon) / 2), 2)
  ))), 0)
FROM legs
GROUP BY id
"""

path = sys.argv[1]
database = duckdb.connect(config={"threads": 2})
reader = "read_parquet" if path.endswith(".parquet") else "read_csv"
rows = database.sql(QUERY.format(reader=reader, path=path.replace("'", "''"))).fetchall()
json.dump(rows, sys.stdout)
