% The first half of a minimisation: the relationships and disjoint properties that others may imply.
% minimize.lp then treats each e ⊑ ∃r.D as the inclusion e ⊑ (≥1 r).
%
% There are no definitions here, so e ⊑ ∃s.d can follow in three ways only: e is empty; s is
% reflexive; or e is below a rival, a node with a value that fits, at once or along a path.
%
% Invariant: a line that follows from the others is redundant or a suspect. A redundant one follows
% from lines that are not, since it yields only to a stronger line, or to a lesser of equal ones.
% Suspects may vouch for each other on a cycle, so the caller tests them.
%
% In:  constraints and property axioms, and no other background
% Out: redundant(E,X)        the line e ⊑ x follows from one other line
%      shortcut(E,X)         a suspect: it follows by a path of several relationships
%      redundant_roles(R,S)  a suspect: the line r ⊑ ¬s
%      only_range(X)         X is ∃r.D for a range D of r, and so the same as (≥1 r)
%      by_chain(E,F)         E ⊑ F, which is a (≥1 t), follows by a chain
%      by_loop(R,S)          R ⊑ S follows by a chain whose other steps are reflexive
%      reflexive_end(F)      ⊤ ⊑ F, which is a (≥1 r), follows from reflexivity
%      result_empty(E)       as in ../result.lp

#include "paths.lp".
#include "../sweep.lp".

% [empty-concept]
result_empty(E) :- concept(E), empty(E).

% --- Relationships

% [line]
line(E,X) :- stated_subclass(E,X), some(X,_,_).

% [climb-from-subject]
goal(E) :- line(E,_).

% [ranged] Something is said of the values that f stands for.
ranged(F) :- at_least(F,_,_), arc(F,G), not idle(G).

% [ranged-above]
ranged(F) :- free_arc(F,G), ranged(G).

% [known-value]
has_known_value(Y) :- has_values(Y).

% [known-range]
has_known_value(E) :- opposite(E,F), ranged(F).

% [line-on-role]
line_on(E,S,X) :- line(E,X), some(X,S,_).

% [role-gives] A value for r may give one for s: if they are the same, ...
gives(R,R) :- inverse(R,_).

% [chain-gives] ... by a chain that it starts, ...
gives(R,T) :- gives(R,S), stated_chain(S,_,T).

% [gives-above] ... or by the hierarchy.
gives(R,T) :- gives(R,S), role_arc(S,T).

% [may-give]
may_give(Y,S) :- has_known_value(Y), own_value(Y,R,_), gives(R,S), line_on(_,S,_).

% [offered]
offered(E,S,Y) :- reach(E,Y), may_give(Y,S), line_on(E,S,_).

% [rival] e has the line e ⊑ x, and is below y too.
rival(E,X,Y) :- line_on(E,S,X), offered(E,S,Y), X != Y.

% [compared]
compared(Y,X) :- rival(_,X,Y).

% [comparable] The role of y is below that of x ...
comparable(Y,X,W,D) :- compared(Y,X), own_value(Y,R,W), some(X,S,D), subrole(R,S).

% [climb-from-value]
goal(W) :- comparable(_,_,W,_).

% [stronger] ... and so is its value: ∃r.w ⊑ ∃s.d
stronger(Y,X) :- comparable(Y,X,W,D), reach(W,D).

% [as-strong]
stronger(X,X) :- line(_,X).

% [only-range] (≥1 r) ⊑ ∃r.d
only_range(X) :- stronger(F,X), at_least(F,1,R), some(X,R,_).

% [by-restriction] e ⊑ (≥1 r), (≥1 r) ⊑ x ⟹ e ⊑ x
redundant(E,X) :- rival(E,X,F), at_least(F,1,_), stronger(F,X).

% [by-reflexivity] e ⊑ d, r is reflexive ⟹ e ⊑ ∃r.d
redundant(E,X) :- line(E,X), some(X,R,D), reflexive(R), reach(E,D).

% [by-emptiness]
redundant(E,X) :- line(E,X), empty(E).

% [covered-expression]
covering(E,X,Y) :- rival(E,X,Y), stronger(Y,X).

% [same-expression]
covering(E,X,X) :- line(E,X).

% [inherited-line]
stated_above(E,G,Y) :- line(E,_), reach(E,G), line(G,Y).

% [covering-line] e ⊑ g, g ⊑ y, y ⊑ x ⟹ e ⊑ x
covers(G,Y,E,X) :- stated_above(E,G,Y), covering(E,X,Y).

% [climb-back]
goal(G) :- covers(G,_,_,_).

% [compare-back]
compared(X,Y) :- covers(_,Y,_,X), X != Y.

% [covers-back]
mutual(G,Y,E,X) :- covers(G,Y,E,X), reach(G,E), stronger(X,Y).

