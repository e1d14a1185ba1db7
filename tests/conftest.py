import signal


def pytest_sessionstart():
    # A script's background job begins with Ctrl-C ignored, and the tests that send it would wait in vain.
    signal.signal(signal.SIGINT, signal.default_int_handler)
