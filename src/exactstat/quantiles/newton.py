"""Newton's method for a likelihood's peak and its profile limits, many limits at a time.

It takes a few steps where the searches of `likelihood` take hundreds, but it needs a likelihood
that is nearly a paraboloid. Elsewhere it gives NaN, and those searches take over.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from exactstat.checks import Floats

# Minus the log-likelihood at arrays of a place u and a log spread v, both in units near 1.
Surface = Callable[[Floats, Floats], Floats]

_GAP = 3e-5  # between the points that give the derivatives
_U, _V = _GAP * np.array([[0, 1, -1, 0, 0, 1, -1], [0, 0, 0, 1, -1, 1, -1]])[:, :, None]
_MOST_STEPS, _LONGEST_STEP = 12, 1.0
_SETTLED = 1e-6  # the step after one this short would be near its square
_FLATTEST = 1e-3  # the differences cannot measure a ridge that is flatter than this


class _Profile(NamedTuple):
    """The floor of the valley in v, as a parabola in u, and where in v that floor is."""

    height: Floats
    slope: Floats
    curvature: Floats
    v_step: Floats
    v_per_u: Floats
    is_firm: Any

    @classmethod
    def at(cls, surface: Surface, u: Floats, v: Floats) -> "_Profile":
        here, right, left, up, down, ahead, behind = surface(u + _U, v + _V)
        du, dv = (right - left) / (2 * _GAP), (up - down) / (2 * _GAP)
        uu, vv, both = (
            ((a - here) + (b - here)) / _GAP**2
            for a, b in ((right, left), (up, down), (ahead, behind))
        )
        vv = np.where(vv > 0, vv, np.nan)
        uv = (both - uu - vv) / 2
        v_step, v_per_u = -dv / vv, -uv / vv
        height, slope, curvature = here + dv * v_step / 2, du + uv * v_step, uu + uv * v_per_u
        return cls(height, slope, curvature, v_step, v_per_u, curvature > _FLATTEST * abs(uu))


def _walk(
    surface: Surface, u: Floats, v: Floats, step_at: Callable[[_Profile], Floats]
) -> tuple[Floats, Floats]:
    """Each element stops when it has settled, so that its answer does not depend on the others."""
    is_moving = np.ones(u.size, bool)
    for _ in range(_MOST_STEPS):
        profile = _Profile.at(surface, u, v)
        u_step = step_at(profile)
        v_step = profile.v_step + profile.v_per_u * u_step
        length = np.hypot(u_step, v_step)
        share = np.minimum(1, _LONGEST_STEP / length)
        u, v = np.where(is_moving, [u + share * u_step, v + share * v_step], [u, v])
        is_moving &= length > _SETTLED
        if not is_moving.any():
            break
    return np.where(is_moving, np.nan, u), v


def lowest_point(surface: Surface) -> tuple[float, float]:
    """The u and v where the surface is least, starting from 0 and 0."""

    def step_at(profile: _Profile) -> Floats:
        return np.where(profile.is_firm, -profile.slope / profile.curvature, np.nan)

    u, v = _walk(surface, np.zeros(1), np.zeros(1), step_at)
    return float(u[0]), float(v[0])


def profile_limits(surface: Surface, z: Floats) -> Floats:
    """For a surface that is least at 0 and 0, each u at which its profile has risen by z²/2."""
    lowest = _Profile.at(surface, np.zeros(z.size), np.zeros(z.size))
    start = np.where(lowest.is_firm, z / np.sqrt(lowest.curvature), np.nan)

    def step_at(profile: _Profile) -> Floats:
        root = np.sign(z) * np.sqrt(2 * (profile.height - lowest.height))
        return np.where(profile.slope * z > 0, (z - root) * root / profile.slope, np.nan)

    return _walk(surface, start, lowest.v_per_u * start, step_at)[0]
