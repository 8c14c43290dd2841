% Implication in the full logic. A question about a relationship or a background axiom is an
% inclusion between nodes, and so is answered by ../implies.lp on the arcs that the rules here add.
%
% In and out: see ../questions.lp, and below.

#include "../implies.lp".
#include "individuals.lp".

#defined asked_disjoint_roles/2.  % asked_disjoint_roles(R,S): does R ⊑ ¬S follow?
#defined asked_irreflexive/1.     % asked_irreflexive(R)
#defined trial/3.                 % trial(E,F,X): X is empty only if E ⊑ ¬F, for concepts or roles
#defined loop_trial/2.            % loop_trial(R,X): X is empty only if R is irreflexive

#show holds_disjoint_roles/2.
#show holds_irreflexive/1.

% [try]
goal(X) :- trial(_,_,X).

% [conjoined] e ⊓ f ⊑ ⊥ ⟹ e ⊑ ¬f
holds_disjoint(E,F) :- asked_disjoint(E,F), trial(E,F,X), empty(X).

% [disjoint-sub-property] r ⊑ ¬t, s ⊑ t ⟹ r ⊑ ¬s
holds_disjoint_roles(R,S) :- asked_disjoint_roles(R,S), role_excludes(R,T), subrole(S,T).

% [no-common-pair] Nothing can have one value for both.
holds_disjoint_roles(R,S) :- asked_disjoint_roles(R,S), trial(R,S,X), empty(X).

% [irreflexive]
holds_irreflexive(R) :- asked_irreflexive(R), irreflexive(R).

% [asymmetric] r ⊑ ¬s, r⁻ ⊑ s ⟹ r is irreflexive
holds_irreflexive(R) :- asked_irreflexive(R), role_excludes(R,S), inverse(R,RI), subrole(RI,S).

% [try-loop]
goal(X) :- loop_trial(_,X).

% [no-loop] (≥1 r) ⊓ (≥1 r⁻) ⊑ ⊥ ⟹ r is irreflexive
holds_irreflexive(R) :- loop_trial(R,X), empty(X).

% [impossible-individual] {a} ⊑ ⊥ ⟹ ⊤ ⊑ ⊥
empty(T) :- individual(X), empty(X), thing(T).
