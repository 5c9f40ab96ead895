import statistics
import time
import tracemalloc

MISSED = []


def seconds(work, repeats=7):
    """The median time, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_megabytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def ms(time_taken):
    return f"{1000 * time_taken:,.1f} ms"


def heading(title):
    print(f"\n{title}")


def report(work, measured, target="", met=None):
    verdict = {True: "ok", False: "MISSED", None: ""}[met]
    print(f"  {work:<40}{measured:<48}{target:<22}{verdict}", flush=True)
    if met is False:
        MISSED.append(work)
