% Definition 1 (v): the difference is all that the first implies and the second does not.

#include "operands.lp".

% [1.v]
result(E,F) :- twin(E,E2), entails(E,F), alike(F,F2), not entails(E2,F2).

% [1.v-property]
result_subproperty(R,S) :- twin(R,R2), entails_role(R,S), twin(S,S2), not entails_role(R2,S2).
