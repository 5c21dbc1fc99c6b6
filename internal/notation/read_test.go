package notation_test

import (
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/testkit"
)

// spellings are texts that all give one matroid. A text may start with a query, as in "?n=6 123".
type spellings struct {
	name    string
	n       int
	coatoms string
	texts   []string
}

func splitQuery(text string) (query, body string) {
	if rest, ok := strings.CutPrefix(text, "?"); ok {
		query, body, _ = strings.Cut(rest, " ")
		return query, body
	}
	return "", text
}

const (
	k4Sets   = "[[1,2,3],[1,4,5],[2,4,6],[3,5,6]]"
	k4Lines  = "1 2 3\n1 4 5\n2 4 6\n3 5 6\n"
	fanoRows = "[[1,0,0,1,1,0,1],[0,1,0,1,0,1,1],[0,0,1,0,1,1,1]]"
	fanoGrid = "1 0 0 1 1 0 1\n0 1 0 1 0 1 1\n0 0 1 0 1 1 1\n"
)

var allSpellings = []spellings{
	{"sets", 6, "123 145 246 356", []string{
		"1,2,3\n1,4,5\n2,4,6\n3,5,6", "1,2,3,\n1,4,5,\n,,,\n2,4,6,\n3,5,6,\n", "1;2;3\n1;4;5\n2;4;6\n3;5;6", "1\t2\t3\n1\t4\t5\n2\t4\t6\n3\t5\t6",
		"Zoe\u0308,b,c\nZo\u00eb,d,e\nb,d,f\nc,e,f", `"p1","p2","p3"` + "\n\"1\",\"2\",\"3\"\n1,4,5\n2,4,6\n3,5,6", `{"n":6.0,"coatoms":` + k4Sets + "}",
		"1,2,3; 1,4,5; 2,4,6; 3,5,6", "1 2 3; 1 4 5\n2 4 6; 3 5 6", "1 2 3 | 1 4 5 | 2 4 6 | 3 5 6", "1 2 3, 1 4 5,\n2 4 6, 3 5 6.",
		"123|145|246|356", "123\n145\n246\n356", "123 145\n246 356", "{123, 145, 246, 356}", "{123},{145},{246},{356}", "123, 145, 246 and 356.",
		"[123, 145,\n 246, 356]", "012 034 135 245", "cba eda fdb fec", "ABC ADE BDF CEF", `["123","145","246","356"]`,
		"H1H2H3, H1H4H5, H2H4H6, H3H5H6", "H_1H_2H_3 H_1H_4H_5 H_2H_4H_6 H_3H_5H_6", "abc ab'c' a'bc' a'b'c", "123 145 246 356 16 25 34",
		"(1 2 3)(1 4 5)(2 4 6)(3 5 6)", "⟨1,2,3⟩, ⟨1,4,5⟩, ⟨2,4,6⟩, ⟨3,5,6⟩", "{1,\u00a02,\u20093}, {1,4,5}, {2,4,6}, {3,5,6}",
		"{H₁,H₂,H₃},{H₁,H₄,H₅},{H₂,H₄,H₆},{H₃,H₅,H₆}", `\{\ell_1,\ell_{2},\ell_3\},\{\ell_{1},\ell_4,\ell_5\},\{\ell_2,\ell_4,\ell_6\},\{\ell_3,\ell_5,\ell_6\}`,
		"{∞,0,1},{∞,2,3},{0,2,4},{1,3,4}", "inf 0 1\ninf 2 3\n0 2 4\n1 3 4", "p 1 2\np 3 4\n1 3 5\n2 4 5", "a b c\na d e\nb d f\nc e f",
		"Ann Bob Cyd\nAnn Dan Eve\nBob Dan Flo\nCyd Eve Flo", "p1 p2 p3\np1 p4 p5\np2 p4 p6\np3 p5 p6", "101 102 103\n101 104 105\n102 104 106\n103 105 106",
		"point 1, point 2, point 3\npoint 1, point 4, point 5\npoint 2, point 4, point 6\npoint 3, point 5, point 6",
		"[[(0,1),(0,2),(1,2)], [(0, 1),(0,3),(1,3)], [(0,2),(0,3),(2,3)], [(1,2),(1,3),(2,3)]]",
		`[["a-b","a-c","b-c"],["a-b","a-d","b-d"],["a-c","a-d","c-d"],["b-c","b-d","c-d"]]`,
		"?as=coatoms [[1,2,3],[-1,-2,3],[1,-2,-3],[-1,2,-3]]", "?n=6 [[10,20,30],[10,40,50],[20,40,60],[30,50,60]]",
		"\"1\",\"2\",\"3\"\n\"1\",\"4\",\"5\"\n\"2\",\"4\",\"6\"\n\"3\",\"5\",\"6\"", "\"1,2,3\"\n\"1,4,5\"\n\"2,4,6\"\n\"3,5,6\"",
		"[[“a”,“b”,“c”],[‘a’,‘d’,‘e’],[b,d,f],[c,e,f]]", "[[01,02,03],[1,4,5],[2,4,6],[3,5,6]]", `"` + k4Sets + `"`, "[" + k4Sets + "]",
		"[[1..3],[1,4,5],[2,4..6],[3,5,6]]", "[1:3,[1,4,5],[2,4,6],[3,5,6]]", `\{1,\dots,3\},\{1,4,5\},\{2,4,6\},\{3,5,6\}`,
		"[ [ 1, 2, 3 ], [ 1, 4, 5 ], [ 2, 4, 6 ], \\\n[ 3, 5, 6 ] ]", "[[11,12,13],[11,1\\\n4,15],[12,14,16],[13,15,16]]",
		"[Set([1,2,3]), Set{Int}([1,4,5]), BitSet([2,4,6]), Set([3,5,6])]", "[1 2 3; 1 4 5; 2 4 6; 3 5 6]", "[[1 2 3]\n [1 4 5]\n [2 4 6]\n [3 5 6]]",
		"1. {1,2,3}\n2. {1,4,5}\n3. {2,4,6}\n4. {3,5,6}", "1) 1 2 3\n2) 1 4 5\n3) 2 4 6\n4) 3 5 6", "1: 1 2 3\n2: 1 4 5\n3: 2 4 6\n4: 3 5 6",
		"L1 = {1,2,3}\nL2 = {1,4,5}\nL3 = {2,4,6}\nL4 = {3,5,6}", "L_1=\\{1,2,3\\}, L_2=\\{1,4,5\\}, L_3=\\{2,4,6\\}, L_4=\\{3,5,6\\}.",
		`"p0","1","2"` + "\n" + `"1","3","5"` + "\n" + `"2","4","5"` + "\n" + `"p0","3","4"`,
		"k = 2 3 4\nl = 2 5 6\nm = 3 5 1\np = 4 6 1", "Line A: 1 2 3\nLine B: 1 4 5\nLine C: 2 4 6\nLine D: 3 5 6",
		"line 1: 1 2 3\nline 2: 1 4 5\nline 3: 2 4 6\nline 4: 3 5 6", "coatoms:\n  - [1,2,3]\n  - [1,4,5]\n  - [2,4,6]\n  - [3,5,6]\n",
		"a=[1,2,3]\nb=[1,4,5]\nc=[2,4,6]\nd=[3,5,6]\nlines=[a,b,c,d]",
		"{set {}, set {0}, set {1}, set {0,1,2}, set {0,3,4}, set {1,3,5}, set {2,4,5}, set {0,1,2,3,4,5}}",
		"\\begin{align*}\n\\mathcal{L} = \\bigl\\{ &\\{1,2,3\\},\\,\\{1,4,5\\}, \\\\[2pt]\n &\\{2,4,6\\}, \\{3,5,6\\} \\bigr\\}. \\label{eq:k4}\n\\end{align*}",
		"\\begin{tabular}{ccc}\\hline\n1 & 2 & 3 \\\\\n1 & 4 & 5 \\\\\n2 & 4 & 6 \\\\\n3 & 5 & 6 \\\\ \\hline\n\\end{tabular}",
	}},
	{"titles and comments", 6, "123 145 246 356", []string{
		"The complete quadrilateral\n" + k4Lines, "K4\n" + k4Lines, "Quadrilateral, 2024-03-01\n\n" + k4Lines, "Example 3.1 (Pappus's friend):\n" + k4Sets,
		"Example 2: 123 145 246 356", "Quadrilateral\nabc ade bdf cef", "my test\na b c\na d e\nb d f\nc e f", "\"Report\"\n" + k4Lines,
		k4Lines + "\nTable 1: the lines of the example", "a,b,c\n1,2,3\n1,4,5\n2,4,6\n3,5,6", "sep=;\np1;p2;p3\n1;2;3\n1;4;5\n2;4;6\n3;5;6",
		"line,p1,p2,p3\n1,1,2,3\n2,1,4,5\n3,2,4,6\n4,3,5,6", ",0,1,2\n0,1,2,3\n1,1,4,5\n2,2,4,6\n3,3,5,6", "Lines\n" + k4Lines,
		"| a | b | c |\n|---|---|---|\n| 1 | 2 | 3 |\n| 1 | 4 | 5 |\n| 2 | 4 | 6 |\n| 3 | 5 | 6 |", "```gap\n" + k4Sets + "\n```",
		"% one\n-- two\n// three\n/* four */ (* five *)\n" + k4Sets + " # six", "1 2 3 # first\n1 4 5 -- second\n2 4 6\n3 5 6",
		"name: K4\nrank: 3\nn: 6\ncoatoms: " + k4Sets, "4-element Vector{Vector{Int64}}:\n [1, 2, 3]\n [1, 4, 5]\n [2, 4, 6]\n [3, 5, 6]",
		"K4: Matroid of rank 3 on 6 elements with circuit-closures\n{2: {{'a','b','c'}, {'a','d','e'}, {'b','d','f'}, {'c','e','f'}}, 3: {{'a','b','c','d','e','f'}}}",
	}},
	{"sessions", 6, "123 145 246 356", []string{
		"gap> L := " + k4Sets + ";\n[ [ 1, 2, 3 ], [ 1, 4, 5 ],\n  [ 2, 4, 6 ], [ 3, 5, 6 ] ]\ngap> ",
		"gap> L := [[1,2,3],[1,4,5],\n> [2,4,6],[3,5,6]];;\ngap> Length(L);\n4", "return " + k4Sets + ";",
		"gap> M := MatroidByCoatoms(6, 3, " + k4Sets + ");\n<A rank 3 matroid>",
		"sage: M = Matroid(rank=3,\n....:   nonspanning_circuits=" + k4Sets + ")\nsage: M\nMatroid of rank 3 on 6 elements with 16 bases\nsage: M.is_valid()\nTrue",
		"sage: M = matroids.Wheel(3)\nsage: sorted(M.nonbases())\n[frozenset({0, 1, 3}), frozenset({1, 2, 4}), frozenset({0, 2, 5}), frozenset({3, 4, 5})]",
		">>> lines = [[1,2,3],[1,4,5],\n... [2,4,6],[3,5,6]]\n>>> print(lines)", "In [3]: lines\nOut[3]: " + k4Sets, "Out[7]= {{1,2,3},{1,4,5},{2,4,6},{3,5,6}}",
		"julia> using Oscar\n\njulia> N = " + k4Sets + ";\n\njulia> M = matroid_from_nonbases(N, 6)\nMatroid of rank 3 on 6 elements",
		"from sage.all import *\nn = 6; L = " + k4Sets + "\nM = Matroid(groundset=range(1,7), nonbases=L)",
		"i5 : hyperplanes M\n\no5 = {set {0, 1, 2}, set {0, 3, 4}, set {1,\n     ---------------------------\n     3, 5}, set {2, 4, 5}}\n\no5 : List\n\ni6 : ",
		"matroid > print $m->NON_BASES;\n{0 1 2}\n{0 3 4}\n{1 3 5}\n{2 4 5}\n\nmatroid > ",
		"name: m\ntype: Matroid\n\nDUAL\ntype: Matroid\n\nNON_BASES\n{0 1 2}\n{0 3 4}\n{1 3 5}\n{2 4 5}\n\nN_BASES\n16\n\nN_ELEMENTS\n6\n\nRANK\n3\n",
		`matroid({a,b,c,d,e,f}, {{a,b,c},{a,d,e},{b,d,f},{c,e,f}}, EntryMode => "nonbases")`,
		`matroid(toList(a..f), {set{0,1,2},set{0,3,4},set{1,3,5},set{2,4,5}}, EntryMode => "nonbases")`,
		`matroid(toList(1..6), {{0,1,2},{0,3,4},{1,3,5},{2,4,5}}/set, EntryMode => "nonbases")`, "matroid(6, {{0,1,2},{0,3,4},{1,3,5},{2,4,5}}, 3)",
		"matroid_from_nonbases([['a','b','c'],['a','d','e'],['b','d','f'],['c','e','f']], ['a','b','c','d','e','f'])",
		"my $m = new matroid::Matroid(N_ELEMENTS=>6, NON_BASES=>new Array<Set<Int>>([[0,1,2],[0,3,4],[1,3,5],[2,4,5]]));",
		"Matroid('abcdef', revlex='0******0******0***0*', rank=3)", "M(K4)", "$M(K_4)$", "M = matroids.Wheel(3)",
	}},
	{"records", 6, "123 145 246 356", []string{
		`{"key":"5a87","n":6,"coatoms":` + k4Sets + `,"exponents":[1,2,3],"characteristics":{"all_except":[]},"freeness":null,` +
			`"moduli":{"variables":[],"matrix":[["1","0"],["0","1"]]},"evidence":{"modular_coatom":[1,2,3]},"names":["M(K4)"]}`,
		`{"key":"5a87","stored":true,"read_as":{"kind":"matrix","n":9,"field":"GF(2)"},"relabeling":{"a":1},"matroid":{"n":6,"coatoms":` + k4Sets + `}}`,
		`{"total":1,"complete":true,"items":[{"n":6,"coatoms":` + k4Sets + `}],"next":null}`,
		`{"_key":"5a87","_id":"matroids/5a87","Rank":3,"NumberOfAtoms":6,"ListOfCoatoms":` + k4Sets + `,"MatrixOfVectorMatroid":[["1"]]}`,
		"key,n,coatoms,multiplicities,characteristics\n5a879879e283a93b8e8934189d12ae43a21a8c8f,6,\"" + k4Sets + "\",\"3,4\",\"{\"\"all_except\"\":[]}\"\n",
		`{"coatoms":"123 145 246 356"}`, `{"n":"6","nonbases":` + k4Sets + `,"colex":"0******0******0***0*"}`, "{'lines': " + k4Sets + "}",
		`{"colex":"01111110111111011101"}`, `?as=coatoms {"coatoms":` + k4Sets + `,"colex":"****"}`, "0******0**\n****0**\n*0*", "0****** 0****** 0*** 0*",
		`{"coatoms":[["\u03b1","b","c"],["α","d","e"],["b","d","f"],["c","e","f"]]}`,
		"{0: [[]], 1: [[1],[2],[3],[4],[5],[6]], 2: " + k4Sets + ", 3: [[1,2,3,4,5,6]]}",
	}},
	{"atoms in no set", 6, "123 145", []string{
		`M = (\{1,\dots,6\}, \{\{1,2,3\},\{1,4,5\}\})`, "[6, [[1,2,3],[1,4,5]]];;\nquit;",
		"A matroid\nwith 6 elements\n123 145", "|E| = 6\n123 145", "n = 6\n1 2 3\n1 4 5", "123 145, n=6", "[[1,2,3],[1,4,5]]; n := 6", "?n=6 [[1,2,3],[1,5,6]]", "?n=6 abc ade", "?n=6 [[0,1,2],[0,3,4]]",
		"E = \\{1,\\ldots,6\\}\n\\{1,2,3\\}, \\{1,4,5\\}", "A matroid on 6 elements\n1 2 3\n1 4 5", "Matroid(range(6), nonbases=[[1,2,3],[1,4,5]])",
		"Matroid(groundset=[1..6], circuit_closures={2: [[1,2,3],[1,4,5]], 3: [[1..6]]})", `{"groundset":["a","b","c","d","e","f"],"lines":["abc","ade"]}`,
		"sage: M = Matroid('abcdef', nonbases=['abc','ade'])\nsage: M.rank()\n3",
	}},
	{"one line", 5, "123", []string{"?n=5 123", "?n=5 1 2 3", "?n=5 [1,2,3]", "?n=5 [[100,101,102]]", "?n=5 p10 p11 p12", "?n=5 [[10,11,12]]"}},
	{"ten atoms and more", 11, testkit.PaperM1, []string{
		"ABCD\nAEFG\nAHIJ\nBEHK\nCFIK\nBFJ\nBGI\nCEJ\nDEI\nDGK", testkit.PaperM1, "1 2 3 4\n1 5 6 7\n1 8 9 10\n2 5 8 11\n3 6 9 11\n2 6 10\n2 7 9\n3 5 10\n4 5 9\n4 7 11",
	}},
	{"matrices over the rationals", 7, testkit.NonFano, []string{
		fanoRows, fanoGrid, "matrix(QQ, 3, 7, [1,0,0,1,1,0,1, 0,1,0,1,0,1,1,\n 0,0,1,0,1,1,1])", "Matrix(3, [1,0,0,1,1,0,1,0,1,0,1,0,1,1,0,0,1,0,1,1,1])",
		"[1 0 0 1 1 0 1]\n[0 1 0 1 0 1 1]\n[0 0 1 0 1 1 1]", "[1 0 0|1 1 0 1]\n[0 1 0|1 0 1 1]\n[0 0 1|0 1 1 1]", "[1 0 0 1 1 0 1][0 1 0 1 0 1 1][0 0 1 0 1 1 1]",
		"A = [1 0 0 1 1 0 1]\n    [0 1 0 1 0 1 1]\n    [0 0 1 0 1 1 1]", "[1,0,0,1,1,0,1; 0,1,0,1,0,1,1; 0,0,1,0,1,1,1]",
		"o2 = | 1 0 0 1 1 0 1 |\n     | 0 1 0 1 0 1 1 |\n     | 0 0 1 0 1 1 1 |\n\n              3        7\no2 : Matrix ZZ  <--- ZZ\n",
		"⎡1  0  0  1  1  0  1⎤\n⎢                   ⎥\n⎢0  1  0  1  0  1  1⎥\n⎣0  0  1  0  1  1  1⎦", "3×7 Matrix{Int64}:\n" + fanoGrid,
		strings.ReplaceAll("'name','x','y','z'\n'Ä','1','0','0'\n'B','0','1','0'\n'C','0','0','1'\n"+
			"'D','1','1','0'\n'E','1','0','1'\n'F','0','1','1'\n'G','1','1','1'", "'", `"`),
		"1 0 0 − 1 1 0 1\n0 1 0 − 1 0 1 1\n0 0 − 1 0 1 1 1", "np.array(" + fanoRows + ", dtype=int)", "[[1. 0. 0. 1. 1. 0. 1.]\n [0. 1. 0. 1. 0. 1. 1.]\n [0. 0. 1. 0. 1. 1. 1.]]",
		"array([[ 1.e+00, 0., 0., 5.e-01, 1., 0., 1.],\n [0., 1., 0., .5, 0., 1., 1.],\n [0., 0., -1., 0., 1., 1., 1.]])",
		"     [,1] [,2] [,3] [,4] [,5] [,6] [,7]\n[1,] 1 0 0 1 1 0 1\n[2,] 0 1 0 1 0 1 1\n[3,] 0 0 1 0 1 1 1",
		"MatrixForm[{{1,0,0,1,1,0,1},{0,1,0,1,0,1,1},{0,0,1,0,1,1,1}}]", "{{1,0,0,1,1,0,1},{0,1,0,1,0,1,1},{0,0,1,0,1,1,1}} // MatrixForm",
		"x,y,z\n1,0,0\n0,1,0\n0,0,1\n1,1,0\n1,0,1\n0,1,1\n1,1,1", "name;x;y;z\nA;1;0;0\nB;0;1;0\nC;0;0;1\nD;0,5;0,5;0\nE;1;0;1\nF;0;-1,5;-1,5\nG;1;1;1",
		"1\t0\t0\t0,5\t1\t0\t1\n0\t1\t0\t0,5\t0\t1\t1\n0\t0\t1\t0\t1\t1\t1", "a b c d e f g\n" + fanoGrid,
		"(1:0:0), (0:1:0), (0:0:1), (1:1:0), (1:0:1), (0:1:1), (1:1:1)", "[1:0:0], [0:1:0], [0:0:1], [1:1:0], [1:0:1], [0:1:1], [1:1:1]",
		"(1,0,0)^T, (0,1,0)^T, (0,0,1)^T, (½,½,0)^T, (1,0,1)^T, (0,1,1)^T, (1,1,1)^T",
		"v1 = (1,0,0)\nv2 = (0,1,0)\nv3 = (0,0,1)\nv4 = (1,1,0)\nv5 = (1,0,1)\nv6 = (0,1,1)\nv7 = (1,1,1)",
		"A = \\left(\\begin{array}{ccc|cccc} 1&0&0&\\tfrac12&1&0&1 \\\\ 0&1&0&\\frac{2}{4}&0&1&1 \\\\ 0&0&-1&0&1&1&1 \\end{array}\\right)",
		"Matroid(reduced_matrix=[[1,1,0,1],[1,0,1,1],[0,1,1,1]])", "Matroid(matrix(QQ, [[1,0,0],[0,1,0],[0,0,1],[1,1,0],[1,0,1],[0,1,1],[1,1,1]]).transpose())",
		"matroid transpose matrix{{1,0,0},{0,1,0},{0,0,1},{1,1,0},{1,0,1},{0,1,1},{1,1,1}}",
		"matroid_from_matrix_rows(QQ[1 0 0; 0 1 0; 0 0 1; 1 1 0; 1 0 1; 0 1 1; 1 1 1])", "A = matrix(ZZ, " + fanoRows + ")\nM = Matroid(A)",
		fanoGrid + "1 1 0 2 1 1 2\n", `{"matrix":` + fanoRows + `,"characteristic":0}`,
		`{"field":"RR","exists":true,"matrix":[["1","0","0","1","1","0","1"],["0","1","0","1","0","1","1"],["0","0","1","0","1","1","1"]],"entries_in":"QQ"}`,
		"?field=GF(3) " + fanoRows, "?field=QQ # not over GF(2)\n" + fanoGrid, "non-Fano", "matroids.named_matroids.NonFano()",
	}},
	{"matrices over finite fields", 7, testkit.Fano, []string{
		"?field=F_2 " + fanoRows, "?field=ZZ/2 matrix(ZZ, " + fanoRows + ")", "?field=Z/2Z " + fanoRows, "?field=GF(2^3) " + fanoRows,
		"field = GF(2)\n" + fanoGrid, `{"characteristic":2,"matrix":` + fanoRows + `}`, fanoRows + " * Z(2)^0", "Matroid(" + fanoRows + " * One(GF(2)))",
		"sub(matrix" + fanoRows + ", ZZ/2)", "matrix(ZZ/2, " + fanoRows + ")", "matrix(" + fanoRows + ").change_ring(GF(2))", "matrix" + fanoRows + " ** (ZZ/2)",
		"Matroid(field=GF(2), matrix=" + fanoRows + ")", "BinaryMatroid(matrix=" + fanoRows + ")", "F = GF(2)\nA = matrix(F, " + fanoRows + ")\nMatroid(A)",
		"?field=GF(2)  1 . . 1 1 . 1\n . 1 . 1 . 1 1\n . . 1 . 1 1 1\n", "?field=GF(2) x, y, z, x+y, x+z, y+z, x+y+z",
		"R = ZZ/2[x,y,z]\narrangement {x, y, z, x+y, x+z, y+z, x+y+z}", `?field=\mathbb{F}_2 xyz(x+y)(x+z)(y+z)(x+y+z)`,
		"[ [ Z(2)^0, 0*Z(2), 0*Z(2), Z(2)^0, Z(2)^0, 0*Z(2), Z(2^2) ], [ 0*Z(2), Z(2)^0, 0*Z(2), Z(2)^0, 0*Z(2), Z(4)^2, Z(2^2) ],\n" +
			"  [ 0*Z(2), 0*Z(2), Z(2^3), 0*Z(2), Z(2)^0, Z(4)+1, Z(16)^5 ] ]",
		"Fano", "the Fano plane", "PG(2,2)", "fano_matroid()", `specificMatroid "fano"`,
	}},
	{"forms", 9, "1245 1367 2389 468 479 569 578", []string{
		"x y z (x + y) (x - y) (x + z) (x - z) (y + z) (y - z)", "x y z x+y x-y x+z x-z y+z y-z", "x\ny\nz\nx+y\n-x+y\nx + z\nx − z\ny+z\ny-z\n",
		"xyz(x^2-y^2)(x^2-z^2)(y^2-z^2)", "xyz(x²−y²)(x²−z²)(y²−z²)", "x*y*z*(x**2-4*y**2)*(x**2-z**2)*(4*y**2-z**2)", "xyz\n(x+y)(x-y)(x+z)\n(x-z)(y+z)(y-z)",
		`Q(\mathcal{A}) = x_{1}x_{2}x_{3}\left(x_1+x_2\right)(x_1-x_2) \cdot \\ & (x_1+x_3)(x_1-x_3) \\ & \cdot (x_2+x_3)(x_2-x_3).`,
		"Q(x,y,z) := -2·x·y·z·(x+y)·(x-y)·(x+z)·(x-z)·(y+z)·(y-z);", "[x[1], x[2], x[3], x[1]+x[2], x[1]-x[2], x[1]+x[3], x[1]-x[3], x[2]+x[3], x[2]-x[3]]",
		"x=0, y=0, z=0, x=y, x+y=0, x=z, x=-z, y=z, y+z=0", "x = 0\ny = 0\nz = 0\nx = y\nx = -y\nx = z\nx = -z\ny = z\ny = -z",
		"{x, y, z, 2 x + 2 y, 1/2 x - 0.5 y, x + z,\n x - z, y + z, (y - z)/3}", "𝑥𝑦𝑧(𝑥+𝑦)(𝑥−𝑦)(𝑥+𝑧)(𝑥−𝑧)(𝑦+𝑧)(𝑦−𝑧)", "abc(a+b)(a-b)(a+c)(a-c)(b+c)(b-c)",
		"H.<x,y,z> = HyperplaneArrangements(QQ)\nA = H(x, y, z, x+y, x-y, x+z, x-z, y+z, y-z)", `["x","y","z","x+y","x-y","x+z","x-z","y+z","y-z"]`,
		"[Hyperplane x + 0*y + 0*z + 0, Hyperplane 0*x + y + 0*z + 0, z, x+y, x-y, x+z, x-z, y+z, y-z]", "The B3 arrangement\nxyz(x^2-y^2)(x^2-z^2)(y^2-z^2)",
		"H1: x=0\nH2: y=0\nH3: z=0\nH4: x=y\nH5: x=-y\nH6: x=z\nH7: x=-z\nH8: y=z\nH9: y=-z", "e1, e2, e3, e1+e2, e1-e2, e1+e3, e1-e3, e2+e3, e2-e3",
		"g*h*i*(g+h)*(g-h)*(g+i)*(g-i)*(h+i)*(h-i)", "xyz(x+iy)(x-iy)(x+z)(x-z)(y+iz)(y-iz)",
		"xyz(x^2+y^2)(x^2-z^2)(y^2+z^2)", "xyz(x^2-2y^2)(x^2-3z^2)(2y^2-3z^2)", "x,y,z\nx+y,x-y,x+z\nx-z,y+z,y-z",
	}},
	{"roots of unity", 9, testkit.AG23, []string{
		"(x^3-y^3)(x^3-z^3)(y^3-z^3)", "(x^3+y^3)(x^3+z^3)(y^3-z^3)", "?field=GF(4) (x^3-y^3)(x^3-z^3)(y^3-z^3)",
		"[[1,-1,0],[1,-E(3),0],[1,-E(3)^2,0],[1,0,-1],[1,0,-E(3)],[1,0,-E(6)^4],[0,1,-1],[0,1,-E(3)],[0,1,1+E(3)]]",
		"w = (-1+sqrt(3)*I)/2\n[[1,-1,0],[1,-w,0],[1,-w^2,0],[1,0,-1],[1,0,-w],[1,0,-1/w],[0,1,-1],[0,1,(1-sqrt(-3))/2],[0,1,1+w]]",
		`?field=QQ[omega]/(omega^2+omega+1) (x-y)(x-\omega y)(x-\omega^2y)(x-z)(x-ωz)(x-\omega^{2}z)(y-z)(y-omega*z)(y-ω²z)`,
		"K.<t> = CyclotomicField(3)\nR.<x,y,z> = K[]\n(x-y)*(x-t*y)*(x-t^2*y)*(x-z)*(x-t*z)*(x-t^2*z)*(y-z)*(y-t*z)*(y-t^2*z)",
		"K = toField(QQ[t]/(t^2+t+1))\nR = K[x,y,z]\n{x-y,x-t*y,x-t^2*y,x-z,x-t*z,x-t^2*z,y-z,y-t*z,y-t^2*z}",
		"K.<t> = NumberField(x^2+x+1)\nmatrix(K, [[1,1,1,1,1,1,0,0,0],[-1,-t,-t^2,0,0,0,1,1,1],[0,0,0,-1,-t,-t^2,-1,-t,-t^2]])",
		"?field=GF(4) [1 1     1 1 1     1 0 0     0]\n[1 z2 z2 + 1 0 0     0 1 1     1]\n[0 0     0 1 z2 z2 + 1 1 z2 z2 + 1]",
		"F, o = finite_field(2, 2, \"o\")\nmatroid_from_matrix_columns(matrix(F, [1 1 1 1 1 1 0 0 0; 1 o o+1 0 0 0 1 1 1; 0 0 0 1 o o+1 1 o o+1]))",
		`{"field":"GF(4)","exists":true,"entries_in":"GF(2)[a]/(a^2+a+1)","matrix":[["1","1","1","1","1","1","0","0","0"],` +
			`["1","a","a+1","0","0","0","1","1","1"],["0","0","0","1","a","a+1","1","a","a+1"]]}`,
	}},
	{"square roots", 5, "124", []string{
		"[[1,0,0,1,2],[0,1,0,1,1+sqrt(5)],[(1+sqrt(5))^2-6-2*sqrt(5),0,1,0,1]]", `\begin{bmatrix}1&0&0&1&2\\0&1&0&1&3\\0&0&1&\sqrt{8}-2\sqrt2&1\end{bmatrix}`,
		"{{1,0,0,1,2},{0,1,0,1,3},{0,0,1,GoldenRatio^2-GoldenRatio-1,Sqrt[5]}}", "[[1,0,0,1,2],[0,1,0,1,3],[0,0,1,√2·√3-√6,1]]",
		"[[1,0,0,1,2],[0,1,0,1,3],[0,0,1,sqrt(-2)*sqrt(-3)+sqrt(6),1]]", "[[1,0,0,1,2],[0,1,0,1,3],[0,0,1,(1+i)^2-2i,1]]",
		"x = polygen(QQ)\nf = x^2-5\nK = NumberField(f, 'b')\nmatrix(K, [[1,0,0,1,2],[0,1,0,1,3],[0,0,1,b^2-5,b]])",
		"?field=QQ(sqrt(5)) [[1,0,0,1,2],[0,1,0,1,3],[0,0,1,5/sqrt(5)-sqrt(5),1]]", "?field=QuadraticField(5) [[1,0,0,1,2],[0,1,0,1,3],[0,0,1,a^2-5,a]]",
	}},
	{"simplified", 4, "123", []string{
		"?simplify=true [[1,2,3,4],[1,2,5],[3,5],[4,5]]", `?simplify=true {"circuits":[[6],[1,2],[1,3,4],[2,3,4]],"n":6}`, "?simplify=true x^2*y*z*(x+y)",
		`{"simplify":true,"matrix":[[1,0,1,0,0],[0,1,1,0,0],[0,0,0,1,0]]}`, "?simplify=true Matroid('abcde', circuit_closures={1:['ab'], 2:['abcd']})",
	}},
	{"the triangle", 3, "", []string{"12 13 23", "*", "?as=bases [[1,2,3]]", "x*y*z", "?as=forms x, y, z", "?as=matrix [[1,2,3],[4,5,6],[7,8,10]]", "U(3,3)"}},
}

