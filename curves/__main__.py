"""The `curves` process."""

import atexit
import gc


def run() -> None:
    # Start-up makes many objects and little garbage, and the exit frees everything anyway.
    # Sparing the collector both takes about a fifth off the time of one chart.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)

    from curves.cli import main

    main(prog_name="curves")


if __name__ == "__main__":
    run()
