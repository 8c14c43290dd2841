% The procedure IMPLIES: Theorem 1, on a graph that holds the concepts of the question.
%
% In and out: see ../questions.lp.

#include "theorem.lp".
#include "../questions.lp".

% [answer-inclusion] e ⊑ f
holds_subclass(E,F) :- asked_subclass(E,F), entails(E,F).

% [answer-disjointness] e ⊑ ¬f
holds_disjoint(E,F) :- asked_disjoint(E,F), complement(F,NF), entails(E,NF).

% [answer-property] r ⊑ s
holds_subproperty(R,S) :- asked_subproperty(R,S), entails_role(R,S).
