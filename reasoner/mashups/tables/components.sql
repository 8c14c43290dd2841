-- The connected components of the table `arcs`, which has each arc in both directions.
--
-- The two moves are those of "Connected Components in MapReduce and Beyond". Each looks only at
-- one node and its neighbours, and together they turn every component into a star around its least
-- node, in a number of rounds that grows with the logarithm of its size.

-- [prune] Most names have one link, to a lesser name. They wait until the rest is done.
CREATE OR REPLACE TEMP TABLE spans AS
SELECT a, min(b) AS least, max(b) AS greatest FROM arcs GROUP BY a;

INSERT INTO leaves
SELECT a, least FROM spans WHERE least = greatest AND least < a;

INSERT INTO downward_arcs
SELECT a, b FROM arcs SEMI JOIN (FROM spans WHERE least < greatest AND least < a) USING (a)
WHERE b < a;

-- [small_star] A node and its lesser neighbours are tied to the least of them.
INSERT INTO arcs
WITH lows AS (SELECT a, min(b) AS least FROM downward_arcs GROUP BY a),
tied AS (
    SELECT DISTINCT if(b = least, a, b) AS node, least FROM downward_arcs JOIN lows USING (a)
)
SELECT node, least FROM tied UNION ALL SELECT least, node FROM tied;

-- [large_star] A node's greater neighbours are tied to the least of it and its neighbours.
CREATE OR REPLACE TEMP TABLE spans AS
SELECT a, least(a, min(b)) AS least, min(b) < max(b) AS has_several FROM arcs GROUP BY a;

INSERT INTO downward_arcs
SELECT DISTINCT b, least FROM arcs JOIN spans USING (a) WHERE b > a;

-- [unfinished] In a star, a node with a lesser neighbour has no other.
SELECT count(*) FROM spans WHERE least < a AND has_several;

-- [members]
INSERT INTO members
WITH stars AS (SELECT a AS name, least(a, min(b)) AS leader FROM arcs GROUP BY a)
FROM stars
UNION ALL
SELECT leaves.name, coalesce(leader, parent) FROM leaves LEFT JOIN stars ON stars.name = parent
UNION ALL
SELECT DISTINCT parent, parent FROM leaves ANTI JOIN stars ON stars.name = parent;
