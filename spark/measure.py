"""python measure.py FIXES.parquet prints what each job costs for a million fixes, in all processes together. Linux."""

import os
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from pyspark.sql import SparkSession

import tempoint_spark as tempoint

JOBS = {"summary": {}, "trips": {}, "encounters": {"distance": 100}}


def core_seconds(pid):
    """Of a process and all that it has started, running or ended."""
    seconds = 0
    with suppress(OSError):
        seconds = sum(map(int, Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[11:15]))
        seconds /= os.sysconf("SC_CLK_TCK")
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(stat.read_text().rsplit(")")[-1].split()[1]) == pid:
                seconds += core_seconds(int(stat.parent.name))
    return seconds


with tempfile.TemporaryDirectory() as folder:
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    settings = {"spark.local.dir": folder, "spark.ui.enabled": "false", "spark.cleaner.referenceTracking": "false"}
    spark = SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()
    fixes = spark.read.parquet(sys.argv[1])
    millions = fixes.count() / 1e6

    def totals():
        return core_seconds(os.getpid()), sum(file.stat().st_size for file in Path(folder).rglob("shuffle_*")) / 1e6

    # The first turn only warms the JVM up.
    for job in ["summary", *JOBS]:
        before = totals()
        tempoint.run(job, fixes, partitions=2, **JOBS[job]).write.format("noop").mode("overwrite").save()
        seconds, megabytes = ((end - start) / millions for start, end in zip(before, totals(), strict=True))
        print(f"{job}: {seconds:.1f} core-seconds and {megabytes:.0f} MB of shuffle for a million fixes", flush=True)
    spark.stop()
