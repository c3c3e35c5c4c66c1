"""Spread scanned pages over the cores.

Threads do, since both engines and OpenCV release the interpreter's lock; unlike processes they need no guard in the
caller's main module, and work inside a batch's worker processes.
"""

import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, closing
from queue import SimpleQueue

import cv2

from extractor import limits
from extractor.readers.document import ReadOptions
from extractor.readers.paged.layout import PageLayout
from extractor.readers.scan.engines import Tesseract, digit_reader
from extractor.readers.scan.page import read_scan
from extractor.readers.scan.picture import Picture


def read_scans(sources: Mapping[int, Callable[[], Picture]], options: ReadOptions) -> list[PageLayout]:
    """Each source makes its page's picture when a worker is free for it, so memory does not grow with the pages."""
    cv2.setNumThreads(1)
    workers = max(min(options.jobs or limits.usable_cores(), len(sources)), 1)
    deadline = time.monotonic() + limits.SECONDS.value
    second = digit_reader()
    idle: SimpleQueue[Tesseract] = SimpleQueue()
    report = options.progress or (lambda done, total: None)

    def read(number: int) -> PageLayout:
        if time.monotonic() > deadline:
            raise limits.SECONDS.exceeded()
        first = idle.get()
        try:
            return read_scan(number, sources[number](), first, second)
        finally:
            idle.put(first)

    with ExitStack() as stack:
        for _ in range(workers):
            idle.put(stack.enter_context(closing(Tesseract())))
        pool = ThreadPoolExecutor(workers)
        stack.callback(pool.shutdown, cancel_futures=True)
        report(0, len(sources))
        futures = [pool.submit(read, number) for number in sources]
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            report(done, len(sources))
        return [future.result() for future in futures]
