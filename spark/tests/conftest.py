import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pyspark.sql import SparkSession

ROOT = Path(__file__).parents[2]


def node(source, *arguments):
    """Runs a module in the repository, where `tempoint` is its own build, and gives the JSON that it prints."""
    command = [os.environ.get("TEMPOINT_NODE", "node"), "--input-type=module", "-e", source, "--", *map(str, arguments)]
    return json.loads(subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout)


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    folder = tmp_path_factory.mktemp("spark")
    import pyspark

    # The workers of a local cluster keep their files under SPARK_HOME, and look there for the jars.
    home = folder / "home"
    home.mkdir()
    for name in ["bin", "jars", "python"]:
        (home / name).symlink_to(Path(pyspark.__file__).parent / name)
    (home / "RELEASE").touch()
    os.environ.update(
        SPARK_HOME=str(home),
        SPARK_SCALA_VERSION="2.13",
        SPARK_LOCAL_IP="127.0.0.1",
        SPARK_LOCAL_HOSTNAME="localhost",
        PYSPARK_PYTHON=sys.executable,
    )
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        "spark.executor.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        "spark.executor.memory": "768m",
        "spark.local.dir": str(folder),
        "spark.sql.warehouse.dir": str(folder / "warehouse"),
        "spark.sql.session.timeZone": "America/New_York",
        "spark.task.maxFailures": "2",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    session = SparkSession.builder.master("local-cluster[2,1,1024]").config(map=settings).getOrCreate()
    session.sparkContext.setLogLevel("OFF")
    yield session
    session.stop()


@pytest.fixture(scope="session")
def fleet_file(tmp_path_factory):
    """The seeded fleet with silences, boats across the antimeridian and one very long track."""
    path = tmp_path_factory.mktemp("fleet") / "fleet.csv"
    source = """
    import { fleetCsv } from './test/jobs/fleet.js';
    console.log(JSON.stringify(fleetCsv({ longFixes: 70_000 })));
    """
    path.write_text(node(source))
    return path


@pytest.fixture(scope="session")
def fleet(spark, fleet_file):
    schema = "id string, time timestamp, longitude double, latitude double, fuel double"
    return spark.read.csv(str(fleet_file), header=True, schema=schema)