func TestSpellings(t *testing.T) {
	for _, s := range allSpellings {
		t.Run(s.name, func(t *testing.T) {
			want := keyOf(t, testkit.Matroid(t, s.n, s.coatoms))
			for _, text := range s.texts {
				query, body := splitQuery(text)
				if reading, err := read(t, query, body); err != nil {
					t.Errorf("%s\nfails: %v", text, err)
				} else if keyOf(t, reading.Matroid) != want {
					t.Errorf("%s\ngives %v: %s", text, reading.Matroid, reading.As.Summary)
				}
			}
		})
	}
}

// refusals give, for each code, texts and a part of the message, parted by " → ".
var refusals = map[fault.Code][]string{
	fault.BadParameter: {
		"?n=2 123 → from 3 to 64", "?as=lines 123 → one of coatoms", "?field=GF(6) " + fanoRows + " → GF(6)", "?field=QQ[a]/(a^2-1) " + fanoRows + " → reducible",
		`?n=7 {"n":6,"coatoms":[]} → the parameter n is 7`, "?n=6 " + fanoRows + " → 7 atoms", "?n=6 Fano → 7 atoms", "?n=5 **** → 4 atoms",
		`?as=bases {"coatoms":` + k4Sets + "} → the parameter as is bases", "?as=coatoms matrix(" + fanoRows + ") → matrix", "?as=coatoms Matroid(" + k4Sets + ") → bases",
		"?field=GF(2)&as=coatoms " + k4Sets + " → applies only to a matrix", "?field=GF(2) Fano → applies only", "?field=GF(2) **** → applies only",
		"?field=GF(3) matrix(GF(2), " + fanoRows + ") → GF(2)", "?field=GF(2) matrix(QQ, " + fanoRows + ") → QQ", "?n=7 Matroid('abcdef', nonbases=['abc']) → 6",
		"?field=GF(2) 123 145 246 356 → ", "?field=QQ[a]/(a^2+b) " + fanoRows + " → has b",
	},
	fault.Syntax: {
		" \n → empty", "?field=QuadraticField(5) [[1,0,0],[0,1,0],[0,0,phi]] → φ is not", "?field=GF(9) [[1,0,0],[0,1,0],[0,0,i]] → square root of -1",
		"[[1,2,null],[1,4,5]] → missing value", `\{x=0\} \cup \{y=0\} \cup \{z=0\} → macro \cup`, "Matrix(Zmod(4), " + fanoRows + ") → prime",
		"1,0,0\n#DIV/0!,1,0\n0,1,0\n0,0,1 → #", "id,x,y,z\nA,1,0,0\nB,0,1,0\nC,0,0,1\nTotal,1,1,1 → mixes words and data",
		"#DIV/0!,2,3\n1,4,5\n2,4,6\n3,5,6 → missing value", "NaN;2;3\n1;4;5\n2;4;6\n3;5;6 → missing value",
		"[[1,2,3],[1,4,5]] x=[[1,2,3],[3,4,5]] → data and then a name", "123 145 n=6 → data and then a name",
		"{1,2,3},{1,4,5} L: 123 345 → data and then a name",
		"[[1,2,3],[1,4,5} → does not match", "[1,2,3]] → never opened", "[[1,2,3],[1,4,5],7] → found 7", "[[1,2,3],[1,4 5,6]] → 4 5",
		"[[1,2,3],[1,4,5],...] → ...", "{1,2,3},{1,4,...} → cut short", "{1,5,...,9},{1,2,3} → dots", " [1, 2, 3]\n ⋮\n [3, 5, 6] → ⋮",
		"hello world → ", "the cat sat on → ", "my matroid → ", "The lines are 123, 145,\n246, 356 → mixes words and data", `{"foo":1} → none of the keys`,
		`{"feild":"GF(2)","matrix":` + fanoRows + "} → did you mean field", `{"field":"RR","exists":false,"matrix":null} → found no matroid`,
		"Matroid(graph=G) → graph", "Matroid(" + fanoRows + ").dual() → ", "A = " + fanoRows + "\nA[1,2] = 1 → ", "L = " + k4Sets + "\nL.append([1,6]) → ",
		"sage: M = Matroid(nonbases=" + k4Sets + ")\nsage: N = M.delete(1) → ", fanoRows + " mod 2 → ",
		"0****** → 10 for 5", "?as=colex 0**x → x", "[[1,0,0,1],[0,1,0],[0,0,1,-1]] → row 2", "1,0,0,1\n0,,1,1\n0,0,1,1 → missing", "[[1,0,0],[0,1,0],[0,0,1/0]] → divides by zero",
		"?field=GF(2) [[1,0,0],[0,1,0],[0,0,0.5]] → divides by zero", "[[1,0,0],[0,1,0],[0,0,a]] → give its field", "?field=GF(7) [[1,0,0],[0,1,0],[0,0,sqrt(2)]] → GF(7)",
		"?field=GF(16) [[1,0,0],[0,1,0],[0,0,z2]] → z2", "?field=GF(4) [[1,0,0],[0,a,0],[0,0,b]] → b is not", `[[1,0,0],[0,1,0],[0,0,\sqrt[3]{2}]] → square roots`,
		"[[1,0,0],[0,1,0],[0,0,1½]] → two ways", "[[1,0,0],[0,Z(2),0],[0,0,Z(3)]] → Z(3)", "[[1,0,0],[0,E(3),0],[0,0,sqrt(2)]] → one generator",
		"x*y*z*(x+y+1) → cone", "x*y*z*(x+a*y) → give its field", "xy(x^2+y^2+z^2) → not linear", "?field=QQ z(x^3-y^3) → QQ", "x, y, z/x → divides by a form",
		"                          1\no8 = {x, y, z, x - y, x + -z}\n                          2\n → ", "5a879879e283a93b8e8934189d12ae43a21a8c8f → is a key",
		"PK\x03\x04\x00\x00\x08\x08\x08\x08\x08\x08\x08\x08 → not a text file", "matrix(QQ, 3, 4, [1,0,0,0,1,0,0,0,1]) → do not fill",
	},
	fault.NotFound: {"PG(2,9) → is not known", "Papus → did you mean Pappus", "non-Fanno → did you mean non-Fano", "Vamos → no matroid is called"},
	fault.NotAMatroid: {
		"[[a,b,c,d],[c,d,e]] → {a,b,c,d} and {c,d,e} share {c,d}", "123 124 156 → nor are the triples", "[[1,2,3],[1,4,5],[6]] → {6}", "123 145 226 → has 2 twice",
		"[[1,2,3,4],[1,5,5]] → has 5 twice", `{"bases":[[1,2,3],[1,2]]} → {1,2} has 2`, `{"circuits":[[1,2,3],[1,4,5]]} → {2,3,4,5} must hold a circuit`,
		`{"circuits":[[1,2,3],[1,2,3,4]]} → holds the smaller`, "123 1245 1345 2345 → as=circuits", "[[1,2,3,4],[2,3,4,5],[9,7,5,6]] → as=matrix",
		"matroid_from_nonbases([[0,1,2]], 5) → from 1 to 5", "new Matroid(N_ELEMENTS=>5, NON_BASES=>[[3,4,5]]) → from 0 to 4", "Matroid('abcd', nonbases=['abe']) → e is not",
		`matroid({1,2,3,4}, {set{2,3,4}}, EntryMode=>"nonbases") → positions`, `{"nonbases":[[1,2,3],[1,2,4]],"n":5} → exchange`, `{"n":6,"matrix":` + fanoRows + "} → 7 atoms",
	},
	fault.NotSimple: {
		`{"bases":[["a","c","d"],["b","c","d"]]} → a and b are parallel`, `{"n":4,"bases":[[1,2,3]]} → 4 is a loop`, "[[1,2,3],[1,2,4],[3,4]] → 1 and 2 are parallel",
		"[[1,0,0,0],[0,1,0,0],[0,0,1,0]] → 4 is a loop", "x^2*y*z → 1 and 2", "?field=GF(2) xyz(x+y)(x-y) → 4 and 5", "x, y, z, x-x → 4 is a loop",
	},
	fault.WrongRank: {
		`{"rank":4,"coatoms":` + k4Sets + "} → rank is 4", "MatroidByCoatoms(6, 2, " + k4Sets + ") → rank is 2", "A matroid of rank 4\n" + k4Lines + " → rank is 4", "rank = 2\n" + k4Lines + " → rank is 2",
		`{"bases":[[1,2],[1,3],[2,3]]} → rank is 2`, `{"nonbases":[[1,2,3,4]],"n":6} → rank is 4`, `{"circuits":[[1,2,3]],"n":6} → more than 3`, "0000 → less than 3",
		"Matroid('abcdef', circuit_closures={2:['abc']}) → more than 3", "x1*x2*x3*x4 → more than 3", "x*y*(x+y) → rank is 2", "U(2,5) → rank 2",
		`matroid_from_revlex_basis_encoding("******", 2, 4) → rank is 2`, "Matroid(matrix([[1,0],[0,1],[1,1]])) → rank is 2", `matroid(5, {}, EntryMode=>"nonbases") → whole ground set`,
	},
	fault.Ambiguous: {
		"[] → give n", "A = 123 145\nB = 123 145 246 → more than one", "P = xyz(x+y)\nQ = (x-y)(x-z)(y-z) → more than one",
		"a = {1,2,3}\nb = [[a,4,5],[a,1,2]] → what part a has",
		"x\ny\nz\n+x+y → the line above", "- x\n- y\n- z\n- x+y → bullet", `{"q":2,"matrix":` + fanoRows + "} → give field",
		"Ann,Bob,Cyd\nANN,Dan,Eve\nBob,Dan,Flo → one atom or two", "1,0,0\n0,(1),0\n0,0,1 → write a sign",
		"1;0;0\n0;1,500;0\n0;0;1 → decimals or thousands", "p,q,r,s\n,2,3,4\n1,5,7 → the label 6",
		fanoRows + " % 2 → give field", k4Lines + "Sum 4 → may be a title", "1 2 3\nsecond part\n1 4 5 → may be a title", "[[2,3,4],[2,5,6]] → the label 1", "[[1,2,3],[-1,-2,3],[1,-2,-3],[-1,2,-3]] → as=coatoms or as=matrix",
		"?simplify=true&n=5 123 124 134 234 → as=nonbases or as=bases", "# over GF(2)\n" + fanoGrid + " → give field", "Fano: Binary matroid of rank 3 on 7 elements\n" + fanoGrid + " → give field",
		" 1 . . 1\n . 1 . 1\n . . 1 1 → give field", "o3 = | 1 0 0 |\n     | 0 1 0 |\n     | 0 0 1 |\n\n             ZZ 3       ZZ 3\no3 : Matrix (--)  <--- (--)\n              2          2\n → give field",
		`{"coatoms":` + k4Sets + `,"colex":"****"} → different matroids`, `{"n":4,"coatoms":[]}` + "\n" + `{"n":5,"coatoms":[]} → more than one`, "**********\n0********* → more than one",
		"A = " + k4Sets + "\nB = [[1,2,3],[1,4,5]] → more than one", k4Sets + "\n[[1,2,3],[1,4,5]] → more than one", `{"n":4,"n":5,"coatoms":[]} → both 4 and 5`,
		"Some thing\nAnn Bob Cyd\nAnn Dan Eve → may be a title", "key,n,coatoms\na,3,[]\nb,4,[] → more than one",
		"sage: M = Matroid('abcdef', nonbases=['abc','ade'])\nsage: M.contract('f').bases()\n[['a','b','c'],['a','b','d'],['a','c','d']] → more than one",
	},
}

