-- The tables that the steps of a mashup hand to each other, in the order in which they are filled.
--
-- The comment after a table's name says in which partition a row lies:
--   by COLUMN        in the one that the hash of this column gives
--   numbered COLUMN  in the one that this column names
--   local            in that of the step that wrote it
--   shared           in all of them; such a table is small
--
-- A term is spelled as in N-Triples. A cluster is the names that all the links, taken together,
-- would join; it goes by the name that its individual would have. Other names, and literals, are
-- clusters by themselves.

-- Reading ---------------------------------------------------------------------------------------

-- The classes and properties that are read. The word of a class is "a" and its IRI.
CREATE TABLE vocabulary (  -- shared
    word VARCHAR,
    term INTEGER,          -- 1 is owl:sameAs, and 2 is owl:differentFrom; a class is negative
    unchecked VARCHAR      -- the kinds of object that surely fit its range: name, plain, tagged
);

-- Triples that are read only with the rest of their source: they have a blank node, or may be
-- part of a negation.
CREATE TABLE loose (  -- by origin
    origin INTEGER,   -- the source as it was given
    file INTEGER,
    graph VARCHAR,    -- '' unless each graph is a source
    subject VARCHAR,
    predicate VARCHAR,
    object VARCHAR,
    word VARCHAR,
    term INTEGER,     -- NULL outside the vocabulary
    is_part BOOLEAN   -- of a negation, perhaps
);

-- Assertions about one name: of a class, or with a literal.
CREATE TABLE attributes (  -- by subject
    origin INTEGER,
    graph VARCHAR,
    subject VARCHAR,
    term INTEGER,          -- 0 for a triple outside the vocabulary, which passes through
    negated BOOLEAN,
    predicate VARCHAR,     -- only where the term is 0
    object VARCHAR,        -- one spelling for each value; NULL for a class
    spelling VARCHAR,      -- the source's own, where it differs
    misfit INTEGER         -- the range that the object cannot be read as, if there is one
);

-- Assertions between two names, with the same columns.
CREATE TABLE relations (  -- by object
    origin INTEGER,
    graph VARCHAR,
    subject VARCHAR,
    term INTEGER,
    negated BOOLEAN,
    predicate VARCHAR,
    object VARCHAR,
    spelling VARCHAR,
    misfit INTEGER
);

CREATE TABLE mentions (  -- by name
    name VARCHAR,
    described_by INTEGER -- an origin that asserts a class or a property of it; NULL for an object
);

-- Connected components --------------------------------------------------------------------------

CREATE TABLE arcs (  -- by a
    a VARCHAR,
    b VARCHAR
);

CREATE TABLE downward_arcs (  -- by a
    a VARCHAR,
    b VARCHAR                 -- less than a
);

CREATE TABLE leaves (  -- by parent
    name VARCHAR,
    parent VARCHAR
);

CREATE TABLE members (  -- by name
    name VARCHAR,
    leader VARCHAR
);

-- Linking ---------------------------------------------------------------------------------------

-- Links that the rules cut, or inferred, before the search.
CREATE TABLE cut_links (  -- shared
    subject VARCHAR,
    object VARCHAR
);

CREATE TABLE inferred_links (  -- by object
    subject VARCHAR,
    object VARCHAR
);

CREATE TABLE candidates (  -- by leader
    leader VARCHAR,
    name VARCHAR,
    described_by INTEGER,
    is_mentioned BOOLEAN
);

-- The names that have links.
CREATE TABLE names (  -- by name
    name VARCHAR,
    cluster VARCHAR,
    size INTEGER,
    described_by INTEGER,
    is_mentioned BOOLEAN
);

-- The relations, with what `names` says of their objects.
CREATE TABLE resolved (  -- by subject
    origin INTEGER,
    graph VARCHAR,
    subject VARCHAR,
    term INTEGER,
    negated BOOLEAN,
    predicate VARCHAR,
    object VARCHAR,
    spelling VARCHAR,
    misfit INTEGER,
    other_cluster VARCHAR,
    other_size INTEGER,
    other_described_by INTEGER,
    other_is_mentioned BOOLEAN
);

CREATE TABLE source_numbers (  -- shared
    origin INTEGER,
    graph VARCHAR,
    source INTEGER
);

-- From here on, a term is the number of a role, or that of a class with a minus sign.
CREATE TABLE term_numbers (  -- shared
    term INTEGER,
    number INTEGER,
    is_two_sided BOOLEAN     -- whether the property says anything of its objects
);

-- Each assertion of each source, seen from its subject; and from its object, where that matters.
CREATE TABLE ends (  -- by cluster
    id BIGINT,       -- both ends have the same
    source INTEGER,  -- NULL for an inferred link
    term INTEGER,
    negated BOOLEAN,
    backward BOOLEAN,
    predicate VARCHAR,
    name VARCHAR,
    cluster VARCHAR,
    size INTEGER,
    described_by INTEGER,
    other VARCHAR,
    other_cluster VARCHAR,
    other_size INTEGER,
    other_described_by INTEGER,
    spelling VARCHAR
);

-- The assertions whose value cannot be read as their property's range.
CREATE TABLE misfits (  -- local
    source INTEGER,
    term INTEGER,
    name VARCHAR,
    other VARCHAR,
    spelling VARCHAR,
    misfit INTEGER
);

