% Definition 1 (iv): the intersection is every constraint that both operands imply.

#include "operands.lp".
#include "../uncounted.lp".

% [1.iv]
result(E,F) :- twin(E,E2), entails(E,F), alike(F,F2), entails(E2,F2).

% [1.iv-property]
result_subproperty(R,S) :- twin(R,R2), entails_role(R,S), twin(S,S2), entails_role(R2,S2).

% [path-as-reach] In the words of ../uncounted.lp.
reach(E,F) :- path(E,F).
