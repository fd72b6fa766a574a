"""Find the Pareto front of a Pyomo or PuLP model, of matrices, or of a model file.

    front = paretoscope.solve(model, minimize={"cost": cost}, maximize={"jobs": jobs}, points=10)
    front.points[0].load()
    front.show()

The work is done by the `paretoscope` program, which comes with the package.
"""

from ._errors import EngineError, Error, InputError, ModelWarning, ServerError
from ._front import Conflict, Corner, Front, Objective, Piece, Point, Remedy
from ._matrices import Matrices
from ._options import Options
from ._progress import Progress
from ._server import Link
from ._solve import solve

__all__ = [
    "Conflict",
    "Corner",
    "EngineError",
    "Error",
    "Front",
    "InputError",
    "Link",
    "Matrices",
    "ModelWarning",
    "Objective",
    "Options",
    "Piece",
    "Point",
    "Progress",
    "Remedy",
    "ServerError",
    "solve",
]
