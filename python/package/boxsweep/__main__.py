"""The `boxsweep` command."""

import signal
import sys

from . import _native


def main() -> int:
    # The command handles Ctrl-C itself, and writes the best layout first.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command([sys.executable, "-m", "boxsweep"], sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
