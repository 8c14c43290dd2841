% All the relationships of some concepts, and all disjoint properties: what ../closure.lp lists
% for the other forms. Of an empty concept or property nothing is listed.
%
% In:  listed(E)             the relationships of E are wanted
% Out: related_to(E,S,D)     E ⊑ ∃S.D, for a class D
%      disjoint_roles(R,S)   R ⊑ ¬S, by the hierarchy

#include "paths.lp".
#include "../sweep.lp".

% [seek-all]
sought(S) :- inverse(S,_).

% [climb-from-listed]
goal(E) :- listed(E).

% [open-reached]
opened(X) :- listed(E), reach(E,X), own_value(X,_,_).

% [follow-opened]
followed(X) :- opened(X).

% [first-value] x ⊑ ∃r.w
filler(X,R,W) :- opened(X), requires(X,R,W).

% [class-filler] x ⊑ ∃r.d, r ⊑ s ⟹ x ⊑ ∃s.d
class_filler(X,S,D) :- filler(X,R,D), class(D), not thing(D), subrole(R,S), inverse(S,_).

% [every-relationship] e ⊑ x, x ⊑ ∃s.d ⟹ e ⊑ ∃s.d
related_to(E,S,D) :- listed(E), not empty(E), reach(E,X), class_filler(X,S,D).

% [related-to-itself] e ⊑ d, s is reflexive ⟹ e ⊑ ∃s.d
related_to(E,S,D) :- listed(E), not empty(E), reach(E,D), class(D), object(D,T), loops_in(T,S).

% [loop-of-operand]
loops_in(T,S) :- reflexive(S), at_least(F,1,S), object(F,T).

% [every-disjoint-property] r ⊑ ¬t, s ⊑ t ⟹ r ⊑ ¬s
disjoint_roles(R,S) :- role_excludes(R,T), subrole(S,T), not empty_role(R), not empty_role(S).
