% From inclusions between nodes to the form of a result.
%
% In:  result(E,F)  E ⊑ F belongs to the result, where F may be negated
% Out: see ../result.lp

#include "theorem.lp".
#include "../result.lp".
#defined result_empty/1.  % Here ⊥ is a node like any other.

% [as-inclusion] e ⊑ f
result_subclass(E,F) :- result(E,F), basic(F).

% [as-disjointness] e ⊑ ¬f
result_disjoint(E,F) :- result(E,NF), complement(NF,F), basic(F).
