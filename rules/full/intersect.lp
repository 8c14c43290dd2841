% The relationships and disjoint properties that both operands imply.
%
% In: see operands.lp; position/2, see ../cycles.lp. Out: see result.lp.

#include "operands.lp".
#include "result.lp".
#defined position/2.

% [unchanged-relationship] e ⊑ ∃s.d, as both state it
result_relationship(E,S,D) :- stated_subclass(E,X), some(X,S,D), twin(E,_), not changed(E).

% [related-in-first]
first_related(E,S,D) :- related_to(E,S,D), twin(E,_), twin(S,_), twin(D,_).

% [related-in-both] e ⊑ ∃s.d; e ⊑ ∃s.d ⟹ e ⊑ ∃s.d
common(E,S,D) :- first_related(E,S,D), second_related(E,S,D).

% [subject-empty-in-first] e ⊑ ⊥; e ⊑ ∃s.d ⟹ e ⊑ ∃s.d
common(E,S,D) :- second_related(E,S,D), empty(E).

% [subject-empty-in-second] e ⊑ ∃s.d; e ⊑ ⊥ ⟹ e ⊑ ∃s.d
common(E,S,D) :- first_related(E,S,D), twin(E,E2), empty(E2).

% [upward-in-both] Positions keep a cycle from hiding all its members.
upward(E,F) :- arc(E,F), twin(E,E2), twin(F,F2), arc(E2,F2), position(E,N), position(F,M), M < N.

% [from-parent] These two only spare the minimisation most of its work.
implied(E,S,D) :- upward(E,F), common(F,S,D).

% [from-narrower-filler]
implied(E,S,D) :- common(E,S,C), upward(C,D).

% [common-relationship]
result_relationship(E,S,D) :- common(E,S,D), not implied(E,S,D).

% --- Disjoint properties. Two of which no subject or no value can have both are disjoint too.

% [disjoint-roles-of-first]
candidate(R,S) :- disjoint_roles(R,S), twin(R,_), twin(S,_).

% [disjoint-roles-of-second]
candidate(R,S) :- second_disjoint_roles(R,S).

% [subject-excludes] (≥1 r) ⊑ g, g ⊑ ¬h
subject_excludes(R,H) :- at_least(E,1,R), below(E,G), disjoint(G,H).

% [subjects-apart] (≥1 r) ⊑ ¬(≥1 s)
subjects_apart(R,S) :- subject_excludes(R,H), below(F,H), at_least(F,1,S).

% [apart-at-other-ends] The first parts their subjects, and the second only their values.
candidate(R,S) :- subjects_apart(R,S), twin(R,R2), twin(S,S2), not subjects_apart(R2,S2),
                  inverse(R2,RI), inverse(S2,SI), subjects_apart(RI,SI).

#show candidate/2.
