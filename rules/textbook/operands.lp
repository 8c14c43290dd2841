% Two ontologies in one graph, as in ../operands.lp, with twins for negated nodes too.

#include "results.lp".
#include "notices.lp".
#include "../operands.lp".

% [alike-basic]
alike(E,E2) :- twin(E,E2).

% [alike-negated]
alike(NE,NE2) :- twin(E,E2), complement(E,NE), complement(E2,NE2).
