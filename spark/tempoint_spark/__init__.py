"""tempoint's jobs on PySpark DataFrames.

Each function takes a DataFrame of fixes or readings and gives a DataFrame of the rows that the job gives on one
machine. Options are those of `tempoint/jobs`, in snake case, and those of `run`.
"""

from __future__ import annotations

from datetime import timedelta
from typing import TYPE_CHECKING, Any

from ._child import JobError
from ._report import Report
from ._run import run

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

__all__ = [
    "JobError",
    "Report",
    "convert",
    "days",
    "density",
    "encounters",
    "module",
    "run",
    "series",
    "stops",
    "summary",
    "trips",
    "visits",
]


def summary(fixes: DataFrame, **options: Any) -> DataFrame:
    """A row for each track, with its times, length and speed."""
    return run("summary", fixes, **options)


def stops(fixes: DataFrame, **options: Any) -> DataFrame:
    """A row for each stay of at least `min_duration` within `diameter`."""
    return run("stops", fixes, **options)


def trips(fixes: DataFrame, **options: Any) -> DataFrame:
    """A row for each trip, stop and silence of each track."""
    return run("trips", fixes, **options)


def days(fixes: DataFrame, **options: Any) -> DataFrame:
    """A row for each day of each track."""
    return run("days", fixes, **options)


def visits(fixes: DataFrame, *, zones: dict[str, Any] | list[Any], **options: Any) -> DataFrame:
    """A row for each stay of a track in one of the zones, which are GeoJSON."""
    return run("visits", fixes, zones=zones, **options)


def encounters(fixes: DataFrame, *, distance: float, **options: Any) -> DataFrame:
    """A row for each two tracks that come within a distance of each other. The time must be a timestamp column."""
    return run("encounters", fixes, distance=distance, **options)


def density(fixes: DataFrame, *, cell_size: float, **options: Any) -> DataFrame:
    """A row for each cell of a grid that a track reaches. Giving `latitude` saves a pass."""
    return run("density", fixes, cell_size=cell_size, **options)


def series(readings: DataFrame, *, every: str | timedelta | None = None, **options: Any) -> DataFrame:
    """A row of time-weighted statistics for each series, or for each of its bins."""
    return run("series", readings, every=every, **options)


def convert(fixes: DataFrame, *, to: str = "fixes", **options: Any) -> DataFrame:
    """The tracks as they were read: a row for each of their `fixes`, or one for each in `wkb` or a format of text."""
    return run("convert", fixes, to=to, **options)


def module(fixes: DataFrame, *, module: str, **options: Any) -> DataFrame:
    """The rows that a JavaScript function gives for each track.

    `module` is a path on the executors, or the name of a file that `SparkContext.addFile` has sent. Beside the
    function, it must export `fields`, the name and type of each column.
    """
    return run("module", fixes, module=module, **options)
