"""until_on_terminal.py TEXT COMMAND...: runs the command with a terminal as its standard error, and prints what
it writes there, up to the end of the first line that holds TEXT."""

import os
import pty
import subprocess
import sys

wanted = sys.argv[1].encode()
ours, theirs = pty.openpty()
with subprocess.Popen(sys.argv[2:], stdout=subprocess.DEVNULL, stderr=theirs) as program:
    os.close(theirs)
    seen = b""
    try:
        while b"\r" not in seen.partition(wanted)[2]:
            more = os.read(ours, 4096)
            if not more:
                sys.exit("the command ended first")
            seen += more
    finally:
        program.terminate()
        sys.stdout.buffer.write(seen)
