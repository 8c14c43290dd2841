-- Counts in the mashup's table `ends`, which has each triple once for each of its two ends.
-- There, linked names share a cluster, and so do the spellings of a value.

-- [view] An example is a sign, and then the IRI or the text: see counts.py.
CREATE OR REPLACE TEMP MACRO example(node) AS
CASE node[1]
    WHEN '<' THEN '1' || node[2 : -2]
    WHEN '"' THEN '2' || regexp_extract(node, '^"(.*)"', 1)
    ELSE '3'
END;

CREATE OR REPLACE TEMP VIEW said AS
SELECT
    cluster AS individual, predicate, backward, coalesce(other_cluster, other) AS neighbour,
    name, other, spelling
FROM ends WHERE term = 0;

-- [triples] Those of each property, and of each class.
SELECT
    CASE WHEN term = 0 THEN predicate WHEN negated THEN $different_from ELSE $same_as END,
    if(predicate = $type AND other LIKE '<%', other, NULL),
    if(term = 1 AND NOT negated AND other LIKE '<%', regexp_extract(other[2 : -2], $site, 1), NULL),
    count(*)
FROM ends WHERE NOT backward GROUP BY ALL;

-- [objects]
SELECT DISTINCT name FROM said WHERE predicate = $property AND backward AND name LIKE '<%';

-- [values] They are counted at their own end, where all uses of one value lie together.
WITH listed AS (
    SELECT
        predicate, min(name) AS name, min(coalesce(spelling, individual)) AS spelling,
        CASE
            WHEN individual LIKE '<%' THEN 'name'
            WHEN individual NOT LIKE '"%' THEN 'blank'
            WHEN individual LIKE '%>' OR predicate IN (SELECT word FROM texts) THEN 'each'
            WHEN individual LIKE '%"' THEN 'plain'
            ELSE 'tagged'
        END AS kind
    FROM said WHERE backward AND predicate IN (SELECT word FROM properties)
    GROUP BY predicate, individual
)
SELECT predicate, kind, spelling, 1 FROM listed WHERE kind = 'each'
UNION ALL
SELECT predicate, kind, min(example(name)), count(*) FROM listed WHERE kind <> 'each'
GROUP BY predicate, kind;

-- [shapes] A feature is the number of a term, and a count. `parts` has the words of each term.
WITH features AS (
    SELECT individual, min(name) AS name, term, count(DISTINCT neighbour) AS n
    FROM said JOIN parts ON word = predicate AND is_backward = backward AND NOT is_class
    GROUP BY individual, term
    UNION ALL
    SELECT individual, min(name), term, 1
    FROM said JOIN parts ON word = other AND is_class
    WHERE predicate = $type AND NOT backward
    GROUP BY individual, term
)
SELECT shape, count(*), min(example(name)), max(example(name))
FROM (
    SELECT min(name) AS name, list_sort(list(term::BIGINT << 32 | n)) AS shape
    FROM features GROUP BY individual
)
GROUP BY shape;

-- [pair_shapes]
SELECT shape, count(*), min(example(name)), max(example(name))
FROM (
    SELECT min(name) AS name, list_sort(list(DISTINCT term::BIGINT << 32 | 1)) AS shape
    FROM said JOIN parts ON word = predicate AND is_backward = backward
    GROUP BY individual, neighbour
)
GROUP BY shape;

-- [about]
SELECT term, min(other)
FROM said JOIN parts ON if(
    is_class, word = other AND predicate = $type AND NOT backward,
    word = predicate AND is_backward = backward
)
WHERE individual IN (SELECT individual FROM said WHERE starts_with(name, $start))
GROUP BY term, neighbour;
