"""The `paretoscope` command, which gives way to the program itself."""

import os
import signal
import sys

from ._program import find_program


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and that would be inherited
    os.execv(find_program(), ["paretoscope", *sys.argv[1:]])


if __name__ == "__main__":
    main()
