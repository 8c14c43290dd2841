% The relationships and disjoint properties of two ontologies, under the ids of the first.
% Where the second says all that the first does of a concept, and of all that it leads to, nothing
% needs to be listed.
%
% In:  twin(X,X2)     see ../operands.lp
%      copy(X,X2)     X2 is X in the second, for every node and role
%      other_axioms   the two differ in what they say of properties
% Out: related_to(E,S,D), second_related(E,S,D), disjoint_roles(R,S), second_disjoint_roles(R,S)
%      changed(E)     E has its relationships listed

#include "../operands.lp".
#include "related.lp".
#defined copy/2.
#defined other_axioms/0.

% [arc-of-first-only]
changed(E) :- arc(E,F), copy(E,E2), copy(F,F2), not arc(E2,F2).

% [empty-in-first-only]
changed(E) :- empty(E), copy(E,E2), not empty(E2).

% [other-properties]
changed(E) :- other_axioms, copy(E,_).

% [dropped-expression] The result can pass through no expression but a relationship.
changed(E) :- stated_subclass(E,X), copy(X,_), not concept(X), not plain(X).

% [plain-relationship]
plain(X) :- some(X,_,D), class(D).

% [dropped-inference]
changed(E) :- inferred_arc(E,X), copy(X,_), not concept(X).

% [changed-above]
changed(E) :- arc(E,F), changed(F).

% [changed-value]
changed(X) :- witness(X,W), changed(W).

% [changed-range]
changed(E) :- opposite(E,F), changed(F).

% [list-in-first]
listed(E) :- changed(E), twin(E,_), concept(E).

% [list-in-second]
listed(E2) :- changed(E), twin(E,E2), concept(E).

% [related-in-second]
second_related(E,S,D) :- related_to(E2,S2,D2), twin(E,E2), twin(S,S2), twin(D,D2).

% [disjoint-roles-in-second]
second_disjoint_roles(R,S) :- disjoint_roles(R2,S2), twin(R,R2), twin(S,S2).
