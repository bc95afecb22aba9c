"""Hints to the processor. They do nothing here; hints.pxd has their C forms."""

import cython

if not cython.compiled:

    def prefetch(address: object) -> None:
        """Ask memory for a cache line."""

    def await_turn() -> None:
        """Spin for some microseconds while another pipeline has the interpreter lock.

        A thread that found the lock taken would sleep, and waking costs as much as a sentence.
        """

    def end_turn() -> None:
        """Tell `await_turn` that the lock has been released."""
