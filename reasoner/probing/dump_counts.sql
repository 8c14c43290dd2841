-- Counts in the mashup's tables, taken whole. There, the literals of one value have one spelling.

-- [begin] An example is a sign, and then the IRI or the text: see counts.py.
CREATE OR REPLACE TEMP MACRO example(node) AS
CASE node[1]
    WHEN '<' THEN '1' || node[2 : -2]
    WHEN '"' THEN '2' || regexp_extract(node, '^"(.*)"', 1)
    ELSE '3'
END;

CREATE TEMP TABLE triples AS
SELECT subject, predicate, object, min(spelling) AS spelling
FROM (FROM attributes UNION ALL FROM relations) WHERE term = 0
GROUP BY subject, predicate, object;

CREATE TEMP TABLE links AS SELECT DISTINCT subject, object, negated FROM relations WHERE term = 1;

-- [statistics] The triples of each property, of each class, and of the links to each site.
SELECT predicate, if(predicate = $type AND object LIKE '<%', object, NULL), NULL, count(*)
FROM triples GROUP BY ALL
UNION ALL
SELECT
    if(negated, $different_from, $same_as), NULL,
    if(NOT negated AND object LIKE '<%', regexp_extract(object[2 : -2], $site, 1), NULL), count(*)
FROM links GROUP BY ALL;

-- [links] With whether each end is described.
SELECT subject, object, subject IN (SELECT subject FROM triples),
    object IN (SELECT subject FROM triples)
FROM links WHERE NOT negated;

-- [join_names] `leaders` gives linked names one name. A class keeps its own.
CREATE OR REPLACE TEMP TABLE triples AS
SELECT DISTINCT ON (1, 2, 3)
    coalesce(a.leader, subject) AS subject, predicate,
    if(predicate = $type, object, coalesce(b.leader, object)) AS object, spelling
FROM triples LEFT JOIN leaders AS a ON a.name = subject LEFT JOIN leaders AS b ON b.name = object;

-- [sides] Each triple in the terms of `parts`, which has the words that count for each term.
CREATE OR REPLACE TEMP VIEW sides AS
SELECT term, subject AS individual, object AS neighbour
FROM triples JOIN parts ON word = predicate WHERE kind = 'forward'
UNION ALL
SELECT term, object, subject FROM triples JOIN parts ON word = predicate WHERE kind = 'backward'
UNION ALL
SELECT term, subject, object FROM triples JOIN parts ON word = object
WHERE kind = 'class' AND predicate = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>';

-- [assertions]
SELECT subject, predicate, object FROM triples
WHERE if(predicate = $type, object IN $classes::VARCHAR[], predicate IN $properties::VARCHAR[])
UNION ALL
SELECT subject, $same_as, object FROM links WHERE $with_links AND NOT negated
ORDER BY ALL;

-- [add_classes] Not to a name that has given way to another.
INSERT INTO triples
SELECT subject, $type, object, NULL FROM more_classes
ANTI JOIN (FROM triples WHERE predicate = $type) USING (subject, object)
WHERE subject IN (SELECT unnest([subject, object]) FROM triples);

-- [objects]
SELECT DISTINCT object FROM triples WHERE predicate = $property AND object LIKE '<%';

-- [values] A term is 1 if each string of the property is wanted.
WITH listed AS (
    SELECT
        predicate, object, min(coalesce(spelling, object)) AS spelling,
        CASE
            WHEN object LIKE '<%' THEN 'name'
            WHEN object NOT LIKE '"%' THEN 'blank'
            WHEN object LIKE '%>' OR term = 1 THEN 'each'
            WHEN object LIKE '%"' THEN 'plain'
            ELSE 'tagged'
        END AS sort
    FROM triples JOIN parts ON word = predicate
    GROUP BY predicate, object, term
)
SELECT predicate, sort, spelling, 1 FROM listed WHERE sort = 'each'
UNION ALL
SELECT predicate, sort, min(example(object)), count(*) FROM listed WHERE sort <> 'each'
GROUP BY predicate, sort;

-- [shapes] A feature is the number of a term, and a count. Only a term with several words can
-- have one neighbour twice.
WITH shared AS (SELECT term FROM parts GROUP BY term HAVING count(*) > 1),
features AS (
    SELECT individual, term::BIGINT << 32 | count(*) AS feature
    FROM (
        FROM sides ANTI JOIN shared USING (term)
        UNION ALL
        SELECT DISTINCT * FROM sides SEMI JOIN shared USING (term)
    )
    GROUP BY individual, term
)
SELECT shape, count(*), min(example(individual)), max(example(individual))
FROM (SELECT individual, list_sort(list(feature)) AS shape FROM features GROUP BY individual)
GROUP BY shape;

-- [pair_shapes]
SELECT shape, count(*), min(example(individual)), max(example(individual))
FROM (
    SELECT individual, list_sort(list(term::BIGINT << 32 | 1)) AS shape
    FROM sides GROUP BY individual, neighbour
)
GROUP BY shape;

-- [about]
SELECT DISTINCT term, neighbour FROM sides WHERE starts_with(individual, $start);
