-- Sends the assertions of each group to one partition.

-- [leaders]
INSERT INTO group_leaders FROM members;

-- [send]
INSERT INTO grouped
SELECT
    coalesce(leader, home), is_given, is_open, other_is_open, is_scored, other_is_scored,
    id, source, term, negated, name, ends.cluster, size, described_by,
    other, other_cluster, other_size, other_described_by, spelling
FROM ends JOIN to_search USING (id) LEFT JOIN group_leaders ON group_leaders.cluster = home
WHERE NOT backward;

-- [assertions]
SELECT leader, id, is_given, source, term, negated, name, other, spelling FROM grouped ORDER BY source;

-- [names]
SELECT name, coalesce(cluster, name), coalesce(size, 1), coalesce(described_by, 2147483647), open, scored
FROM (
    SELECT name, cluster, size, described_by, is_open AS open, is_scored AS scored FROM grouped
    UNION
    SELECT other, other_cluster, other_size, other_described_by, other_is_open, other_is_scored
    FROM grouped WHERE other IS NOT NULL
);
