"""Brings what the partitions left out, and their notes, back to the driver."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, Any

from pyspark import AccumulatorParam

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

Accounts = dict[int, dict[str, Any]]


class _ByPartition(AccumulatorParam[Accounts]):
    """A partition that runs again replaces its account, and so counts once."""

    def zero(self, value: Accounts) -> Accounts:
        return {}

    def addInPlace(self, value1: Accounts, value2: Accounts) -> Accounts:
        value1.update(value2)
        return value1


class Report:
    """Give one to a job as `report`, and read it once the job's rows have been computed."""

    def __init__(self, spark: SparkSession) -> None:
        self._accounts = spark.sparkContext.accumulator(Accounts(), _ByPartition())

    def _add(self, partition: int, account: dict[str, Any]) -> None:
        self._accounts.add({partition: account})

    @property
    def left_out(self) -> dict[str, int]:
        """How many rows were left out for each reason, the commonest first."""
        counts: Counter[str] = Counter()
        for account in self._accounts.value.values():
            for entry in account["leftOut"]:
                counts[entry["reason"]] += entry["count"]
        return dict(counts.most_common())

    @property
    def notes(self) -> list[str]:
        """What was assumed or seemed wrong. Each note speaks of one partition."""
        accounts = sorted(self._accounts.value.items())
        return list(dict.fromkeys(note for _, account in accounts for note in account["notes"]))
