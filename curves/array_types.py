"""Names for the kinds of array that every layer passes about."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Numbers = float | Array
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Texts = NDArray[np.object_]
