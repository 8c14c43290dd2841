% Projection in the full logic: ../project.lp, which passes through expressions as through any
% dropped concept, and the relationships and disjoint properties between kept terms.
%
% In:  see ../chosen.lp
%      probed  infer.lp has run, and gave each empty value an arc to ⊥
% Out: see result.lp

#include "../project.lp".
#include "paths.lp".
#include "result.lp".
#defined probed/0.

% [may-clash]
may_clash :- disjoint(_,_).

% [may-clash-in-group]
may_clash :- stated_group(_,_).

% [probe-required] Whatever requires an empty value is empty.
goal(W) :- may_clash, not probed, visited(X), witness(X,W).

% --- Relationships

% [seek-kept]
sought(S) :- kept(S), inverse(S,_).

% [open-passed]
opened(X) :- passes(_,X), own_value(X,_,_).

% [follow-opened]
followed(X) :- opened(X).

% [below-kept]
below_kept(R) :- subrole(R,S), kept(S).

% [first-value] x ⊑ ∃r.w
filler(X,R,W) :- opened(X), requires(X,R,W), below_kept(R).

% [dropped-transitivity] The result will not say that this path may be shortened.
restless(R) :- subrole(R,T), stated_transitive(T), not kept(T).

% [halt-at-kept] The constraints of a kept class say what lies beyond it.
stop(D) :- kept(D), class(D).

% [kept-range] And those of a kept property say what its values are.
own_range(R,F) :- kept(R), at_least(E,1,R), opposite(E,F).

% [set-out-from-role] r ⊑ r
role_passes(R,R) :- role_goal(R).

% [pass-dropped-role] r ⊑ s, s ⊑ t ⟹ r ⊑ t, where s is dropped
role_passes(R,T) :- role_passes(R,S), role_arc(S,T), not kept(S).

% [kept-filler] x ⊑ ∃r.d, r ⊑ s ⟹ x ⊑ ∃s.d
kept_filler(X,S,D) :- filler(X,R,D), stop(D), not thing(D), role_passes(R,S), kept(S).

% [kept-relationship] e ⊑ x, x ⊑ ∃s.d ⟹ e ⊑ ∃s.d
result_relationship(E,S,D) :- passes(E,X), kept_filler(X,S,D).

% [kept-by-chain] e ⊑ x, x ⊑ ∃t.v, t ⊑ s ⟹ e ⊑ (≥1 s)
result_subclass(E,F) :- passes(E,X), chained(X,S), kept(S), at_least(F,1,S).

% [chained]
chained(X,S) :- opened(X), requires(X,T,_), chain(_,_,T), role_passes(T,S).

% [kept-reflexive] s is reflexive ⟹ d ⊑ ∃s.d
result_relationship(D,S,D) :- reflexive(S), kept(S), stop(D), object(D,_).

% --- Disjoint properties

% [kept-disjoint-properties] r ⊑ ¬t, s ⊑ t ⟹ r ⊑ ¬s
result_disjoint_roles(R,S) :- role_excludes(R,T), kept(R), subrole(S,T), kept(S).
