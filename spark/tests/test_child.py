"""The faults of one partition, which need no cluster."""

import subprocess
import sys
import tempfile
from pathlib import Path

import pyarrow as pa
import pytest

from tempoint_spark import JobError
from tempoint_spark._child import run_step

SUMMARY = {"step": "rows", "job": "summary", "options": {}}


def fixes(ids):
    times = pa.array(range(len(ids)), pa.timestamp("s", "UTC"))
    return pa.record_batch({"id": ids, "time": times, "lon": [4.5] * len(ids), "lat": [52.5] * len(ids)})


@pytest.fixture(autouse=True)
def leaves_no_temporary_file(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("temporary")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield
    assert list(folder.iterdir()) == []


def test_an_error_of_the_input_is_raised_and_gives_no_rows():
    def failing():
        yield fixes(["a", "b"])
        raise OSError("lost shuffle file")

    with pytest.raises(OSError, match="lost shuffle file"):
        next(run_step(SUMMARY, failing()))


@pytest.mark.parametrize(
    ("ending", "message"),
    [("process.exit(0)", "ended before its rows were whole"), ("process.kill(process.pid, 9)", "killed by SIGKILL")],
)
def test_a_child_that_ends_early_never_gives_a_short_result(tmp_path, ending, message):
    module = tmp_path / "ends.mjs"
    module.write_text(f"export default ({{ id }}) => {{ if (id === 'b') {ending}; return {{}}; }};")
    with pytest.raises(JobError, match=message):
        list(run_step({**SUMMARY, "job": "module", "options": {"module": str(module)}}, [fixes(["a", "b"])]))


def test_a_track_that_cannot_be_cut_is_refused_by_name():
    request = {"step": "rows", "job": "convert", "options": {"to": "wkb", "memory": "1MB"}}
    with pytest.raises(JobError, match=r'rows of "long".*Raise the option `memory`'):
        list(run_step(request, [fixes(["long"] * 70_000)]))


def test_a_partition_without_a_usable_row_is_told_of():
    accounts = []
    request = {**SUMMARY, "options": {"id": "id"}}
    assert list(run_step(request, [fixes(pa.array([None], pa.string()))], on_account=accounts.append)) == []
    assert "A partition is left out" in accounts[0]["notes"][0]


def test_rows_that_are_not_asked_for_end_the_child():
    rows = run_step(SUMMARY, [fixes([str(k) for k in range(12_000)])])
    assert next(rows).num_rows == 10_000
    rows.close()


def test_a_missing_node_is_named():
    with pytest.raises(JobError, match="no /no/node on this executor"):
        list(run_step(SUMMARY, [fixes(["a"])], node="/no/node"))


LIMITED = """
import resource, sys
from test_child import SUMMARY, fixes, run_step
batch = fixes(["a", "b"])
resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]) << 20,) * 2)
print(sum(rows.num_rows for rows in run_step(SUMMARY, [batch])))
"""


@pytest.mark.parametrize("megabytes", ["2048", "4096"])
def test_the_child_runs_within_a_limit_on_its_address_space(megabytes):
    """spark.executor.pyspark.memory sets one in this way."""
    command = [sys.executable, "-c", LIMITED, megabytes]
    assert subprocess.run(command, cwd=Path(__file__).parent, stdout=subprocess.PIPE, check=True).stdout == b"2\n"
