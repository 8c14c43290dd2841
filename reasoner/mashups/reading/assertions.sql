-- Sorts the triples of `parsed` into assertions, loose triples and the rest.

-- [classify]
CREATE OR REPLACE TEMP TABLE classified AS
SELECT
    origin, file, graph, subject, predicate, object,
    if(known.term IN (1, 2) AND object LIKE '"%', NULL, known.term) AS term,
    if(known.term IS NULL OR known.term IN (1, 2), said.word, NULL) AS word,
    known.term IS NULL AND (predicate = $type OR predicate IN $negation_parts) AS is_part,
    subject LIKE '\_%' ESCAPE '\' OR object LIKE '\_%' ESCAPE '\' AS has_blank
FROM (
    SELECT *, if(predicate = $type AND object LIKE '<%', 'a' || object, predicate) AS word
    FROM parsed
) AS said
LEFT JOIN vocabulary AS known USING (word);

DROP TABLE parsed;

CREATE OR REPLACE TEMP TABLE choices AS SELECT $by_graph AS by_graph, $keeps_rest AS keeps_rest;

CREATE OR REPLACE TEMP VIEW found AS
SELECT
    origin, if(by_graph, graph, '') AS graph, subject, coalesce(term, 0) AS term,
    false AS negated, predicate, object
FROM classified, choices
WHERE NOT is_part AND NOT has_blank AND (term IS NOT NULL OR keeps_rest);

INSERT INTO loose
SELECT origin, file, if($by_graph, graph, ''), subject, predicate, object, word, term, is_part
FROM classified
WHERE is_part OR has_blank AND (term IS NOT NULL OR $keeps_rest);

-- [census] The triples of each graph, or just of the first and last, by the word that is ignored.
SELECT
    origin, file, if($by_graph, graph, ''), if(term IS NULL, word, NULL),
    count(*), min(graph), max(graph)
FROM classified GROUP BY ALL;

-- What follows reads the view `found`: origin, graph, subject, term, negated, predicate, object.

-- [objects_to_read] Those that may have another spelling, or may not fit their property's range.
SELECT DISTINCT term, object
FROM found LEFT JOIN vocabulary USING (term)
WHERE (term > 2 OR term = 0 AND $counts_rest) AND NOT contains(
    coalesce(unchecked, 'name plain tagged'),
    CASE
        WHEN object NOT LIKE '"%' THEN 'name'
        WHEN object LIKE '%"' THEN 'plain'
        WHEN object NOT LIKE '%>' AND regexp_matches(object, '"@[-a-z0-9]+$') THEN 'tagged'
        ELSE 'other'
    END
);

-- [store] `readings` has the objects that are not taken as they are.
CREATE OR REPLACE TEMP VIEW taken AS
SELECT
    origin, graph, subject,
    if(term = 2, 1, term) AS term,
    negated <> (term = 2) AS negated,
    if(term = 0, predicate, NULL) AS predicate,
    if(term < 0, NULL, coalesce(value, object)) AS object,
    spelling,
    if(negated, NULL, misfit) AS misfit
FROM found LEFT JOIN readings USING (term, object);

INSERT INTO attributes
FROM taken WHERE object IS NULL OR object LIKE '"%';

INSERT INTO relations
FROM taken WHERE object NOT LIKE '"%';

INSERT INTO mentions
SELECT name, min(origin) FROM (
    SELECT subject AS name, if(negated OR term = 0, NULL, origin) AS origin
    FROM taken WHERE term <> 1
    UNION ALL
    SELECT object, NULL FROM taken WHERE term > 1 AND object NOT LIKE '"%'
) GROUP BY name;

-- [usage]
SELECT if(term = 2, 1, term), negated <> (term = 2), count(*) FROM found GROUP BY ALL;

-- [foreign]
SELECT term, count(*), min(object) FROM found JOIN readings USING (term, object)
WHERE is_foreign GROUP BY term;
