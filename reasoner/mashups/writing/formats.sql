-- Reads the table `written` for each format.

-- [whole]
CREATE OR REPLACE TEMP VIEW part AS FROM written;

-- [with_blanks]
CREATE OR REPLACE TEMP VIEW part AS FROM with_blanks;

-- [without_blanks] A blank node must be written in one part with all that mentions it.
CREATE OR REPLACE TEMP VIEW near_blanks AS
SELECT subject FROM written WHERE subject NOT LIKE '<%' OR object LIKE '\_%' ESCAPE '\';

CREATE OR REPLACE TEMP VIEW part AS FROM written ANTI JOIN near_blanks USING (subject);

-- [set_aside]
INSERT INTO with_blanks
SELECT subject, predicate, object, source FROM written SEMI JOIN near_blanks USING (subject);

-- [obo_ids] One for each prefix that they bring.
SELECT min(subject) FROM written
WHERE starts_with(subject, '<' || $obo)
    AND regexp_full_match(subject[length($obo) + 2:], '[A-Za-z][A-Za-z0-9]*_\d+>')
GROUP BY split_part(subject, '_', 1);

-- [triples]
SELECT subject, predicate, object FROM part;

-- [lines] Those of the sources' graphs, or those of the default graph.
SELECT concat_ws(' ', subject, predicate, object, graph, '.') AS line
FROM part LEFT JOIN graph_names USING (source)
WHERE (source IS NOT NULL) = $named
ORDER BY line;

-- [odd_tag] A literal that only RDF/XML and JSON-LD can hold.
SELECT min(object) FROM part
WHERE object LIKE '"%' AND object NOT LIKE '%"' AND object NOT LIKE '%>'
    AND NOT regexp_matches(object, '"@[A-Za-z]+(-[A-Za-z0-9]+)*$');
