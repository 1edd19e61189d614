"""Works `report table` out again from the views, in fractions, for several ways of grouping."""
import json, sqlite3, subprocess
from collections import defaultdict
from fractions import Fraction
from statistics import mean

file = sqlite3.connect("packdb.sqlite")
file.row_factory = sqlite3.Row
runs = file.execute("SELECT results.*, items FROM results JOIN instances ON hash = instance_hash").fetchall()
checked = 0
for by, key in (("instance", "instance"), ("items", "items"), ("suite", "suite")):
    printed = json.loads(subprocess.check_output(["packdb", "report", "table", "--by", by, "--format", "json"]))
    cells = defaultdict(lambda: defaultdict(list))
    for run in runs:
        for group in (run[key], None):
            cells[group, run["problem"], run["method"]][run["instance_hash"]].append(run)
    assert len(printed) == len(cells), (by, len(printed), len(cells))
    for row in printed:
        instances = cells[row[by], row["problem"], row["algorithm"]].values()
        better, worse = (max, min) if row["problem"] == "knapsack" else (min, max)
        values = [[Fraction(run["value"]) for run in each] for each in instances]
        bounds = [Fraction(each[0]["bound"]) for each in instances]
        known = [Fraction(each[0]["best_known"]) for each in instances]
        expected = {
            "bound": sum(bounds), "best_known": sum(known),
            "best": sum(map(better, values)), "worst": sum(map(worse, values)), "mean": sum(map(mean, values)),
            "gap": mean(100 * abs(mean(own) - bound) / bound for own, bound in zip(values, bounds)),
            "gap_known": mean(100 * abs(mean(own) - best) / best for own, best in zip(values, known)),
            "time": mean(mean(run["cpu_s"] for run in each) for each in instances),
            "optimal": sum(better(own) == bound for own, bound in zip(values, bounds)),
            "runs": sum(map(len, values)), "instances": len(values), "total": row[by] is None,
        }
        for column, value in expected.items():
            assert abs(row[column] - value) < 1e-9, (by, column, row, float(value))
            checked += 1
assert checked > 400, checked
