"""Runs a command on a terminal, types a line at each prompt, and prints what the terminal shows.

Usage: console.py [PROMPT LINE]... -- COMMAND...
"""
import fcntl
import os
import pty
import re
import struct
import sys
import termios
import tty

split = sys.argv.index("--")
answers, command = sys.argv[1:split], sys.argv[split + 1:]
child, terminal = pty.fork()
if child == 0:
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 500, 250, 0, 0))
    # Wine does this only when a program first reads. An Enter that came sooner would become a line feed, which ends no line.
    tty.setraw(0)
    os.execvp(command[0], command)


def text(shown):
    """Wine moves the cursor in place of printing spaces."""
    spaced = re.sub(r"\x1b\[(\d*)C", lambda move: " " * int(move[1] or 1), shown.decode(errors="replace"))
    return re.sub(r"\x1b\[[0-9;?]*[A-Za-z]|\r", "", spaced)


shown = b""
try:
    while more := os.read(terminal, 4096):
        shown += more
        if answers and answers[0] in text(shown):
            os.write(terminal, answers[1].encode() + b"\r")
            del answers[:2]
except OSError:
    pass  # Linux reports the end of a terminal as an error.
os.waitpid(child, 0)
print(text(shown))
