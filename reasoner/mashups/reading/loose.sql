-- Reads the loose triples of each source together.

-- [negation_parts] Most are just of a class outside the vocabulary, or of a list, and stay out.
WITH parts AS (FROM loose WHERE is_part),
nodes AS (SELECT subject FROM parts WHERE predicate <> $type)
SELECT origin, file, graph, subject, predicate, object, word
FROM parts
WHERE file IN (SELECT file FROM parts WHERE predicate IN $signs OR object IN $signs)
    AND (predicate <> $type OR subject IN (FROM nodes) OR object IN (FROM nodes) OR object IN $signs);

-- [with_blanks]
SELECT origin, file, graph, subject, predicate, object, coalesce(term, 0)
FROM loose
WHERE (subject LIKE '\_%' ESCAPE '\' OR object LIKE '\_%' ESCAPE '\')
    AND (term IS NOT NULL OR $keeps_rest);

-- [found] `labelled` has the negations, and all that has a blank node. `used` went into negations.
CREATE OR REPLACE TEMP VIEW found AS
FROM labelled
UNION ALL
SELECT origin, graph, subject, 0, false, predicate, object
FROM loose ANTI JOIN used USING (file, graph, subject, predicate, object)
WHERE subject LIKE '<%' AND object NOT LIKE '\_%' ESCAPE '\' AND (SELECT keeps_rest FROM choices);
