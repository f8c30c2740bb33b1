"""Progress, threads and Ctrl-C."""

import json
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import boxsweep


def test_a_callback_hears_of_the_layout_that_it_stops_at(long_job):
    heard = []

    def stop_after_a_while(progress):
        heard.append(progress)
        return progress.seconds > 0.2

    layout = boxsweep.run(long_job, progress=stop_after_a_while)
    assert (layout.stop, len(layout.placements)) == ("interrupted", 81)
    assert heard[0].improved
    assert layout.depth <= heard[-1].depth <= heard[0].depth


def test_a_callbacks_exception_comes_back(long_job):
    with pytest.raises(ZeroDivisionError):
        boxsweep.run(long_job, progress=lambda _: 1 / 0)


def test_other_threads_run_during_a_search(long_job):
    started, answered = threading.Event(), threading.Event()

    def stop_once_answered(_):
        started.set()
        return answered.is_set()

    with ThreadPoolExecutor() as pool:
        search = pool.submit(boxsweep.run, long_job, progress=stop_once_answered)
        started.wait()
        answered.set()
        assert search.result().stop == "interrupted"


@pytest.mark.parametrize("decoder", [None, lambda *_: time.sleep(60)])
def test_ctrl_c_raises_and_the_search_ends(long_job, decoder):
    # The timer is a Python thread, so it fires only if the search lets go of the GIL.
    threading.Timer(0.3, signal.pthread_kill, (threading.get_ident(), signal.SIGINT)).start()
    start = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        boxsweep.run(long_job, decoder=decoder)
    assert time.monotonic() - start < 30
    time.sleep(1)
    busy = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - busy < 0.05


def test_ctrl_c_makes_the_command_write_its_best_layout(tmp_path):
    command = [sys.executable, "-m", "boxsweep"]
    (tmp_path / "br.txt").write_bytes(subprocess.check_output([*command, "generate", "br", "--class", "7"]))
    pack = [*command, "pack", "br.txt", "--time", "1min", "--out", "plan.json", "--verbose"]
    with subprocess.Popen(pack, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        assert process.stderr and process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert json.loads((tmp_path / "plan.json").read_text())["run"]["stop"] == "interrupted"
