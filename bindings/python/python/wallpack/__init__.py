"""Plans where each box goes in a container, on a pallet or in a carton.

    job = wallpack.read("order.xlsx", container="40hc")
    plan = wallpack.solve(job, time=2.0)
    plan.save("plan.html")

Dicts have the keys of the JSON job and plan formats. Numbers are in the job's units.
"""

from ._errors import InputError, WallpackError, WallpackWarning
from ._job import Job, read
from ._loads import Advice, AxleLoad, LeftOut, Load, Pallet, Placement, Point
from ._native import VERSION as _VERSION
from ._plan import Plan, Violation, check, read_plan
from ._search import resume, solve

__version__ = _VERSION
__all__ = [
    "Advice",
    "AxleLoad",
    "InputError",
    "Job",
    "LeftOut",
    "Load",
    "Pallet",
    "Placement",
    "Plan",
    "Point",
    "Violation",
    "WallpackError",
    "WallpackWarning",
    "check",
    "read",
    "read_plan",
    "resume",
    "solve",
]

# Pickles and tracebacks then use the public names, which stay when the modules change.
for _name in __all__:
    globals()[_name].__module__ = __name__
