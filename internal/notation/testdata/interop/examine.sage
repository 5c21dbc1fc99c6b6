# See interop_test.go. This is plain Python.
import os
from sage.all import *
from sage.repl.preparse import preparse_file


def load_file(name):
    scope = dict(globals())
    with open(name + ".sage") as file:
        exec(preparse_file(file.read()), scope)
    return scope


def block(heading, *values):
    print("@", heading)
    print(*values)


def invariants(name, m):
    assert m.size() > 7 or m.is_valid()  # which tries all pairs of subsets
    block(f"invariants {name}", m.size(), m.rank(), len(m.bases()), len(m.hyperplanes()), m.tutte_polynomial(2, 3))


i = 0
while os.path.exists(f"one{i}.sage"):
    m = load_file(f"one{i}")["M"]
    invariants(i, m)
    block(f"printed {i}", list(m.flats(2)))
    block(f"printed {i}", m)
    block(f"printed {i}", f"Matroid(circuits={list(m.circuits())}, groundset={m.groundset()})")
    i += 1

table = load_file("all")["matroid_by_key"]
for key, m in table.items():
    invariants(key, m)
block("count all", len(table))
block("count none", len(load_file("none")["matroid_by_key"]))
try:
    block("count cut", len(load_file("cut")["matroid_by_key"]))
except SyntaxError:
    block("count cut", "refused")

x = polygen(QQ)
for query, w in [
    ("", QQ(-2) / 3),
    ("field=GF(8)", GF(8).gen()),
    ("field=GF(25)", GF(25, "b").gen() ** 4),
    ("field=QQ[a]/(a^2-a-1)", NumberField(x**2 - x - 1, "a").gen() / 2),
    ("field=CyclotomicField(5)", CyclotomicField(5).gen()),
]:
    columns = [v for k in range(5) for v in ([1, -w**k, 0], [0, 1, -w**k], [-w**k, 0, 1])]
    A = matrix(columns).transpose()
    for text in A, A.columns():
        block(f"matrix {query}", text)
        print("=")
        print(list(Matroid(A).nonbases()))
