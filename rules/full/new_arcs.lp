% Which of the arcs that infer.lp finds are worth showing: each costs every later run a fact.
%
% Invariant: if the saturation puts a goal below a node that matters, then a path of stated and
% shown arcs leads there. A node matters if a later run could tell from it anything about a term.
% An arc is withheld only for a path through a strictly higher goal, so by induction from the top
% of the hierarchy that path is there.
%
% In:  reporting, with_disjointness, only_emptiness  see infer.lp
%      on_trial(X)  X is a goal that no term leads to
% Out: new_arc(E,F)

#include "individuals.lp".
#defined on_trial/1.

% [named-end] An arc is worth showing if it ends in a term, ...
matters(E) :- visited(E), class(E).

% [restriction-end]
matters(E) :- at_least(E,_,_).

% [leads-further] ... or in a node that an axiom says something about.
matters(X) :- visited(X), stated_subclass(X,_), not witness(X,_).

% [opposed-end]
matters(X) :- with_disjointness, disjoint(X,_).

% [member-end]
matters(X) :- either(U,_,_), matters(U), arc(X,U).

% [empty-end]
matters(X) :- empty(X).

% [leads-by-a-rule] From an ∃ on the right there is an arc to each that it leads to already.
matters(X) :- reporting, deduced(X,Y), matters(Y), not witness(X,_).

% [inherited-inference] The parent has it too.
inherits(E,X) :- parent(E,P), inferred(P,X).

% [parent] On a cycle, each would leave it to the next.
parent(E,P) :- reporting, goal(E), arc(E,P), goal(P), not reach(P,E).

% [own-inference]
fresh(E,X) :- reporting, inferred(E,X), not inherits(E,X), not stated_subclass(E,X), E != X.

% [defined-parent] x is the definition of a class p above e.
new_parent(E,X,P) :- fresh(E,X), defines(X,P), not reach(P,E).

% [definition]
defines(X,P) :- left_both(X,_,_), stated_subclass(X,P), stated_subclass(P,X), goal(P).

% [two-new-parents]
new_parents(E,X,P,Q) :- new_parent(E,_,P), new_parent(E,X,Q).

% [distant-parent] e ⊑ p, p ⊑ q ⟹ e ⊑ q
distant(E,X) :- new_parents(E,X,P,Q), reach(P,Q), not reach(Q,P).

% [new-for-goal] e ⊑ x
found_arc(E,X) :- fresh(E,X), matters(X), not distant(E,X).

% [new-between-expressions] x ⊑ y
found_arc(X,Y) :- reporting, deduced(X,Y), matters(Y), X != Y.

% [new-past-existential] x ⊑ y, y ⊑ f ⟹ x ⊑ f. The values of y follow from those of x.
found_arc(X,F) :- reporting, deduced(X,Y), witness(Y,_), stated_subclass(Y,F).

% [new-value-of-union] The values of ∃r.D are not found again from the members.
found_arc(U,X) :- reporting, deduced(U,X), either(U,_,_), witness(X,_).

% [new-value-for-goal]
found_arc(E,X) :- reporting, inferred(E,X), witness(X,_).

% [new-clash] e ⊑ ⊥
found_arc(E,F) :- reporting, clash(E), bottom(F).

% [new-empty-value] x ⊑ ∃r.w, w ⊑ ⊥ ⟹ x ⊑ ⊥. A check must see the cause, and finds this itself.
found_arc(X,F) :- not only_emptiness, witness(X,W), empty(W), bottom(F).

% [inconsistent-individual] {a} ⊑ ⊥ ⟹ ⊤ ⊑ ⊥
new_arc(T,F) :- reporting, individual(X), empty(X), thing(T), bottom(F).

% --- Whose arcs

% [above-empty] The levels and root causes of a check hang on these nodes alone.
above_empty(X) :- only_emptiness, empty(E), reach(E,X).

% [arc-for-check]
new_arc(E,F) :- found_arc(E,F), above_empty(E).

% [arc-for-terms]
new_arc(E,F) :- found_arc(E,F), not only_emptiness, not on_trial(E).
