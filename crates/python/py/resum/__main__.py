"""The `resum` command."""

import signal
import sys

from resum import _native


def main() -> int:
    """Runs the command with this process's arguments."""
    # Python would hold Ctrl-C back until the command had finished. An ignored one stays ignored.
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["resum", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