% [strictly-covered] Of lines that cover each other, the least stays.
redundant(E,X) :- covers(G,Y,E,X), not mutual(G,Y,E,X).

% [lesser-subject]
redundant(E,X) :- covers(G,_,E,X), G < E.

% [needless-inverse] y says as much as x, and inside EL.
plainer(Y,X) :- covers(E,Y,E,X), some(Y,R,_), forward(R), some(X,S,_), not forward(S).

% [plainer-expression]
redundant(E,X) :- covers(E,Y,E,X), plainer(Y,X).

% [lesser-expression]
redundant(E,X) :- covers(E,Y,E,X), Y < X, not plainer(X,Y).

% --- Paths

% [seek-all]
sought(S) :- inverse(S,_).

% [can-continue]
continuable(R) :- starts(R,_,_).

% [can-repeat]
continuable(R) :- walks(R,_).

% [may-continue]
may_continue(Y) :- has_known_value(Y), own_value(Y,R,_), continuable(R).

% [contested] A path from y might give x, which is ∃s.d.
contested(Y,X,S,D) :- compared(Y,X), may_continue(Y), some(X,S,D).

% [follow-rival]
followed(Y) :- contested(Y,_,_,_).

% [role-in-question]
in_question(Y,R) :- contested(Y,_,S,_), subrole(R,S).

% [rival-value] y ⊑ ∃r.w
filler(Y,R,W) :- in_question(Y,R), requires(Y,R,W).

% [follow-line]
followed(X) :- line(_,X).

% [follow-restriction]
followed(E) :- at_least(E,1,_).

% [path-to-filler] y ⊑ ∃r.d
arrives(Y,X,R,S) :- contested(Y,X,S,D), filler(Y,R,D).

% [stronger-by-path] y ⊑ ∃r.d, r ⊑ s ⟹ y ⊑ ∃s.d
path(Y,X) :- arrives(Y,X,R,S), subrole(R,S), not stronger(Y,X).

% [shortcut]
shortcut(E,X) :- rival(E,X,Y), path(Y,X), not redundant(E,X).

% [role-by-chain] x ⊑ ∃t.v, and the hierarchy does not give t
gains(X,F) :- followed(X), requires(X,T,_), own_value(X,R,_), not subrole(R,T), forwards(F,T).

% [restriction-forwards] As in definitions.lp: no line goes for a reason that a question would not find.
forwards(F,T) :- at_least(F,1,T), forward(T).

% [restriction-gains]
by_chain(E,F) :- gains(E,F), at_least(E,1,_).

% [subject-gains]
by_chain(E,F) :- line(E,X), gains(X,F).

% [reflexive-end]
reflexive_end(F) :- reflexive(R), at_least(F,1,R).

% [skips-first] p is reflexive, p∘r ⊑ s ⟹ r ⊑ s
skips(R,S) :- reflexive(P), stated_chain(P,R,S).

% [skips-second] p is reflexive, r∘p ⊑ s ⟹ r ⊑ s
skips(R,S) :- reflexive(P), stated_chain(R,P,S).

% [skips-more] The rest of a longer chain is no property.
skips(R,T) :- skips(R,S), skips(S,T), not inverse(S,_).

% [shortened-chain]
by_loop(R,S) :- skips(R,S), inverse(R,_), inverse(S,_).

% --- Disjoint properties

% [role-covers] r ⊑ p, s ⊑ q, p ⊑ ¬q ⟹ r ⊑ ¬s
role_covers(P,Q,R,S) :- spells_roles(P,Q,P2,Q2), subrole(R,P2), stated_disjoint_roles(R,S), subrole(S,Q2).

% [as-stated] A line has four spellings.
spells_roles(P,Q,P,Q) :- stated_disjoint_roles(P,Q).

% [as-dual]
spells_roles(P,Q,S,R) :- spells_roles(P,Q,R,S).

% [as-inverse]
spells_roles(P,Q,RI,SI) :- spells_roles(P,Q,R,S), inverse(R,RI), inverse(S,SI).

% [other-first-role]
redundant_roles(R,S) :- role_covers(P,_,R,S), P != R.

% [other-second-role]
redundant_roles(R,S) :- role_covers(_,Q,R,S), Q != S.

% [ends] The subjects of the two, and their values.
ends(R,S,E,F) :- spells_roles(R,S,P,Q), at_least(E,1,P), at_least(F,1,Q).

% [empty-end]
redundant_roles(R,S) :- ends(R,S,E,_), empty(E).

% [disjoint-ends] (≥1 r) ⊑ ¬(≥1 s) ⟹ r ⊑ ¬s
redundant_roles(R,S) :- ends(R,S,E,F), below(E,G), disjoint(G,H), below(F,H).

#show result_empty/1.
#show redundant/2.
#show shortcut/2.
#show only_range/1.
#show by_chain/2.
#show by_loop/2.
#show reflexive_end/1.
#show redundant_roles/2.
