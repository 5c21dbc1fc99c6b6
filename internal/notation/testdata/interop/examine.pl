# See interop_test.go.
use application "matroid";

sub invariants {
    my ($name, $m) = @_;
    my $tutte = $m->TUTTE_POLYNOMIAL->substitute(new Array<Rational>([2, 3]));
    print "\@ invariants $name\n", join(" ", $m->N_ELEMENTS, $m->RANK, $m->N_BASES, $m->N_MATROID_HYPERPLANES, $tutte), "\n";
}

for (my $i = 0; -e "one$i.pl"; $i++) {
    my $m = script("./one$i.pl");
    invariants($i, $m);
    print "\@ printed $i\n", $m->MATROID_HYPERPLANES;
    print "\@ printed $i\n", $m->REVLEX_BASIS_ENCODING, "\n";
    save($m, "saved$i.mat");
    open(my $saved, "<", "saved$i.mat");
    print "\@ printed $i\n", <$saved>, "\n";
}

my $table = script("./all.pl");
invariants($_, $table->{$_}) for keys %$table;
print "\@ count all\n", scalar(keys %$table), "\n";
print "\@ count none\n", scalar(keys %{ script("./none.pl") }), "\n";
print "\@ count cut\n", eval { scalar(keys %{ script("./cut.pl") }) } // "refused", "\n";

my $m = new Matroid(VECTORS => [[1, 0, 0], [0, 1, 0], [0, 0, 1], ["1/2", "-1/3", 0], [3, -2, 1], [1, 2, 3], [0, 2, 3]]);
print "\@ matrix \n", $m->VECTORS, "=\n", $m->NON_BASES;
