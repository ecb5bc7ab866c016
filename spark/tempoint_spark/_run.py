"""Lays out a job as steps, with Spark's shuffles between them."""

from __future__ import annotations

import json
import math
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyspark import TaskContext
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F
from pyspark.sql import types as T

from ._child import JobError, run_step
from ._report import Report

SAMPLE_ROWS = 5000
#: Numbers the rows of the input, since of two fixes at one time the first is kept.
ORDER = "__tempoint_row"

TYPES: dict[str, T.DataType] = {
    "string": T.StringType(),
    "integer": T.LongType(),
    "number": T.DoubleType(),
    "boolean": T.BooleanType(),
    "time": T.TimestampType(),
    "json": T.StringType(),
    "binary": T.BinaryType(),
}

#: The columns of JSON whose shape is known. Any other stays text.
NESTED = {
    **dict.fromkeys(["center", "from", "to", "entryPoint", "exitPoint", "quantiles"], "array<double>"),
    "trackIds": "array<string>",
    "periods": "array<struct<start: timestamp, end: timestamp>>",
    "nearest": "struct<distance: double, time: timestamp, points: array<array<double>>>",
}


def _plain(value: Any) -> Any:
    if isinstance(value, timedelta):
        return f"{value // timedelta(microseconds=1)} microseconds"
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Path):
        return str(value)
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    return {"$infinity": True} if value == math.inf else value


