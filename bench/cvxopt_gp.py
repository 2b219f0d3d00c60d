"""Times CVXOPT's GP solver on programs given as JSON on standard input, called the way GPkit calls it."""

import json
import statistics
import sys
import time

from cvxopt import matrix, solvers, spmatrix

solvers.options.update(show_progress=False, abstol=1e-8, reltol=1e-8, feastol=1e-8)


def block(terms, width):
    entries = [(value, row, column) for row, term in enumerate(terms) for column, value in term["powers"]]
    values, rows, columns = zip(*entries) if entries else ([], [], [])
    return spmatrix([float(value) for value in values], rows, columns, (len(terms), width))


def constants(terms, sign):
    return matrix([sign * float(term["log"]) for term in terms], (len(terms), 1), "d")


def solve(program):
    width, equalities = program["width"], program["equalities"]
    sums = [program["objective"]] + [row for row in program["rows"] if len(row) > 1]
    linear = [row[0] for row in program["rows"] if len(row) == 1]
    terms = [term for row in sums for term in row]
    arguments = [[len(row) for row in sums], block(terms, width), constants(terms, 1)]
    arguments += [block(linear, width), constants(linear, -1), block(equalities, width), constants(equalities, -1)]
    times = []
    while not times or (sum(times) < 1 and len(times) < 50):
        began = time.perf_counter()
        try:
            result = solvers.gp(*arguments, kktsolver="ldl")
        except (ArithmeticError, ValueError):
            return None
        times.append(time.perf_counter() - began)
        if result["status"] != "optimal":
            return None
    return {"milliseconds": 1000 * statistics.median(times), "logObjective": result["primal objective"]}


print(json.dumps([solve(program) for program in json.load(sys.stdin)]))
