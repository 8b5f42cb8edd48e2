"""The programs that the benchmarks time beside maxstab, and the generator of their dense plants.

A command prints one JSON object. Its "seconds" leave out start-up and reading; "skipped" says why it could not run.
"""

import argparse
import ctypes
import ctypes.util
import json
import math
import re
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import io, linalg, optimize, sparse
from scipy.sparse.linalg import splu, svds

Matrix = NDArray[np.float64]
Report = dict[str, float | str]

# The relative accuracy that is asked of a distance.
TOLERANCE = 1e-11

# An eigenvalue counts as imaginary if its real part is below this fraction of the norm of A.
ON_AXIS = 1e-7

# Spare columns of workspace, with which LAPACK can use its blocked routines.
BLOCK = 64


def read(file: Path, name: str) -> Any:
    """Returns a matrix of a JSON or MAT file, or the only one of a Matrix Market file. It may be sparse."""
    if file.suffix == ".json":
        return np.array(json.loads(file.read_text())[name], dtype=float)
    return io.mmread(file) if file.suffix == ".mtx" else io.loadmat(file)[name]


def timed(work: Callable[[], float]) -> Report:
    began = time.perf_counter()
    return {"value": work(), "seconds": time.perf_counter() - began}


def abscissa(a: Matrix) -> float:
    return float(max(linalg.eigvals(a).real))


def write_random(file: Path, states: int, seed: int, gains: int) -> Report:
    """Saves a stable plant with one input. The seed gives the entries of A, then of B, then of C, row by row."""
    draw = np.random.default_rng(seed).standard_normal

    def direction() -> Any:
        entries = draw(states)
        return entries * np.sqrt(50) / linalg.norm(entries)

    gaussian = draw((states, states))
    stable = gaussian - (abscissa(gaussian) + 0.08 * np.sqrt(states)) * np.identity(states)
    # Lanczos starts at a fixed vector, or the last digits would differ from run to run.
    (norm,) = svds(stable, k=1, v0=np.ones(states), return_singular_vectors=False)
    actuator = direction().reshape(states, 1)
    sensors = np.vstack([direction() for _ in range(gains)])
    io.savemat(file, {"A": stable * (10 / norm), "B": actuator, "C": sensors})
    return {}


def level_set_distance(a: Matrix) -> float:
    """Returns the distance to instability of a real matrix, by the iteration of Boyd and Balakrishnan.

    A level is a singular value of A - iwI exactly if iw is an eigenvalue of a Hamiltonian matrix. So a lower value can
    only lie between two such w, and the midpoints are tried until none is lower.
    """
    # Complex numbers sort by their real parts first.
    critical = np.sort(linalg.eigvals(a))[-1]
    if critical.real >= 0:
        return 0.0
    identity = np.identity(len(a))
    margin = ON_AXIS * linalg.norm(a, 1)
    frequencies = [0.0, critical.imag]
    level = math.inf
    while True:
        lowest = min((float(linalg.svdvals(a - 1j * w * identity)[-1]) for w in frequencies), default=math.inf)
        if lowest >= level:
            return level
        level = lowest * (1 - TOLERANCE)
        hamiltonian = np.block([[a, level * identity], [-level * identity, -a.T]])
        ends = sorted(z.imag for z in linalg.eigvals(hamiltonian) if abs(z.real) < margin)
        # The singular values are even in w.
        frequencies = [(left + right) / 2 for left, right in zip(ends, ends[1:]) if left + right >= 0]


def time_level_set(file: Path) -> Report:
    a = read(file, "A")
    return timed(lambda: level_set_distance(a))


def time_schur(file: Path) -> Report:
    """Times a real Schur form with its vectors. The value is the spectral abscissa."""
    a = sparse.csc_matrix(read(file, "A")).toarray()
    return timed(lambda: float(max(np.diag(linalg.schur(a, output="real")[0]))))


def time_direct(file: Path, limit: int) -> Report:
    """Times the original, unbiased DIRECT on the distance of A + BKC, with every entry of K within the limit."""
    a, b, c = (read(file, name) for name in "ABC")
    inputs, outputs = b.shape[1], c.shape[0]

    def loss(gains: Matrix) -> float:
        return -level_set_distance(a + b @ gains.reshape(inputs, outputs) @ c)

    box = inputs * outputs * [(-limit, limit)]
    return timed(lambda: -float(optimize.direct(loss, box, locally_biased=False).fun))


def time_slicot(file: Path) -> Report:
    """Times SLICOT's AB13FD, which takes the stability of A on trust."""
    library = ctypes.util.find_library("slicot")
    if library is None:
        return {"skipped": "SLICOT is not installed (on Debian it is libslicot0)"}
    ab13fd = ctypes.CDLL(library).ab13fd_
    a = np.asfortranarray(read(file, "A"))
    n = len(a)
    beta, omega, info = np.zeros(1), np.zeros(1), np.zeros(1, np.intc)
    dwork, cwork = np.empty(3 * n * (n + 2) + BLOCK * n), np.empty(n * (n + 3) + BLOCK * n, np.complex128)
    order, ldwork, lcwork = (np.array([size], np.intc) for size in (n, len(dwork), len(cwork)))
    # Fortran takes every argument by its address.
    arguments = [order, a, order, beta, omega, np.array([TOLERANCE]), dwork, ldwork, cwork, lcwork, info]

    def call() -> float:
        ab13fd(*(ctypes.c_void_p(argument.ctypes.data) for argument in arguments))
        if info[0] != 0:
            raise ArithmeticError(f"AB13FD failed with INFO = {info[0]}")
        return float(beta[0])

    return timed(call)


def read_pencil(file: Path) -> tuple[Any, Any]:
    """Returns A, or the sum of the A0, A1 and so on of a parametric model, with E or the identity."""
    names = [name for name, _, _ in io.whosmat(file)] if file.suffix == ".mat" else ["A"]
    parts = [sparse.csc_matrix(read(file, name)) for name in names if re.fullmatch(r"A\d*", name)]
    return sum(parts), sparse.csc_matrix(read(file, "E")) if "E" in names else sparse.identity(parts[0].shape[0])


def time_splu(file: Path) -> Report:
    """Times the fastest of three factorizations of A - iE. The value is the size of the factors' entries in bytes."""
    a, e = read_pencil(file)
    shifted = sparse.csc_matrix(a - 1j * e)
    seconds = []
    for _ in range(3):
        began = time.perf_counter()
        factors = splu(shifted)
        seconds.append(time.perf_counter() - began)
    return {"value": factors.L.data.nbytes + factors.U.data.nbytes, "seconds": min(seconds)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(name: str, run: Callable[..., Report], purpose: str, *integers: str) -> None:
        command = commands.add_parser(name, help=purpose)
        command.set_defaults(run=run)
        command.add_argument("file", type=Path)
        for integer in integers:
            command.add_argument(integer, type=int)

    add("random", write_random, "save a plant of the random family as a MAT file", "states", "seed", "gains")
    add("schur", time_schur, "one Schur form")
    add("level-set", time_level_set, "one distance, by level sets")
    add("slicot", time_slicot, "one distance, by AB13FD")
    add("direct", time_direct, "the best gain that DIRECT finds", "limit")
    add("splu", time_splu, "one complex sparse LU")
    given = vars(parser.parse_args())
    print(json.dumps(given.pop("run")(**given)))


if __name__ == "__main__":
    main()
