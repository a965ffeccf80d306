"""nonblocking.py DESCRIPTOR COMMAND...: runs a command with a non-blocking pipe that is not ready.

Descriptor 0 starts empty, and 1 or 2 starts full. Data is passed on only once the command has
gone to sleep or ended, so the command is sure to have met EAGAIN.
"""
import contextlib
import os
import subprocess
import sys
import time
from pathlib import Path


def wait_until_idle(process):
    while Path(f"/proc/{process.pid}/stat").read_text().rsplit(")")[-1].split()[0] not in "SZ":
        time.sleep(0.01)


def feed(command):
    reader, writer = os.pipe()
    os.set_blocking(reader, False)
    process = subprocess.Popen(command, stdin=reader)
    os.close(reader)
    wait_until_idle(process)
    with open(writer, "wb") as pipe:
        pipe.write(sys.stdin.buffer.read())
    return process.wait()


def drain(command, stream):
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    filler = 0
    with contextlib.suppress(BlockingIOError):
        while True:
            filler += os.write(writer, bytes(4096))
    process = subprocess.Popen(command, **{stream: writer})
    os.close(writer)
    wait_until_idle(process)
    with open(reader, "rb") as pipe:
        getattr(sys, stream).buffer.write(pipe.read()[filler:])
    return process.wait()


descriptor, *words = sys.argv[1:]
sys.exit(feed(words) if descriptor == "0" else drain(words, {"1": "stdout", "2": "stderr"}[descriptor]))
