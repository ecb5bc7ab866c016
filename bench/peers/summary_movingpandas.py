"""Each track's fixes, first and last time, and length on the spheroid, with MovingPandas."""

import json
import sys
import warnings

warnings.simplefilter("ignore")

import movingpandas as mpd
import pandas as pd

fixes = pd.read_csv(sys.argv[1])
fixes["time"] = pd.to_datetime(fixes["time"]).dt.tz_localize(None)
tracks = mpd.TrajectoryCollection(fixes, "id", t="time", x="lon", y="lat", crs="EPSG:4326")
rows = []
for track in tracks:
    start, end = (pd.Timestamp(time).value / 1e6 for time in (track.get_start_time(), track.get_end_time()))
    rows.append([str(track.id), track.size(), start, end, track.get_length()])
json.dump(rows, sys.stdout)
