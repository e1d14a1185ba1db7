import importlib.util
import sys

from support import BUILD

# An installed module comes first, so that these tests serve for a wheel too.
if importlib.util.find_spec("peaceable") is None:
    sys.path.insert(0, str(BUILD / "python"))
