"""Whole commands for one site, beside `swisshaz run` for the same town."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROFILE = "thickness,vs,soil\n4,170,silt\n10,240,sand\n16,330,clay\n20,520,gravel\n,1400,rock\n"
COMMANDS = "run --sites Basel", "site Basel --vs30 350", "site Basel --profile profile.csv"


def measure() -> list[tuple[str, str]]:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "profile.csv").write_text(PROFILE, encoding="utf-8")
        for number, command in enumerate(COMMANDS):
            wall, processor = time.perf_counter(), sum(os.times()[2:4])
            arguments = [sys.executable, "-m", "swiss_gsims", *command.split(), "-o", str(number)]
            subprocess.run(arguments, cwd=folder, check=True, capture_output=True)
            wall, processor = time.perf_counter() - wall, sum(os.times()[2:4]) - processor
            rows.append((f"`swisshaz {command}`", f"{wall:.0f} s ({processor:.0f} s of processor time)"))
    return rows
