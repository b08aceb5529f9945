"""The set-up of docs/cluster.md, with zmq workers on this machine."""

import ast
import os
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress

import h5py
import psutil
import pytest

from swiss_gsims.api.hazard import compute_hazard
from swiss_gsims.results.exports import read_results
from tests.support import synthetic_jobs as jobs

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


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def end_with_children(process):
    with suppress(psutil.NoSuchProcess):
        for member in (
            [*psutil.Process(process.pid).children(recursive=True), process] if process.poll() is None else ()
        ):
            member.kill()


@pytest.mark.skipif(sys.platform != "linux", reason="the engine's clusters run on Linux")
@pytest.mark.slow
@pytest.mark.parametrize(("fast", "workers", "task"), [(None, 1, "classical"), ("true", 2, "fast_classical")])
def test_zmq_workers_compute_with_our_code(tmp_path, fast, workers, task):
    regions = {name: [jobs.point_source(name, 7.6, lat)] for name, lat in (("North", 47.5), ("South", 46.9))}
    gsims = {"[SwissEF13]\nstress = 45": 0.6, "[SwissCY08]\nvs_kappa = 'high'": 0.4}
    job_ini = jobs.write_job(
        tmp_path,
        [(1, regions)],
        dict.fromkeys(regions, gsims),
        [(7.4 + step / 50, 47.3) for step in range(25)],
        fast_integrator=fast,
    )
    port = free_port()
    (tmp_path / "openquake.cfg").write_text(
        CONFIG.format(folder=tmp_path, port=port, workers=workers), encoding="utf-8"
    )
    (tmp_path / "sitecustomize.py").write_text(ONLY_LOOPBACK, encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("OQ_")} | {
        "OQ_CONFIG_FILE": str(tmp_path / "openquake.cfg"),
        "OQ_DATABASE": "127.0.0.1",
        "CI": "true",  # or the engine asks its makers' server for a newer version
        **dict.fromkeys(["OQ_DATADIR", "TMPDIR"], str(tmp_path)),
        "PYTHONPATH": os.pathsep.join([str(tmp_path), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]),
    }

    with ExitStack() as stack:

        def start(*arguments):
            options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "cwd": tmp_path}
            process = stack.enter_context(
                subprocess.Popen([sys.executable, "-m", *arguments], env=environment, **options)
            )
            stack.callback(end_with_children, process)
            return process

        pool = start("openquake.baselib.workerpool", str(workers))
        assert any("Starting oq-zworkerpool" in line for line in pool.stdout)
        engine = start("openquake.commands", "engine", "--run", "job.ini", "--exports", "csv")
        log, _ = engine.communicate(timeout=600)
        assert engine.returncode == 0, log[-3000:]
        assert pool.wait(timeout=60) == 0

    with h5py.File(tmp_path / "calc_1.hdf5") as datastore:
        assert ast.literal_eval(datastore["task_sent"][()].decode())[task], "no task left the master"
    assert max(jobs.largest_errors(compute_hazard(job_ini), read_results(tmp_path))) < 0.01
