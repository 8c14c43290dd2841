% Property chains: a value of a value is a value.
%
% Only the chains that lead to a sought role are followed. Transitivity alone would pair each part
% with all its wholes, so definitions.lp and paths.lp follow it in ways that stay linear. It is
% spelled out here only for a role that some chain builds on.
%
% In:  sought(S)        values for S matter
%      followed(X)      the values of X matter
% Out: requires(X,R,W)  X ⊑ ∃R.W, for a followed X: by its form, or by a chain
%      transitive(T)    T is transitive, and that is not spelled out here
%      chain(R,S,T), repeats(T)  as stated, with an inverse by its own name if it has one
%      forward(R)       R is no inverse
%      goal(W)          see ../reach.lp

#include "expressions.lp".
#include "../reach.lp".

% --- One name for each role. Where has_part⁻ is part_of, chains would else find each value twice.

% [forwards]
forward(R) :- inverse(R,RI), R < RI.

% [forward-name] r⁻ ⊑ s, s ⊑ r⁻
renamed(RI,S) :- inverse(R,RI), forward(R), subrole(RI,S), forward(S), subrole(S,RI).

% [other-name]
named(R,S) :- renamed(R,S).

% [own-name]
named(R,R) :- role_goal(R), not renamed(R,_).

% [named-chain] r∘s ⊑ t
chain(R,S2,T2) :- stated_chain(R,S,T), named(S,S2), named(T,T2).

% [named-transitive] t is transitive
repeats(T2) :- stated_transitive(T), named(T,T2).

% --- Values

% [sought-sub-role]
useful(T) :- sought(S), subrole(T,S).

% [useful-chain] r∘s ⊑ t
joins(R,S,T) :- chain(R,S,T), useful(T).

% [first-operand]
operand(R) :- joins(R,_,_).

% [second-operand]
operand(S) :- joins(_,S,_).

% [sought-operand]
sought(R) :- operand(R).

% [spelled-out] t is transitive ⟹ t∘t ⊑ t
joins(T,T,T) :- repeats(T), subrole(T,R), operand(R).

% [plain-transitivity]
transitive(T) :- repeats(T), useful(T), not joins(T,T,T).

% [sub-property-starts-chain] r ⊑ p, p∘s ⊑ t ⟹ r∘s ⊑ t
starts(R,S,T) :- subrole(R,P), joins(P,S,T).

% [own-value] x ⊑ ∃r.w
requires(X,R,W) :- followed(X), own_value(X,R,W).

% [awaited] A value of w for s would continue a chain.
awaits(W,S) :- requires(_,R,W), starts(R,S,_).

% [look-at-value]
goal(W) :- awaits(W,_).

% [has-values]
has_values(X) :- own_value(X,_,_), not idle(X).

% [value-of-value] w ⊑ x
continues(W,X) :- awaits(W,_), reach(W,X), has_values(X).

% [follow-value]
followed(X) :- continues(_,X).

% [sub-property-ends-chain] r ⊑ s
ends_chain(R,S) :- subrole(R,S), joins(_,S,_).

% [second-step] x ⊑ ∃r.v, r ⊑ s ⟹ x ⊑ ∃s.v
offers(X,S,V) :- requires(X,R,V), ends_chain(R,S).

% [inherited-value] w ⊑ x, x ⊑ ∃s.v ⟹ w ⊑ ∃s.v
carries(W,S,V) :- continues(W,X), awaits(W,S), offers(X,S,V).

% [chain] x ⊑ ∃r.w, w ⊑ ∃s.v, r∘s ⊑ t ⟹ x ⊑ ∃t.v
requires(X,T,V) :- requires(X,R,W), starts(R,S,T), carries(W,S,V).

% [way-back] A value for r has a value for r⁻, of which nothing says more.
has_values(E) :- at_least(E,1,RI), inverse(R,RI), starts(R,S,_), subrole(RI,S).
