"""Threads, processes and a Dask cluster all give what one process gives."""

import json
import os
import signal
import subprocess
import sys
from itertools import count, islice

import pytest
from toys import suite

from analyzer._cli import batch

NEWS = suite("news.txt")
pytestmark = pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore:::distributed")


def test_the_batch_calls_keep_order_and_take_texts_as_needed(zh):
    texts = [f"{i}{line}" for i in range(80) for line in NEWS]
    assert list(zh.segment_all(texts, jobs=3)) == list(map(zh.segment, texts))
    assert list(zh.analyze_all(NEWS, jobs=2)) == list(map(zh.analyze, NEWS))
    endless = (f"{i}个" for i in count())
    assert list(islice(zh.segment_all(endless, jobs=2), 2)) == [["0", "个"], ["1", "个"]]


@pytest.mark.parametrize("command", [["segment", "--pos"], ["parse", "--format=conllu"]])
def test_jobs_give_the_same_output_up_to_the_same_error(tmp_path, command):
    (tmp_path / "text").write_bytes("\n".join(NEWS * 100).encode() + b"\n\xff\n")
    line = [sys.executable, "-m", "analyzer", *command, tmp_path / "text", "--jobs"]
    one, two = (subprocess.run([*line, jobs], capture_output=True) for jobs in "12")
    assert (two.stdout, two.stderr, two.returncode) == (one.stdout, one.stderr, 1)
    assert one.stdout.count(b"\n") >= 1000 and b"text:1001: not valid UTF-8" in one.stderr


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers on loopback, started as a user would."""
    dask, address = [sys.executable, "-m", "dask"], tmp_path / "scheduler.json"
    common = ["--host", "127.0.0.1", "--no-dashboard", "--scheduler-file", address]
    common += ["--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", *common, "--no-nanny", "--nthreads=1", "--local-directory", tmp_path]
    commands = [["scheduler", *common, "--port=0"], worker, worker]
    processes = [subprocess.Popen([*dask, *c], stderr=subprocess.DEVNULL) for c in commands]
    try:
        from distributed import Client

        with Client(scheduler_file=str(address), set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield client.scheduler.address, processes[1]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_killed_worker_and_an_interruption_lose_nothing(cli, cluster, tmp_path, monkeypatch):
    (address, worker), source, target = cluster, tmp_path / "in", tmp_path / "out"
    (source / "more").mkdir(parents=True)
    for name, encoding in (("a.txt", "utf-8"), ("more/b.txt", "gbk")):
        text = "\n".join(f"{name}{i}{line}" for i in range(40) for line in NEWS)
        (source / name).write_bytes(text.encode(encoding))
    (tmp_path / "words").write_text("投入资金\n", encoding="utf-8")
    options = "--standard=pku", "--user-dict", tmp_path / "words"
    monkeypatch.setattr(batch, "PART", 1000)
    written, replacing = [], batch.replacing

    def eventful(path):
        written.append(path)
        if len(written) == 3:
            os.kill(worker.pid, signal.SIGKILL)
        if len(written) == 35:
            raise KeyboardInterrupt
        return replacing(path)

    monkeypatch.setattr(batch, "replacing", eventful)
    assert cli("batch", source, target, "--scheduler", address, *options)[0] == 130
    assert (target / "a.txt").exists() and not (target / "more" / "b.txt").exists()
    assert cli("batch", source, target, "--scheduler", address, *options)[0] == 0
    assert len(written) == len(set(written)) + 1  # only the interrupted part was done twice
    for name in ("a.txt", "more/b.txt"):
        alone = cli("segment", source / name, *options)[1]
        assert (target / name).read_text(encoding="utf-8") == alone and "投入资金" in alone


def test_bad_records_are_reported_and_the_rest_is_done_on_a_local_cluster(tmp_path):
    source, target = tmp_path / "in", tmp_path / "out"
    source.mkdir()
    good = '{"id": 1, "text": "我喜欢音乐"}\n'.encode()
    (source / "a.jsonl").write_bytes(good + b'{"text": 5}\n{oops\n' + b'"\xff"\n' + good)
    (source / "b.bin").write_bytes(bytes(range(256)))
    (source / "c.txt").write_bytes(b"plain ascii\n\xff\nmore of it\n")
    line = [sys.executable, "-m", "analyzer", "batch", source, target, "--jobs=1"]
    done = subprocess.run(line, capture_output=True, encoding="utf-8")
    assert done.returncode == 1 and "5 bad records or files" in done.stderr
    for fault in ("a.jsonl:2: the record has no", "a.jsonl:3: not JSON", "a.jsonl:4:", "b.bin:1:"):
        assert fault in done.stderr
    assert (target / "c.txt").read_bytes() == b"plain ascii\n\nmore of it\n"
    records = list(map(json.loads, (target / "a.jsonl").read_bytes().splitlines()))
    assert records[0] == records[4] == json.loads(good) | {"words": ["我", "喜欢", "音乐"]}
    assert [record["line"] for record in records[1:4]] == [2, 3, 4]


def test_termination_stops_the_workers_and_leaves_no_draft(tmp_path):
    line = [sys.executable, "-m", "analyzer", "segment", "--jobs=2", "-o", tmp_path / "out"]
    with subprocess.Popen(line, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        # More than a pipe holds, so the command is at work when this returns.
        process.stdin.write("\n".join(NEWS * 1000).encode())
        process.terminate()
        process.stderr.read()  # ends only when the workers have gone too
    assert process.returncode == 128 + signal.SIGTERM
    assert not list(tmp_path.iterdir())
