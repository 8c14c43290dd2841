"""Datalog programs for the engines to agree on."""

CLOSURE = "path(X,Y) :- arc(X,Y). path(X,Z) :- arc(X,Y), path(Y,Z). #show path/2."
SQUARED = "path(X,Y) :- arc(X,Y). path(X,Z) :- path(X,Y), path(Y,Z). #show path/2."
_OPERATORS = ["<", "<=", "=", "!=", ">", ">="]


def typed(atoms):
    return {
        name: {tuple((type(value), value) for value in row) for row in rows}
        for name, rows in atoms.items()
        if rows
    }


def chain(length):
    return {"arc": [(n, n + 1) for n in range(length)]}


# It tries 10¹⁵ combinations, and derives next to nothing.
ENDLESS = "p :- arc(A,_), arc(B,_), arc(C,_), arc(D,_), arc(E,_), not no(A,B,C,D,E)."
ENDLESS_FACTS = {**chain(1000), "no": [(0,) * 5]}


def random_program(draw, most_rows=8):
    """A stratified program and its facts. The predicates p0 to p7 form four strata, in pairs.

    It has repeated and anonymous variables, constants, negation, comparisons, #min and #max,
    predicates that are both given and derived, and rows of up to twelve columns.
    """
    arities = [draw.choice([0, 1, 2, 2, 2, 2, 3, 3, 5, 12]) for _ in range(8)]
    values = range(-1, draw.choice([2, 3, 6]))

    def atom(number, terms):
        """Wide atoms ignore most of their columns, or they would never match."""
        spare = ["_"] * (2 * arities[number]) if "_" in terms and arities[number] > 3 else []
        arguments = draw.choices([*terms, *spare], k=arities[number])
        return f"p{number}({','.join(arguments)})" if arguments else f"p{number}", arguments

    def rule(head):
        lower = head - head % 2
        terms = [*"XXXYYYZZW_", draw.choice(["0", "1", "-1"])]
        atoms = [atom(draw.randrange(lower + 2), terms) for _ in range(draw.randint(1, 3))]
        body = [text for text, _ in atoms]
        bound = [term for _, arguments in atoms for term in arguments if term != "_"] or ["1"]
        if draw.random() < 0.3:
            body.append(f"not {atom(draw.randrange(lower), [*bound, '_'])[0]}")
        if draw.random() < 0.3:
            body.append(f" {draw.choice(_OPERATORS)} ".join(draw.choices([*bound, "1"], k=2)))
        if draw.random() < 0.1:
            body.append(f"C = {draw.choice([*bound, 'word', '#sup'])}")
            bound += "CC"
        member, arguments = atom(draw.randrange(lower), [*bound[:2], "V", "V", "_"])
        if "V" in arguments and draw.random() < 0.4:
            body.append(f"M = #{draw.choice(['min', 'min', 'max'])} {{ V : {member} }}")
            bound += "MM"
        draw.shuffle(body)
        return f"{atom(head, bound)[0]} :- {', '.join(body)}."

    lines = [f"#defined p{number}/{arity}." for number, arity in enumerate(arities)]
    lines += (rule(draw.randrange(2, 8)) for _ in range(draw.randint(4, 14)))
    facts = {
        f"p{number}": [
            tuple(draw.choices(values, k=arities[number]))
            for _ in range(draw.randint(1, most_rows))
        ]
        for number in (0, 1, *draw.sample(range(2, 8), 3))
    }
    return "\n".join(lines), facts
