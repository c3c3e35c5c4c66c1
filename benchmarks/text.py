"""The whole command on a short and a long text decree, beside a bare start of Python with the same libraries."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
REAL = ROOT.parent / "shared" / "decrees" / "primorsky-2016-77-17.txt"
SHORT = ROOT / "fixtures" / "final-price.txt"
RUNS = 21


def run(*arguments: str) -> tuple[float, float]:
    """Seconds and peak megabytes of one process."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{arguments} ended with {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)


def main() -> None:
    paths = [SHORT, REAL if REAL.exists() else ROOT / "fixtures" / "final-price-damaged.txt"]
    commands = {"bare start": ("-c", "from pydantic import BaseModel; import typer")}
    commands |= {path.name: ("-m", "extractor", "extract", str(path)) for path in paths}
    rounds = [[run(*arguments) for arguments in commands.values()] for _ in range(RUNS)]
    print(f"Medians of {RUNS} alternating runs. The targets are at most 3 times a bare start, and under 100 MB.")
    for index, name in enumerate(commands):
        seconds, megabytes = statistics.median(one[index][0] for one in rounds), max(one[index][1] for one in rounds)
        ratio = statistics.median(one[index][0] / one[0][0] for one in rounds)
        print(f"  {name:28} {seconds * 1000:6.0f} ms {megabytes:5.0f} MB {ratio:6.2f}")


if __name__ == "__main__":
    main()