func TestRefusals(t *testing.T) {
	for code, texts := range refusals {
		for _, line := range texts {
			text, cause, _ := strings.Cut(line, " → ")
			query, body := splitQuery(text)
			reading, err := read(t, query, body)
			if fault.CodeOf(err) != code || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s\ngives %s %v %s\nwant %s with %q", text, fault.CodeOf(err), err, reading.As.Summary, code, cause)
			}
		}
	}
}

func TestErrorsHaveAPlace(t *testing.T) {
	for _, c := range []struct {
		body         string
		line, column int
	}{
		{"[[1,2,3],\n [1,4,", 2, 7},
		{"[[1,2,3],\r\n [1,4,5}]", 2, 8},
		{"1 2 3 4\n1 5 6\n  3 4 7", 3, 3},
		{"𝑥𝑦𝑧 \\cdot (𝑥−𝑦)(𝑥 ? 𝑦)", 1, 19},
		{"[[1,2,3],[1,\\\n4,5],[6]]", 2, 6},
		{`{"forms": ["x", "y", "z + 1"]}`, 1, 25},
	} {
		if err := refusal(t, "", c.body); err.Line != c.line || err.Column != c.column {
			t.Errorf("%q: %v, want line %d, column %d", c.body, err, c.line, c.column)
		}
	}
}

