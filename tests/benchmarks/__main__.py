"""Prints each speed and memory figure beside its target. Run it with `make bench`."""

import argparse
import os
import platform
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the server runs

from tests.benchmarks import beside, computing, reading, serving
from tests.benchmarks.measuring import MISSED

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument(
    "--peer", type=Path, help="time.R, which times the original R code, or its folder"
)
parser.add_argument("--load-seconds", type=int, default=15, help="load on each release (15)")
parser.add_argument("--waiting", action="store_true", help="only what a user waits for")
arguments = parser.parse_args()

print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
beside.run(arguments.load_seconds)
if not arguments.waiting:
    computing.against_the_original(arguments.peer)
    computing.against_drawing()
    computing.growth()
    reading.parent_files()
    reading.pedigree()
    serving.run()
print(f"\nTargets missed: {', '.join(MISSED) or 'none'}")
