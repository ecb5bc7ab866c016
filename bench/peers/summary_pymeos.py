"""Each track's fixes, first and last time, and length on the spheroid, with pandas and PyMEOS."""

import json
import sys

import pandas as pd
from pymeos import TGeogPointSeq, pymeos_initialize

pymeos_initialize("UTC")
# Giving MEOS one text for each track is far faster than making an object for each fix.
fixes = pd.read_csv(sys.argv[1], dtype=str).sort_values("time", kind="stable")
times = fixes["time"].str.replace("T", " ").str.replace("Z", "+00")
fixes["instant"] = "POINT(" + fixes["lon"] + " " + fixes["lat"] + ")@" + times
rows = []
for name, track in fixes.groupby("id"):
    path = TGeogPointSeq(string="[" + ",".join(track["instant"]) + "]")
    start, end = (time.timestamp() * 1000 for time in (path.start_timestamp(), path.end_timestamp()))
    rows.append([name, len(track), start, end, path.length()])
json.dump(rows, sys.stdout)
