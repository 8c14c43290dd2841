-- The shapes of the clusters and of the pairs, and the assertions that the rules blame in them.

-- [all_pending]
CREATE OR REPLACE TEMP VIEW pending AS FROM ends;

-- [dependants_pending] Those that count the names of a cluster which has just been opened.
CREATE OR REPLACE TEMP TABLE affected AS
SELECT DISTINCT dependants.cluster FROM dependants JOIN opened ON opened.cluster = neighbour
WHERE round = $round - 1;

CREATE OR REPLACE TEMP VIEW pending AS FROM ends SEMI JOIN affected USING (cluster);

-- [has_affected]
SELECT count(*) FROM affected;

-- [shapes] A closed cluster is one neighbour. Of an open one, each name counts.
CREATE OR REPLACE TEMP TABLE neighbours AS
SELECT cluster, role, neighbour, count(*) AS names, bool_or(is_classifying) AS is_classifying
FROM (
    SELECT DISTINCT cluster, role, is_classifying, coalesce(other_cluster, other) AS neighbour, other
    FROM pending JOIN term_counts USING (term) WHERE NOT negated
)
GROUP BY cluster, role, neighbour;

CREATE OR REPLACE TEMP TABLE shapes AS
WITH counts AS (
    SELECT cluster, role, sum(if(neighbour IN (SELECT cluster FROM opened), names, 1)) AS count
    FROM neighbours GROUP BY cluster, role HAVING count > 1
)
SELECT cluster, list_sort(list(concept)) AS shape
FROM (
    SELECT cluster, concept FROM pending JOIN term_concepts USING (term, negated)
    UNION
    SELECT cluster, concept FROM counts JOIN thresholds USING (role) WHERE n <= count
)
GROUP BY cluster;

-- [distinct_shapes]
SELECT DISTINCT shape FROM shapes;

-- [dependants]
INSERT INTO dependants SELECT cluster, role, neighbour FROM neighbours WHERE names > 1;

-- [open_for_implied] There even a harmless link may have to go: one neighbour fewer can imply less.
INSERT INTO opened SELECT DISTINCT neighbour, 0 FROM neighbours WHERE names > 1 AND is_classifying;

-- [blame] `blamed_parts` has each part of a shape that is in a clash.
CREATE OR REPLACE TEMP TABLE clashing AS
SELECT cluster, part FROM shapes JOIN blamed_parts USING (shape);

INSERT INTO blamed_concepts FROM clashing;

INSERT INTO opened
SELECT DISTINCT cluster, $round FROM clashing ANTI JOIN opened USING (cluster);

-- [pair_shapes] Between a cluster and itself there is owl:sameAs, the role 1.
CREATE OR REPLACE TEMP TABLE shapes AS
SELECT cluster, neighbour, list_sort(list(role) || if(cluster = neighbour, [1], [])) AS shape
FROM (
    SELECT DISTINCT
        cluster, coalesce(other_cluster, other) AS neighbour, if(negated, -term, term) AS role
    FROM ends SEMI JOIN paired_terms USING (term) WHERE term <> 1 OR negated
)
GROUP BY cluster, neighbour;

-- [blame_pairs] Both ends see the pair, and each opens its own cluster.
CREATE OR REPLACE TEMP TABLE clashing AS
SELECT cluster, neighbour, part FROM shapes JOIN blamed_parts USING (shape);

INSERT INTO blamed_roles FROM clashing WHERE part <> 1;

INSERT INTO opened SELECT DISTINCT cluster, 0 FROM clashing;

-- [mark] An assertion is searched at each end where it is to blame. A link is, if its cluster is
-- open. `marked` has all that touches an open cluster, or can support a clash through the background.
CREATE OR REPLACE TEMP TABLE marked AS
WITH blamed AS (SELECT DISTINCT cluster, term, negated FROM blamed_concepts JOIN term_blames USING (concept)),
near AS (
    SELECT
        id, term, negated, cluster, coalesce(other_cluster, other) AS neighbour, name <> other AS joins,
        cluster IN (SELECT cluster FROM opened) AS is_open,
        coalesce(neighbour IN (SELECT cluster FROM opened), false) AS other_is_open
    FROM ends WHERE NOT backward AND term <> 0
)
SELECT
    id, near.cluster, neighbour, is_open, other_is_open,
    here.term IS NOT NULL OR role IS NOT NULL OR near.term = 1 AND NOT near.negated AND joins
        OR supports.at_subject IS true AS at_subject,
    there.term IS NOT NULL OR role IS NOT NULL OR supports.at_object IS true AS at_object