-- Grouping --------------------------------------------------------------------------------------

-- What the rules say of each term: the concept that it adds to a shape,
CREATE TABLE term_concepts (  -- shared
    term INTEGER,
    negated BOOLEAN,
    concept INTEGER
);

-- the counts that it adds to,
CREATE TABLE term_counts (  -- shared
    term INTEGER,
    role INTEGER,
    is_classifying BOOLEAN
);

-- the concepts for which it is to blame,
CREATE TABLE term_blames (  -- shared
    term INTEGER,
    negated BOOLEAN,
    concept INTEGER
);

-- and whether it can clash with another role between the same two individuals.
CREATE TABLE paired_terms (  -- shared
    term INTEGER
);

-- The concepts (≥n role), for n above 1.
CREATE TABLE thresholds (  -- shared
    role INTEGER,
    n BIGINT,
    concept INTEGER
);

-- A cluster that has several names of another as its neighbours through a role.
CREATE TABLE dependants (  -- local
    cluster VARCHAR,
    role INTEGER,
    neighbour VARCHAR
);

-- The assertions that can support a clash through the background, and at which of their ends.
CREATE TABLE supports (  -- shared
    id BIGINT,
    at_subject BOOLEAN,
    at_object BOOLEAN
);

-- Those of their clusters that can bear on each other through individuals that the ontology names.
CREATE TABLE anchors (  -- shared
    cluster VARCHAR
);

-- The clusters whose links are left to the search.
CREATE TABLE opened (  -- shared
    cluster VARCHAR,
    round INTEGER
);

-- The part of a cluster's shape, or of a pair's, that is in some clash.
CREATE TABLE blamed_concepts (  -- shared
    cluster VARCHAR,
    concept INTEGER
);

CREATE TABLE blamed_roles (  -- local
    cluster VARCHAR,
    other_cluster VARCHAR,
    role INTEGER              -- a denied one has a minus sign
);

-- For the method "implied": the clusters whose classes depend on the search.
CREATE TABLE varying (  -- shared
    cluster VARCHAR
);

-- The ends that the search needs. Each has its home in a cluster that it bears on.
CREATE TABLE to_search (  -- local
    id BIGINT,
    home VARCHAR,
    is_given BOOLEAN,     -- it stays in any case, and is here for what it implies
    is_open BOOLEAN,
    other_is_open BOOLEAN,
    is_scored BOOLEAN,
    other_is_scored BOOLEAN
);

CREATE TABLE group_leaders (  -- shared
    cluster VARCHAR,
    leader VARCHAR
);

CREATE TABLE grouped (  -- by leader
    leader VARCHAR,
    is_given BOOLEAN,
    is_open BOOLEAN,
    other_is_open BOOLEAN,
    is_scored BOOLEAN,
    other_is_scored BOOLEAN,
    id BIGINT,
    source INTEGER,
    term INTEGER,
    negated BOOLEAN,
    name VARCHAR,
    cluster VARCHAR,
    size INTEGER,
    described_by INTEGER,
    other VARCHAR,
    other_cluster VARCHAR,
    other_size INTEGER,
    other_described_by INTEGER,
    spelling VARCHAR
);

-- What the search chose. A listing of maximal subsets has one choice for each.
CREATE TABLE dropped (  -- shared
    choice INTEGER,
    id BIGINT
);

-- The names that cut links leave with another individual than their cluster's.
CREATE TABLE renamed (  -- shared
    choice INTEGER,
    name VARCHAR,
    individual VARCHAR
);

-- Writing ---------------------------------------------------------------------------------------

-- The classes and properties that a term implies. `is_stated` marks those that stand for the
-- assertion itself: its own term, or the chosen terms above a narrower one.
CREATE TABLE implied_classes (  -- shared
    term INTEGER,
    class INTEGER,
    is_stated BOOLEAN
);

CREATE TABLE implied_properties (  -- shared
    term INTEGER,
    predicate VARCHAR,
    is_stated BOOLEAN
);

-- The classes that follow from n neighbours through a role, which a term may give.
CREATE TABLE counted_classes (  -- shared
    term INTEGER,
    role INTEGER,
    n BIGINT,
    class INTEGER
);

-- The classes that the background gives.
CREATE TABLE defined_classes (  -- by cluster
    cluster VARCHAR,
    individual VARCHAR,
    class INTEGER
);

CREATE TABLE written_classes (  -- shared
    class INTEGER,
    iri VARCHAR
);

CREATE TABLE kept_negations (  -- shared
    source INTEGER,
    term INTEGER,
    name VARCHAR,
    other VARCHAR,
    subject VARCHAR,
    object VARCHAR
);

-- The result. Each partition has a range of the subjects.
CREATE TABLE written (  -- numbered stretch
    stretch INTEGER,
    subject VARCHAR,
    predicate VARCHAR,
    object VARCHAR,
    source INTEGER      -- only in N-Quads, for what is stated
);

-- All that is written of the subjects that are, or have, a blank node.
CREATE TABLE with_blanks (  -- shared
    subject VARCHAR,
    predicate VARCHAR,
    object VARCHAR,
    source INTEGER
);

CREATE TABLE graph_names (  -- shared
    source INTEGER,
    graph VARCHAR
);
