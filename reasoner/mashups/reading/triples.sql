-- Reads triples into the table `parsed`, which lasts for one step.

-- [begin]
CREATE OR REPLACE TEMP TABLE parsed (
    origin INTEGER, file INTEGER, graph VARCHAR, subject VARCHAR, predicate VARCHAR, object VARCHAR
);

-- [rows] What the parser gave.
INSERT INTO parsed
SELECT f[1], f[2], f[3], f[4], f[5], f[6]
FROM (SELECT string_split(unnest(string_split($text, chr(10))), chr(9)) AS f)
WHERE len(f) = 6;

-- [plain_lines] Only a literal can hold a space, and only a graph can follow the object.
CREATE OR REPLACE TEMP TABLE lines AS
SELECT line, regexp_full_match(line, $plain) AND NOT contains(line, $never_plain) AS is_plain
FROM (SELECT unnest(string_split($text, chr(10))) AS line);

INSERT INTO parsed
SELECT
    $origin, $file, graph, w[1], w[2],
    if(len(w) = 4, w[3], line[length(w[1]) + length(w[2]) + 3 : -3 - length(rtrim(' ' || graph))])
FROM (
    SELECT
        line,
        string_split(line, ' ') AS w,
        if(len(w) > 4 AND w[-2] LIKE '<%' AND NOT contains(w[-2], '"'), w[-2], '') AS graph
    FROM lines WHERE is_plain
);

-- [has_graphs]
SELECT EXISTS (FROM parsed WHERE file = $file AND graph > '');

-- [odd_lines]
SELECT line FROM lines WHERE NOT is_plain AND line <> '';