func TestLabels(t *testing.T) {
	for text, want := range map[string]string{
		"[[H10,H2,H1],[H1,H3,H4]]":                     "H1 H2 H3 H4 H10",
		"?n=6 [[4,0,1]]":                               "0 1 2 3 4 5",
		"?n=5 [[5,2,3]]":                               "1 2 3 4 5",
		"?n=5 abe":                                     "a b c d e",
		"?n=4 [[p1,p2,p4]]":                            "p1 p2 p3 p4",
		"a b c d e f g\n" + fanoGrid:                   "a b c d e f g",
		"matroid matrix" + fanoRows:                    "0 1 2 3 4 5 6",
		"?simplify=true x*y*(2x)*z":                    "1+3 2 4",
		"id,x,y,z\nP,1,0,0\nQ,0,1,0\nR,0,0,1\nS,1,1,1": "P Q R S",
	} {
		query, body := splitQuery(text)
		var got []string
		for _, class := range mustRead(t, query, body).Labels {
			got = append(got, strings.Join(class, "+"))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s has the labels %v, want %s", text, got, want)
		}
	}
}

func TestReadAs(t *testing.T) {
	reading := mustRead(t, "field=GF(2)&simplify=true", "Sample\n1 0 0 0 1 1\n0 1 0 0 1 0\n0 0 1 0 0 0")
	const summary = "Read as the columns of a 3×6 matrix over GF(2), with n = 6 inferred. " +
		`Simplified to 4 atoms: 4 is a loop; 1 and 6 are parallel. Skipped "Sample" as a title or header.`
	if as := reading.As; as.Kind != "matrix" || as.N != 6 || as.NGiven || as.Field != "GF(2)" || !as.Simplified || as.Summary != summary {
		t.Errorf("got %+v", as)
	}
	m, err := reading.Arrangement.Matroid()
	if err != nil || !m.Equal(reading.Matroid) || !slices.Equal(m.LongCoatoms(), []matroid.Set{matroid.SetOf(0, 1, 3)}) || !slices.Equal(reading.Loops, []string{"4"}) {
		t.Errorf("got %v with the loops %v, and from its arrangement %v, %v", reading.Matroid, reading.Loops, m, err)
	}
	const notes = "Decimals were taken as exact. Skipped the keys dual."
	if as := mustRead(t, "", `{"dual":true,"matrix":[[1,0,0],[0,1,0],[0,0,0.33]]}`).As; !strings.HasSuffix(as.Summary, notes) {
		t.Errorf("got %+v", as)
	}
	if as := mustRead(t, "n=6", "123 124 134 234").As; as.Kind != "nonbases" || !as.NGiven || as.Field != "" || as.Simplified {
		t.Errorf("got %+v", as)
	}
}
