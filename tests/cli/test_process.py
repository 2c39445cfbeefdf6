import json
import os
import signal
import subprocess
import sys

import thue

THUE = [sys.executable, "-m", "thue"]


def test_ctrl_c_gives_a_reply_and_no_traceback(saved, tmp_path):
    os.mkfifo(text := tmp_path / "text")
    command = [*THUE, "scan", saved("a b -> 1\nb b -> 1"), text, "--json"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with text.open("w"):  # This returns once the command is reading.
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert (process.returncode, json.loads(out)["stopped"], err) == (3, "interrupt", b"")


def test_a_closed_pipe_is_no_error(saved):
    command = [*THUE, "automaton", saved(str(thue.families.blocks(8)))]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_question_from_standard_input_loads_no_heavy_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "thue", "ground", "-", "α x"],
        input="letters: α\nvariables: x\nα α".encode("utf-16"),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert done.stdout.decode().startswith("YES")
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "argparse" in loaded
    assert not loaded & {"automata", "pyformlang", "graphviz", "pygraphviz", "rich", "pysat"}


def test_drawing_prints_nothing_more(saved, tmp_path):
    command = [*THUE, "show", saved("a -> 1"), "--draw", tmp_path / "a.png"]
    done = subprocess.run(command, capture_output=True)
    assert (done.stdout, done.stderr) == (b"letters: a\na -> 1\n", b"")
    assert (tmp_path / "a.png").exists()


def test_drawing_reads_no_uninitialised_memory(saved, tmp_path):
    poisoned = {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0", "MALLOC_PERTURB_": "165"}
    command = [*THUE, "automaton", saved("a b -> 1"), "--draw", tmp_path / "a.svg"]
    assert subprocess.run(command, capture_output=True, env=os.environ | poisoned).returncode == 0
