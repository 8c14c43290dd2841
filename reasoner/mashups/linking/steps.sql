-- The assertions by which links are judged and inferred.

-- [to_judge] All that is said in the open clusters that have an offered link. In a closed cluster
-- nothing contradicts anything.
SELECT DISTINCT
    source, if(backward, term - 1, term), negated,
    if(backward, other, name), if(backward, name, other), spelling,
    if(backward, coalesce(other_cluster, other), cluster),
    if(backward, cluster, other_cluster)
FROM ends
WHERE term <> 0 AND cluster IN (
    SELECT cluster FROM ends SEMI JOIN opened USING (cluster) WHERE term = 1 AND source >= $first_of_links
)
ORDER BY source;

-- [to_infer_from]
SELECT source, term, negated, name, other, spelling, id IN (SELECT id FROM dropped)
FROM ends WHERE term <> 0 AND NOT backward AND source IS NOT NULL ORDER BY source;