def _camel(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


def _column(name: str) -> Column:
    return F.col("`" + name.replace("`", "``") + "`")


def _sent_file(name: str) -> str:
    from pyspark import SparkFiles

    return name if Path(name).is_absolute() or not Path(SparkFiles.get(name)).exists() else SparkFiles.get(name)


@dataclass(frozen=True)
class _Steps:
    request: dict[str, Any]
    node: str | None
    partitions: int | None
    report: Report | None

    def with_options(self, options: dict[str, Any]) -> _Steps:
        return replace(self, request={**self.request, "options": {**self.request["options"], **options}})

    def _on_account(self, account: dict[str, Any]) -> None:
        context = TaskContext.get()
        if self.report is not None and context is not None:
            self.report._add(context.partitionId(), account)
        for line in [
            *account["notes"],
            *(f"Left out {each['count']}: {each['reason']}" for each in account["leftOut"]),
        ]:
            print(f"tempoint: {line}", file=sys.stderr)

    def _run(self, request: dict[str, Any], batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        options = request["options"]
        if "module" in options:
            request = {**request, "options": {**options, "module": _sent_file(options["module"])}}
        return run_step(request, batches, self.node, self._on_account)

    def map(self, step: str, rows: DataFrame, fields: dict[str, str], **more: Any) -> DataFrame:
        schema = T.StructType([T.StructField(name, TYPES[kind]) for name, kind in fields.items()])
        return rows.mapInArrow(lambda batches: self._run({**self.request, **more, "step": step}, batches), schema)

    def values(self, step: str, rows: DataFrame) -> list[Any]:
        return [json.loads(row.value) for row in self.map(step, rows, {"value": "json"}).distinct().collect()]

    def describe(self, rows: DataFrame) -> dict[str, Any]:
        """A refusal comes back as a row, so that Spark does not retry it, and is raised here."""

        def answer(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
            try:
                yield from list(self._run({**self.request, "step": "describe"}, batches))
            except JobError as error:
                if not error.is_refusal:
                    raise
                yield pa.record_batch({"value": [json.dumps({"refusal": str(error)})]})

        found = rows.limit(SAMPLE_ROWS).coalesce(1).mapInArrow(answer, "value string").collect()
        description: dict[str, Any] = json.loads(found[0].value) if found else {"refusal": "The DataFrame has no rows"}
        if "refusal" in description:
            raise JobError(description["refusal"])
        return description

    def shuffle(self, rows: DataFrame, keys: list[Column], order: list[str]) -> DataFrame:
        shuffled = rows.repartition(self.partitions, *keys) if self.partitions else rows.repartition(*keys)
        return shuffled.sortWithinPartitions(*order)


def _top_level(rows: DataFrame, name: str) -> str:
    """The column that a name such as `position.lat` lies in."""
    return max((column for column in rows.columns if f"{name}.".startswith(f"{column}.")), key=len)


def _key(rows: DataFrame, name: str) -> Column:
    column = _column(name) if name in rows.columns else F.col(name)
    # Two Unicode spellings of an id are one id, and so must meet in one partition.
    is_text = isinstance(rows.select(column).schema[0].dataType, T.StringType)
    return F.collate(column, "UNICODE") if is_text else column


def _borders(rows: DataFrame, time: list[str], slice_fixes: int) -> list[str]:
    """Times that cut the rows into slices of about one size. Any borders give the same answer."""
    column = _column(time[0]) if len(time) == 1 and time[0] in rows.columns else None
    if column is None or not isinstance(rows.schema[time[0]].dataType, (T.TimestampType, T.TimestampNTZType)):
        raise JobError(f"This job needs its time in one column of timestamps. Make one from {time} with to_timestamp")
    slices = math.ceil(rows.count() / slice_fixes)
    if slices < 2:
        return []
    micros = rows.select(F.unix_micros(column.cast("timestamp")).alias("time"))
    borders = micros.approxQuantile("time", [k / slices for k in range(1, slices)], 0.1 / slices)
    return [str(border) for border in sorted({int(border) for border in borders})]


def run(
    job: str,
    rows: DataFrame,
    *,
    memory: int | str = "512MB",
    partitions: int | None = None,
    slice_fixes: int = 500_000,
    node: str | None = None,
    report: Report | None = None,
    **options: Any,
) -> DataFrame:
    """Runs the job of this name. It reads a sample at once, to check the options and to find the columns.

    :param memory: What each child may use, beside Node's own. A partition that needs more spills to disk.
    :param partitions: How many each shuffle makes. By default Spark chooses.
    :param slice_fixes: For encounters, about how many fixes a slice of time has.
    :param node: The path of Node on the executors.
    :param report: Gathers the rows that are left out, and the notes.
    """
    for name, count in [("partitions", 1 if partitions is None else partitions), ("slice_fixes", slice_fixes)]:
        if not isinstance(count, int) or count < 1:
            raise JobError(f"Expected {name} to be a whole number from 1, got {count!r}")
    if "threads" in options:
        raise JobError("Each child has one thread, so there is no option `threads`. Set `partitions`")
    given = {_camel(name): _plain(value) for name, value in options.items() if value is not None}
    steps = _Steps({"job": job, "options": {**given, "memory": memory}}, node, partitions, report)
    found = steps.describe(rows)
    layout = found["layout"]
    for note in layout["notes"]:
        warnings.warn(note, stacklevel=3)
    steps = replace(steps, request={**steps.request, "layout": layout}).with_options(layout["roles"])

    used = dict.fromkeys(_top_level(rows, name) for name in layout["used"])
    numbered = rows.select(*map(_column, used), F.monotonically_increasing_id().alias(ORDER))
    keys = [_key(rows, name) for name in layout["roles"]["id"]] or [F.lit(0)]
    by_track = steps.shuffle(numbered, keys, [ORDER])
    fixes = by_track.drop(ORDER)

    others = [attribute["name"] for attribute in layout["attributes"]]
    if found["reads"] == "tracks" and others and not {"measures", "properties"} <= given.keys():
        changing = set(steps.values("measures", fixes))
        measures = given.get("measures", [name for name in others if name in changing])
        steps = steps.with_options({"measures": measures})
        if "properties" not in given:
            steps = steps.with_options({"properties": [name for name in others if name not in measures]})
    if found["surveys"]:
        facts = steps.map("facts", fixes, {"value": "json"}).repartition(1)
        steps = steps.with_options(next(iter(steps.values("settle", facts)), {}))

    fields = found["fields"]
    if not found["merges"]:
        result = steps.map("rows", fixes, fields)
    else:
        share = {"key": "string", "share": "json"}
        if found["slices"]:
            piece = {"slice": "integer", "rank": "integer", "part": "integer", "piece": "binary"}
            borders = _borders(rows, layout["roles"].get("time", []), slice_fixes)
            pieces = steps.map("pieces", by_track, piece, borders=borders, order=ORDER)
            shares = steps.map("slices", steps.shuffle(pieces, [F.col("slice")], ["slice", "rank", "part"]), share)
        else:
            shares = steps.map("shares", fixes, share)
        result = steps.map("merge", steps.shuffle(shares, [F.col("key")], ["key", "share"]), fields)
    nested = [name for name, kind in fields.items() if kind == "json" and name in NESTED and job != "module"]
    return result.withColumns({name: F.from_json(name, NESTED[name], {"mode": "FAILFAST"}) for name in nested})
