-- The assertions that the background reads, as numbers; and what it finds, as names again.

-- [mentioned]
SELECT name FROM own_names WHERE name IN (
    SELECT unnest([name, other]) FROM ends WHERE NOT backward AND term <> 0
);

-- [path] An edge that ends where another starts.
WITH edges AS MATERIALIZED (
    SELECT term, cluster, coalesce(other_cluster, other) AS neighbour FROM ends
    WHERE NOT backward AND NOT negated AND term IN (SELECT unnest([first, second]) & ~1 FROM step_pairs)
),
starts AS (SELECT term, cluster FROM edges UNION SELECT term + 1, neighbour FROM edges)
SELECT 1 FROM step_pairs
JOIN starts AS back ON back.term = xor(first, 1)
JOIN starts AS onward ON onward.term = second AND onward.cluster = back.cluster
LIMIT 1;

-- [clusters]
CREATE OR REPLACE TEMP VIEW read_from AS
SELECT id, term, negated, name, other, cluster AS individual, coalesce(other_cluster, other) AS neighbour
FROM ends WHERE NOT backward;

-- [individuals]
CREATE OR REPLACE TEMP VIEW read_from AS
SELECT NULL AS id, term, negated, name, other, individual, neighbour FROM kept;

-- [ties] The individual of each name that the ontology has too.
CREATE OR REPLACE TEMP TABLE ties AS
SELECT name, individual, own FROM read_from JOIN own_nodes USING (name) WHERE term <> 0
UNION
SELECT other, neighbour, own FROM read_from JOIN own_nodes ON own_nodes.name = other WHERE term > 0;

-- [no_ties]
CREATE OR REPLACE TEMP TABLE ties (name VARCHAR, individual VARCHAR, own INTEGER);

-- [number] A fact is about `one`, and perhaps about `two`. The class of a literal is not read.
CREATE OR REPLACE TEMP VIEW sensed AS
SELECT
    id, sense, symbol, of_subject, of_object, name, other, individual, neighbour,
    if(of_subject, individual, neighbour) AS one,
    if(of_subject AND of_object, neighbour, NULL) AS two
FROM read_from JOIN senses USING (term, negated)
WHERE of_subject OR neighbour NOT LIKE '"%';

CREATE OR REPLACE TEMP TABLE named_facts AS
SELECT DISTINCT sense, symbol, one, two FROM sensed
UNION ALL
SELECT 'link', own, individual, NULL FROM ties;

CREATE OR REPLACE TEMP TABLE nodes AS
SELECT ($first - 1 + row_number() OVER ())::INTEGER AS node, one AS individual
FROM (SELECT one FROM named_facts UNION SELECT two FROM named_facts WHERE two IS NOT NULL);

CREATE OR REPLACE TEMP VIEW numbered_facts AS
SELECT
    sense, symbol, one, two, first.node AS a, coalesce(symbol, second.node) AS x,
    if(symbol IS NULL, NULL, second.node) AS y
FROM named_facts
JOIN nodes AS first ON first.individual = one
LEFT JOIN nodes AS second ON second.individual = two;

-- [count]
SELECT count(*) FROM nodes;

-- [facts] By column, which is far faster to fetch.
SELECT sense, list(a), list(x), list(y) FROM numbered_facts GROUP BY sense, a >> 16;

-- [literals]
SELECT node, individual FROM nodes WHERE individual LIKE '"%';

-- [supports] `needed_facts` has those that can support a clash.
CREATE OR REPLACE TEMP TABLE supporting AS
WITH needed AS (
    SELECT sense, x, if(y IS NULL AND sense = 'nonmembership', x, y) AS b, individual AS one
    FROM needed_facts JOIN nodes ON node = a
),
named AS (
    SELECT sense, one, individual AS two, if(node = x AND sense = 'nonmembership', NULL, x) AS symbol
    FROM needed LEFT JOIN nodes ON node = b
)
SELECT * FROM sensed SEMI JOIN named
    ON sensed.one = named.one AND sensed.sense = named.sense
    AND sensed.symbol IS NOT DISTINCT FROM named.symbol AND sensed.two IS NOT DISTINCT FROM named.two;

INSERT INTO supports SELECT id, bool_or(of_subject), bool_or(of_object) FROM supporting GROUP BY id;

CREATE OR REPLACE TEMP TABLE touched AS
SELECT individual, name FROM supporting WHERE of_subject
UNION
SELECT neighbour, other FROM supporting WHERE of_object
UNION
SELECT individual, name FROM ties WHERE own IN (SELECT x FROM needed_facts WHERE sense = 'link');

INSERT INTO opened SELECT individual, 0 FROM touched GROUP BY individual HAVING $all OR count(*) > 1;

INSERT INTO anchors
SELECT individual FROM nodes SEMI JOIN anchored_nodes USING (node) SEMI JOIN touched USING (individual);

-- [classes] RDF has no way to say anything of a literal.
INSERT INTO defined_classes
SELECT coalesce(cluster, individual), individual, class
FROM classified_nodes JOIN nodes USING (node) LEFT JOIN names ON name = individual
WHERE individual NOT LIKE '"%';

-- [forget]
DROP TABLE named_facts;

DROP TABLE nodes;
