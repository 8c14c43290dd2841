-- Joins the names into clusters, and brings each assertion to the cluster that it is about.

-- [links]
INSERT INTO arcs
WITH links AS (
    SELECT subject, object FROM relations ANTI JOIN cut_links USING (subject, object)
    WHERE term = 1 AND NOT negated AND subject <> object
    UNION ALL
    FROM inferred_links
)
SELECT subject, object FROM links UNION ALL SELECT object, subject FROM links;

-- [candidates]
INSERT INTO candidates
SELECT leader, name, min(described_by), count(mentions.name) > 0
FROM members LEFT JOIN mentions USING (name)
GROUP BY leader, name;

-- [names] An IRI comes before a blank node, then what a more trusted source describes, then the
-- first as text.
INSERT INTO names
SELECT name, first_value(name) OVER cluster, count(*) OVER cluster, described_by, is_mentioned
FROM candidates
WINDOW cluster AS (
    PARTITION BY leader
    ORDER BY name NOT LIKE '<%', described_by NULLS LAST, if(
        contains(name, '\'),
        coalesce(try(json_extract_string('"' || rtrim(name, '>') || '"', '$')), name),
        rtrim(name, '>')
    )
    ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING
);

-- [objects]
INSERT INTO resolved
SELECT said.*, cluster, size, described_by, is_mentioned
FROM (
    SELECT DISTINCT * FROM relations
    WHERE term <> 1 OR negated OR NOT EXISTS (
        FROM cut_links AS cut WHERE cut.subject = relations.subject AND cut.object = relations.object
    )
    UNION ALL
    SELECT NULL, '', subject, 1, false, NULL, object, NULL, NULL FROM inferred_links
) AS said
LEFT JOIN names ON name = object;

-- [subjects] A source that spells one value in two ways keeps the spelling that sorts first. For
-- that, the closing quote must sort before all text.
CREATE OR REPLACE TEMP TABLE stated AS
SELECT
    source, coalesce(number, term) AS term, negated, is_two_sided, predicate, misfit,
    subject AS name, coalesce(cluster, subject) AS cluster, size, described_by,
    object AS other, other_cluster, other_size, other_described_by, spelling,
    term = 1 AND NOT negated AND NOT (is_mentioned AND other_is_mentioned) AS dangles,
    is_mentioned
FROM (
    SELECT
        origin, graph, subject, term, negated, predicate, object, min(misfit) AS misfit,
        if(count(spelling) = 0, NULL, nullif(replace(least(
            min(replace(spelling, '"', chr(1))),
            if(count(spelling) < count(*), replace(object, '"', chr(1)), NULL)
        ), chr(1), '"'), object)) AS spelling
    FROM attributes GROUP BY origin, graph, subject, term, negated, predicate, object
    UNION ALL BY NAME
    FROM resolved
) AS said
LEFT JOIN source_numbers USING (origin, graph)
LEFT JOIN term_numbers USING (term)
LEFT JOIN names ON names.name = subject;

INSERT INTO ends
SELECT
    $first_id + rowid, source, term, negated, false, predicate, name, cluster, size, described_by,
    other, other_cluster, other_size, other_described_by, spelling
FROM stated WHERE misfit IS NULL
UNION ALL
SELECT
    $first_id + rowid, source, if(term = 0, 0, term + 1), negated, true, predicate,
    other, coalesce(other_cluster, other), other_size, other_described_by,
    name, nullif(cluster, name), size, described_by, spelling
FROM stated WHERE misfit IS NULL AND is_two_sided;

-- [misfits]
INSERT INTO misfits
SELECT source, term, name, other, spelling, misfit FROM stated WHERE misfit IS NOT NULL;

-- [census] For each source: its assertions and misfits, and its links to names that nobody
-- describes, with one such name.
SELECT
    source, count(*), count(misfit), count(*) FILTER (dangles),
    min(if(is_mentioned, other, name)) FILTER (dangles)
FROM stated WHERE term <> 0 AND source IS NOT NULL GROUP BY source;

-- [size]
SELECT count(*) FROM stated;

-- [sample] Of the subjects that will be written.
SELECT if(term = 1, name, cluster) FROM stated WHERE (hash(name) >> 16) % $one_in = 0;
