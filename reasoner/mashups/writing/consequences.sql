-- The kept assertions and what they imply, under one name for each individual.

-- [kept] `choices` has one row. The shared tables grow with all the data, and once they outgrow a
-- partition, each join would hold that in memory. So they are first cut down to what is here.
CREATE OR REPLACE TEMP TABLE lost AS
SELECT id FROM ends WHERE id IN (SELECT id FROM dropped SEMI JOIN choices USING (choice));

CREATE OR REPLACE TEMP TABLE new_names AS
SELECT name, individual FROM renamed SEMI JOIN choices USING (choice)
WHERE name IN (SELECT name FROM ends UNION ALL SELECT other FROM ends WHERE term >= 0);

CREATE OR REPLACE TEMP VIEW kept_ends AS
SELECT
    source, term, negated, predicate, name, other, other_cluster, spelling,
    coalesce(individual, cluster) AS individual
FROM (FROM ends ANTI JOIN lost USING (id)) LEFT JOIN new_names USING (name)
WHERE cluster NOT LIKE '"%';  -- RDF has no way to say anything of a literal.

CREATE OR REPLACE TEMP VIEW kept AS
SELECT kept_ends.*, coalesce(there.individual, other_cluster, other) AS neighbour
FROM kept_ends LEFT JOIN new_names AS there ON there.name = other;

-- [merged] Each triple once. Of the spellings of a value, one that is stated comes before one that
-- is implied, and then that of the most trusted source.
CREATE OR REPLACE TEMP VIEW merged AS
WITH classes AS (
    SELECT individual, class, bool_or(is_stated) AS is_stated
    FROM (
        SELECT individual, class, is_stated
        FROM (SELECT DISTINCT individual, term FROM kept_ends WHERE NOT negated)
        JOIN implied_classes USING (term)
        UNION ALL
        SELECT individual, class, false FROM kept JOIN counted_classes USING (term) WHERE NOT negated
        GROUP BY individual, role, n, class HAVING count(DISTINCT neighbour) >= n
        UNION ALL
        SELECT individual, class, false FROM defined_classes
    )
    GROUP BY individual, class
),
pairs AS (
    SELECT
        individual, implied.predicate, neighbour, bool_or(is_stated) AS is_stated,
        min(if(
            other IN (SELECT other FROM ends WHERE spelling IS NOT NULL AND NOT backward),
            if(is_stated, '0', '1') || lpad(source::VARCHAR, 10, '0')
                || replace(coalesce(spelling, other), '"', chr(1)),
            NULL
        )) AS best
    FROM kept JOIN implied_properties AS implied USING (term) WHERE NOT negated
    GROUP BY individual, implied.predicate, neighbour
)
SELECT individual AS subject, type AS predicate, iri AS object, is_stated
FROM classes JOIN written_classes USING (class), choices
UNION ALL
SELECT individual, predicate, coalesce(replace(best[12:], chr(1), '"'), neighbour), is_stated FROM pairs;

-- Links keep their own names, but an inferred one has no use for a blank node's. What is outside
-- the vocabulary passes through.
CREATE OR REPLACE TEMP VIEW unchanged AS
SELECT
    if(term = 1 AND (source IS NOT NULL OR name LIKE '<%'), name, individual) AS subject,
    coalesce(predicate, same_as) AS predicate,
    if(term = 1 AND (source IS NOT NULL OR other LIKE '<%'), other, neighbour) AS object,
    source
FROM kept, choices WHERE term IN (0, 1) AND NOT negated AND (source IS NOT NULL OR subject <> object);

-- [triples]
INSERT INTO written
SELECT stretch_of(subject), *, NULL FROM (
    SELECT subject, predicate, object FROM merged WHERE is_stated OR $implied
    UNION ALL
    SELECT DISTINCT subject, predicate, object FROM unchanged
);

-- [quads] What is stated stands in the graph of each of its sources, in that source's spelling.
INSERT INTO written
SELECT stretch_of(subject), * FROM (
    SELECT subject, predicate, object, NULL FROM merged WHERE NOT is_stated AND $implied
    UNION ALL
    SELECT DISTINCT individual, type, iri, source
    FROM kept JOIN implied_classes USING (term) JOIN written_classes USING (class), choices
    WHERE is_stated AND NOT negated
    UNION ALL
    SELECT DISTINCT individual, implied.predicate, coalesce(spelling, neighbour), source
    FROM kept JOIN implied_properties AS implied USING (term) WHERE is_stated AND NOT negated
    UNION ALL
    SELECT DISTINCT * FROM unchanged
);

-- [negations] They are numbered in one run, so one step takes them all.
INSERT INTO kept_negations
SELECT source, term, name, other, individual, coalesce(spelling, neighbour)
FROM kept WHERE negated AND (term <= 1 OR term % 2 = 0);

-- [all_negations]
SELECT source, term, name, other, subject, object FROM kept_negations ORDER BY source;
