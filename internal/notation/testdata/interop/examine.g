# See interop_test.go.
M := fail;; matroids := fail;;

Invariants := function(name, m)
    local n, isBasis;
    n := m.NumberOfAtoms;
    isBasis := triple -> not ForAny(m.ListOfCoatoms, coatom -> IsSubset(coatom, triple));
    Print("@ invariants ", name, "\n", n, " ", m.Rank, " ", Number(Combinations([1 .. n], 3), isBasis), " ",
        Length(m.ListOfCoatoms), " -\n");
end;;

i := 0;;
while IsExistingFile(Concatenation("one", String(i), ".g")) do
    Read(Concatenation("one", String(i), ".g"));
    Invariants(i, M);
    Print("@ printed ", i, "\n", M, "\n");
    Print("@ printed ", i, "\n");
    View(M);
    Perform(M.ListOfCoatoms, IsRange);  # now [ 1, 3, 5 ] prints as [ 1, 3 .. 5 ]
    Print("\n@ printed ", i, "\n", M.ListOfCoatoms, "\n");
    i := i + 1;
od;

Read("all.g");
for m in matroids do Invariants(m.key, m); od;
Print("@ count all\n", Length(matroids), "\n");
Read("none.g");
Print("@ count none\n", Length(matroids), "\n");

Nonbases := A -> Filtered(Combinations([1 .. Length(A[1])], 3), triple -> RankMat(A{[1 .. 3]}{triple}) < 3);;
Dowling := roots -> TransposedMat(roots[1]^0 *
    Concatenation(List(roots, w -> [[1, 0, 0] - w * [0, 1, 0], [0, 1, 0] - w * [0, 0, 1], [0, 0, 1] - w * [1, 0, 0]])));;
for roots in [List([0 .. 4], k -> E(5)^k), [1, E(3), E(4), E(12)^7, 1 + E(4)], [1, 10^90, 10^-90],
        List([0 .. 14], k -> Z(16)^k), [Z(3)^0, Z(9), Z(9)^2, Z(81)^3, Z(81)^7], List([0 .. 3], k -> Z(13)^k)] do
    A := Dowling(roots);
    Print("@ matrix \n", A, "\n=\n", Nonbases(A), "\n");
od;
A := Dowling([Z(5)^0, Z(5), Z(5)^3]);;
Print("@ matrix field=GF(5)\n");
Display(A);
Print("=\n", Nonbases(A), "\n@ complaints\n");

matroids := "refused";;
Read("cut.g");
Print("\n@ count cut\n", matroids, "\n");
QUIT;
