% The three ways in which the concepts of one individual can clash.
%
% Input
%   has(A,E)        assertions put A in the concept E
%   lacks(A,C)      ¬C(A) is asserted
%   commits(E,F), empty(E), exclusive(X,E)  as in constraints.lp
% Output
%   impossible(A,E)  A is in the empty concept E
%   overlap(A,F,G)   A is in the disjoint concepts F and G
%   refuted(A,C)     both C(A) and ¬C(A) hold

#defined has/2.
#defined lacks/2.
#defined commits/2.
#defined empty/1.
#defined exclusive/2.

% [inherited] e(a), e ⊑ f ⟹ f(a)
holds(A,F) :- has(A,E), commits(E,F).

% [in-empty-concept] e(a), e ⊑ ⊥ ⟹ ⊥
impossible(A,E) :- has(A,E), empty(E).

% [in-exclusion] f(a), and f is in an exclusion
takes(A,X,F) :- holds(A,F), exclusive(X,F).

% [in-disjoint-concepts] f(a), g(a), f ⊑ ¬g ⟹ ⊥
overlap(A,F,G) :- takes(A,X,F), takes(A,X,G), F < G.

% [in-denied-class] C(a), ¬C(a) ⟹ ⊥
refuted(A,C) :- holds(A,C), lacks(A,C).
