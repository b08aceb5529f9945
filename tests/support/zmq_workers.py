"""The set-up of docs/cluster.md with zmq workers on this machine, for a test and a benchmark."""

import os
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

CONFIG = """
[distribution]
oq_distribute = zmq
[dbserver]
file = {folder}/db.sqlite3
receiver_host = 127.0.0.1
receiver_ports = 20000-30000
[zworkers]
host_cores = 127.0.0.1 {workers}
ctrl_port = {port}
"""

# The engine listens on every interface, and a test has no business doing so.
ONLY_LOOPBACK = """
import zmq

bind = zmq.Socket.bind
zmq.Socket.bind = lambda self, address: bind(self, address.replace("0.0.0.0", "127.0.0.1"))
"""


def zmq_environment(folder: Path, workers: int) -> dict[str, str]:
    """One in which the engine uses so many workers, and keeps all its files in ``folder``."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    (folder / "openquake.cfg").write_text(
        CONFIG.format(folder=folder, port=port, workers=workers), encoding="utf-8"
    )
    (folder / "sitecustomize.py").write_text(ONLY_LOOPBACK, encoding="utf-8")
    return {name: value for name, value in os.environ.items() if not name.startswith("OQ_")} | {
        "OQ_CONFIG_FILE": str(folder / "openquake.cfg"),
        "OQ_DATABASE": "127.0.0.1",
        "CI": "true",  # or the engine asks its makers' server for a newer version
        **dict.fromkeys(["OQ_DATADIR", "TMPDIR"], str(folder)),
        "PYTHONPATH": os.pathsep.join([str(folder), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]),
    }


@contextmanager
def started(folder: Path, environment: dict[str, str], *arguments: object) -> Iterator[subprocess.Popen]:
    """``python -m`` with these arguments. It and its children do not outlive the block."""
    command = [sys.executable, "-m", *map(str, arguments)]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, cwd=folder, env=environment, **options) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                with suppress(psutil.NoSuchProcess):
                    for member in [*psutil.Process(process.pid).children(recursive=True), process]:
                        member.kill()
