import csv
import math
from datetime import timedelta

import pytest
from agreement import assert_agreement, assert_same_rows, local_rows
from conftest import node
from pyspark.sql import functions as F

import tempoint_spark as tempoint

ZONES = node("import { ZONES } from './test/jobs/fleet.js'; console.log(JSON.stringify(ZONES))")


@pytest.mark.parametrize(
    ("job", "options", "on_spark"),
    [
        # The long track does not fit in this memory, and is cut up.
        ("summary", {"max_gap": "1 hour"}, {"memory": "1MB"}),
        ("stops", {"diameter": 50}, {}),
        ("trips", {}, {}),
        ("days", {"zone": "Europe/Oslo"}, {}),
        ("visits", {"zones": ZONES}, {}),
        ("encounters", {"distance": 150, "max_gap": "1 hour"}, {"memory": "1MB", "slice_fixes": 5000}),
        ("density", {"cell_size": 300, "max_gap": "1 hour"}, {"memory": "1MB"}),
        ("series", {"value": "fuel", "every": "6 hours", "quantiles": [0.5]}, {}),
    ],
)
def test_a_job_agrees_with_one_machine(fleet, fleet_file, job, options, on_spark):
    assert_agreement(job, fleet, fleet_file, options, **on_spark)


def test_convert_gives_the_fixes_that_one_machine_writes(fleet, fleet_file):
    written = csv.DictReader(local_rows("convert", fleet_file, to="csv", max_gap="1 hour").splitlines())
    texts = ["track_id", "timestamp"]
    expected = [{name: cell if name in texts else float(cell) for name, cell in row.items()} for row in written]
    found = tempoint.convert(fleet, max_gap=timedelta(hours=1), partitions=2).collect()
    assert_same_rows([row.asDict() for row in found], expected)


KILLS_ITSELF_ONCE = """
import { existsSync, writeFileSync } from 'node:fs';
export const fields = { most: 'number' };
export default ({ id, measures }, mark) => {
  console.log('this is no row');
  if (id === 'boat 17' && !existsSync(mark)) {
    writeFileSync(mark, '');
    process.kill(process.pid, 'SIGKILL');
  }
  return { most: measures.fuel.maxValue() };
};
"""


def test_a_child_that_is_killed_is_run_again_with_the_same_result(spark, fleet, fleet_file, tmp_path):
    module, mark = tmp_path / "fuel.mjs", tmp_path / "killed"
    module.write_text(KILLS_ITSELF_ONCE.replace("console.log", "console.error"))
    mark.touch()
    expected = local_rows("module", fleet_file, module=str(module), argument=str(mark))
    mark.unlink()
    module.write_text(KILLS_ITSELF_ONCE)
    spark.sparkContext.addFile(str(module))
    found = tempoint.module(fleet, module="fuel.mjs", argument=str(mark), partitions=3).collect()
    assert mark.exists()
    assert_same_rows([row.asDict() for row in found], expected)


def test_a_child_that_fails_fails_the_job_with_its_message(fleet, tmp_path):
    module = tmp_path / "broken.mjs"
    module.write_text("export default ({ id }) => { if (id === 'lone') throw new Error('no fuel'); };")
    with pytest.raises(Exception, match='failed on track "lone": no fuel'):
        tempoint.module(fleet, module=module, measures=[], properties=[], partitions=2).collect()


def test_a_wrong_option_is_refused_before_the_job_starts(fleet):
    with pytest.raises(tempoint.JobError, match='Unknown option "maxGapp"'):
        tempoint.summary(fleet, max_gapp="1 hour")


def test_dirty_rows_are_reported_and_spellings_of_an_id_meet(spark):
    cells = [
        ("\u00c6r\u00e9", 0, 4.0),
        ("\u00c6re\u0301", 60, 4.1),
        ("\u00c6r\u00e9", 60, 9.0),
        ("b", 0, 5.0),
        ("b", 9, None),
    ]
    rows = spark.createDataFrame(cells, "ship string, second long, lon double").coalesce(1)
    rows = rows.select(
        "ship", F.timestamp_seconds("second").alias("time"), F.struct("lon", F.lit(52.5).alias("lat")).alias("at")
    )
    report = tempoint.Report(spark)
    found = tempoint.summary(rows, max_gap=math.inf, partitions=16, report=report).collect()
    assert sorted((row.id, row.fixes, round(row.lengthMeters, -2)) for row in found) == [
        ("b", 1, 0),
        ("\u00c6r\u00e9", 2, 6800),
    ]
    assert report.left_out == {"repeated time": 1, "no position": 1}