FROM near
LEFT JOIN supports USING (id)
LEFT JOIN blamed AS here
    ON here.cluster = near.cluster AND here.term = near.term AND here.negated = near.negated
LEFT JOIN blamed AS there
    ON there.cluster = neighbour AND there.term = if(near.term > 1, near.term + 1, NULL)
    AND there.negated = near.negated
LEFT JOIN blamed_roles AS pair
    ON pair.cluster = near.cluster AND pair.other_cluster = neighbour
    AND role = if(near.negated, -near.term, near.term)
WHERE is_open OR other_is_open OR supports.id IS NOT NULL;

INSERT INTO to_search
SELECT id, if(at_subject, cluster, neighbour), false, is_open, other_is_open, false, false
FROM marked WHERE at_subject OR at_object;

-- [join] Clusters are searched together if one assertion is to blame at both, or if the links of
-- one decide a count that is to blame at the other.
INSERT INTO arcs
WITH pairs AS (
    SELECT cluster, neighbour FROM marked WHERE at_subject AND at_object
    UNION
    SELECT cluster, neighbour FROM dependants
    SEMI JOIN (SELECT cluster, role FROM blamed_concepts JOIN thresholds USING (concept)) USING (cluster, role)
    WHERE neighbour IN (SELECT cluster FROM opened)
)
SELECT unnest([cluster, neighbour]), unnest([neighbour, cluster]) FROM pairs WHERE cluster <> neighbour;

-- [anchor]
INSERT INTO arcs SELECT unnest([cluster, '*']), unnest(['*', cluster]) FROM anchors;

-- [mark_all]
INSERT INTO to_search SELECT id, '*', false, true, true, true, true FROM ends
WHERE NOT backward AND term <> 0;

-- For the method "implied", groups are larger: what an assertion adds depends on what its
-- neighbours imply already.

-- [suspend] For a moment, all that is to be searched counts as dropped.
INSERT INTO dropped SELECT -1, id FROM to_search;

-- [varying] The classes of these can change with what is kept at an open cluster.
INSERT INTO varying
WITH seen AS (
    SELECT cluster, term, coalesce(other_cluster, other) AS neighbour,
        id IN (SELECT id FROM dropped WHERE choice = -1) AS is_searched
    FROM ends WHERE NOT negated
),
certain AS (
    SELECT cluster, class FROM seen JOIN implied_classes USING (term) WHERE NOT is_searched
    UNION
    SELECT cluster, class FROM seen JOIN counted_classes USING (term) WHERE NOT is_searched
    GROUP BY cluster, role, n, class HAVING count(DISTINCT neighbour) >= n
),
edges AS (SELECT cluster, term FROM seen WHERE is_searched AND term > 1 AND cluster NOT LIKE '"%'),
classifying AS (FROM term_counts WHERE is_classifying)
SELECT cluster FROM dependants SEMI JOIN classifying USING (role)
WHERE neighbour IN (SELECT cluster FROM opened)
UNION
SELECT cluster FROM edges SEMI JOIN classifying USING (term)
UNION
SELECT cluster FROM (FROM edges JOIN implied_classes USING (term)) ANTI JOIN certain USING (cluster, class);

-- [touching] What touches an open or varying cluster goes to the search, as given if it must stay.
CREATE OR REPLACE TEMP TABLE marked AS
WITH scored AS (FROM varying UNION SELECT cluster FROM opened)
SELECT
    id, cluster, coalesce(other_cluster, other) AS neighbour,
    id NOT IN (SELECT id FROM dropped WHERE choice = -1) AS is_given,
    cluster IN (SELECT cluster FROM opened) AS is_open,
    coalesce(neighbour IN (SELECT cluster FROM opened), false) AS other_is_open,
    cluster IN (FROM scored) AS is_scored,
    coalesce(neighbour IN (FROM scored), false) AS other_is_scored
FROM ends
WHERE NOT backward AND term <> 0 AND (is_scored OR other_is_scored)
    AND NOT (is_given AND (negated OR term = 1));

INSERT INTO to_search
SELECT id, if(is_scored, cluster, neighbour), is_given, is_open, other_is_open, is_scored, other_is_scored
FROM marked;

INSERT INTO arcs
SELECT unnest([cluster, neighbour]), unnest([neighbour, cluster])
FROM marked WHERE is_scored AND other_is_scored AND cluster <> neighbour;
