-- See interop_test.go.
needsPackage "Matroids";
printWidth = 79;

block = (heading, value) -> (print("@ " | heading); print value);
invariants = (name, m) -> (
    T := tuttePolynomial m;
    block("invariants " | name, demark(" ", toString \ {
        #m.groundSet, rank m, #bases m, #hyperplanes m, sub(T, matrix {{2, 3}})})));

i = 0;
while fileExists("one" | i | ".m2") do (
    load("./one" | i | ".m2");
    invariants(toString i, M);
    block("printed " | i, hyperplanes M);
    if i > 0 then block("printed " | i, bases M);
    block("printed " | i, "matroid(toList(0.." | #M.groundSet - 1 | "), " | toString circuits M | ", EntryMode => \"circuits\")");
    i = i + 1);

load "./all.m2";
scanPairs(matroidByKey, invariants);
block("count all", #matroidByKey);
load "./none.m2";
block("count none", #matroidByKey);
block("count cut", try (load "./cut.m2"; #matroidByKey) else "refused");

examine = (query, A) -> for text in {A, toString A} do (
    block("matrix " | query, text);
    print "=";
    print toString nonbases matroid A);
examine("", matrix {{1, 0, 0, 1/2, 1, 0, 3}, {0, 1, 0, -1/3, 0, 1, -2}, {0, 0, 1, 0, -1, -1, 1}});
examine("field=ZZ/5", matrix(ZZ/5, {{1, 0, 0, 1, 1, 2, 3}, {0, 1, 0, 1, 2, 4, 1}, {0, 0, 1, 1, 3, 2, 0}}));
GF(9, Variable => a);
examine("field=GF(9)", matrix {{1, 0, 0, 1, 1, a, 1}, {0, 1, 0, 1, a, a^2, a^5}, {0, 0, 1, 1, a^2, 1, a^3}});
