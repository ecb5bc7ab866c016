"""Holds the rows of a job on Spark against those of the runner for one machine."""

import json
import math
import re
from datetime import datetime

from conftest import node

import tempoint_spark as tempoint

LOCAL = """
import { runJob } from 'tempoint/jobs';
const [name, file, options] = process.argv.slice(1);
const rows = [];
for await (const row of await runJob(name, file, JSON.parse(options))) rows.push(row);
console.log(JSON.stringify(name === 'convert' ? Buffer.concat(rows).toString() : rows));
"""


def local_rows(job, file, **options):
    named = {re.sub("_(.)", lambda match: match[1].upper(), name): value for name, value in options.items()}
    return node(LOCAL, job, file, json.dumps(named))


def plain(value):
    """Times become seconds, and what is null is dropped."""
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\dT.*", value):
        value = datetime.fromisoformat(value.replace("Z", "+00:00"))
    if isinstance(value, datetime):
        return f"{value.timestamp():.6f}"
    if isinstance(value, dict):
        return {name: plain(item) for name, item in sorted(value.items()) if item is not None}
    return [plain(item) for item in value] if isinstance(value, list) else value


def agree(a, b):
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(agree(a[name], b[name]) for name in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(agree, a, b))
    return math.isclose(a, b, rel_tol=1e-9) if isinstance(a, float) or isinstance(b, float) else a == b


def assert_same_rows(found, expected):
    def key(row):
        exact = [value for value in row.values() if isinstance(value, str)]
        return str(exact), str(row.get("trackIds")), row.get("west", 0), row.get("south", 0)

    found, expected = (sorted(map(plain, rows), key=key) for rows in (found, expected))
    assert len(found) == len(expected) > 0
    for row, other in zip(found, expected, strict=True):
        assert agree(row, other), (row, other)


def assert_agreement(job, rows, file, options, **on_spark):
    result = getattr(tempoint, job)(rows, **options, **{"partitions": 3, **on_spark})
    assert_same_rows([row.asDict(recursive=True) for row in result.collect()], local_rows(job, file, **options))
