% Definition 1 (ii): the projection is every implied constraint that uses chosen terms alone.

#include "results.lp".
#include "notices.lp".
#include "../chosen.lp".

% [allowed-kept]
allowed(E) :- kept(E).

% [allowed-negation]
allowed(NE) :- kept(E), complement(E,NE).

% [1.ii] An empty e is implied to be disjoint from itself, so ⊥ need not be allowed.
result(E,F) :- entails(E,F), kept(E), allowed(F).

% [1.ii-property]
result_subproperty(R,S) :- entails_role(R,S), kept(R), kept(S).
