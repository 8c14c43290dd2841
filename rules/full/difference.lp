% The relationships that the first operand implies and the second does not.
%
% In: see operands.lp. Out: see result.lp.

#include "operands.lp".
#include "result.lp".

% [lost-relationship] e ⊑ ∃s.d
result_relationship(E,S,D) :- related_to(E,S,D), twin(E,E2), not empty(E2), not second_related(E,S,D).

% [disjoint-roles-of-first]
candidate(R,S) :- disjoint_roles(R,S), twin(R,_).

#show candidate/2.
