-- Format 1. docs/format.md describes it; programs should read the view at the end.

CREATE TABLE revision (number INTEGER NOT NULL);
INSERT INTO revision VALUES (0);

CREATE TABLE class (
    id           INTEGER PRIMARY KEY,
    stratum      TEXT NOT NULL,
    invariants   TEXT NOT NULL,
    tutte_unique INTEGER
);

CREATE TABLE unit (
    n          INTEGER NOT NULL,
    stratum    TEXT NOT NULL,
    position   INTEGER NOT NULL,
    units      INTEGER NOT NULL,
    plan       TEXT NOT NULL,
    algorithms INTEGER NOT NULL,
    tally      BLOB NOT NULL,
    PRIMARY KEY (n, stratum, position)
);

CREATE TABLE entry (
    class   INTEGER NOT NULL,
    key     BLOB NOT NULL,
    n       INTEGER NOT NULL,
    unit    INTEGER NOT NULL,
    coatoms BLOB NOT NULL,
    moduli  TEXT,
    PRIMARY KEY (class, key)
) WITHOUT ROWID;
CREATE UNIQUE INDEX entry_key ON entry (key);

-- Spells out the bit sets of entry.coatoms, for the view.
CREATE TABLE coatom (
    bits  BLOB PRIMARY KEY,
    atoms TEXT NOT NULL
) WITHOUT ROWID;

CREATE VIEW matroids AS
SELECT
    lower(hex(entry.key)) AS key,
    json_extract(invariants, '$.n') AS n,
    (
        WITH RECURSIVE walk (position, list) AS (
            SELECT 1, ''
            UNION ALL
            SELECT position + (entry.n + 7) / 8, list || ',' || atoms
            FROM walk JOIN coatom ON bits = substr(entry.coatoms, position, (entry.n + 7) / 8)
        )
        SELECT '[' || substr(list, 2) || ']' FROM walk ORDER BY position DESC LIMIT 1
    ) AS long_coatoms,
    json_extract(invariants, '$.multiplicities') AS multiplicities,
    json_extract(invariants, '$.characteristic_polynomial') AS characteristic_polynomial,
    json_extract(invariants, '$.tutte_polynomial') AS tutte_polynomial,
    json_extract(invariants, '$.exponents') AS exponents,
    json_extract(invariants, '$.automorphism_order') AS automorphism_order,
    json_extract(invariants, '$.split') AS split,
    json_extract(invariants, '$.supersolvable') AS supersolvable,
    json_extract(invariants, '$.factored') AS factored,
    json_extract(invariants, '$.inductively_free') AS inductively_free,
    json_extract(invariants, '$.divisionally_free') AS divisionally_free,
    json_extract(invariants, '$.atom_balanced') AS atom_balanced,
    json_extract(invariants, '$.coatom_balanced') AS coatom_balanced,
    json_extract(invariants, '$.strongly_balanced') AS strongly_balanced,
    json_extract(invariants, '$.simplicial') AS simplicial,
    tutte_unique,
    json_extract(invariants, '$.representable') AS representable,
    json_extract(invariants, '$.characteristics') AS characteristics,
    json_extract(invariants, '$.moduli_dimension') AS moduli_dimension,
    json_extract(invariants, '$.uniquely_representable') AS uniquely_representable,
    json_extract(invariants, '$.essentially_uniquely_representable') AS essentially_uniquely_representable,
    json_extract(invariants, '$.freeness') AS freeness,
    moduli,
    entry.key AS key_bytes
FROM class CROSS JOIN entry ON entry.class = class.id
WHERE EXISTS (SELECT 1 FROM unit WHERE unit.n = entry.n AND unit.stratum = class.stratum AND position = entry.unit);
