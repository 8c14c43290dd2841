% The arcs that background axioms add to the graph. The other tasks take them as inferred_arc, so
% each of the papers' procedures runs as it stands, on a graph that is complete for its terms.
%
% Invariant: see new_arcs.lp. Each kept concept is a goal, or is above a goal that is not empty.
%
% In:  see ../chosen.lp
%      only_emptiness     the arcs are wanted only if something is empty
%      with_disjointness  arcs into the sides of a disjointness are wanted too
% Out: something_empty
%      new_arc(E,F)       E ⊑ F, for a kept E or a value that it requires

#include "new_arcs.lp".
#include "../chosen.lp".
#defined only_emptiness/0.
#defined with_disjointness/0.

% --- Goals

% [kept-link] e ⊑ f
kept_link(E,F) :- only_emptiness, stated_subclass(E,F), kept(E), class(E), kept(F), class(F).

% [above-leaf] If a class is empty, so is a leaf below it.
spared(F) :- kept_link(E,F), not kept_link(_,E).

% [further-above-leaf]
spared(F) :- kept_link(E,F), spared(E).

% [infer-for-class]
goal(E) :- kept(E), class(E), not spared(E).

% [infer-after-all]
goal(E) :- spared(E), something_empty.

% [infer-for-restriction]
goal(E) :- kept(E), at_least(E,_,_).

% --- Emptiness, as in ../probe.lp, but from one side of each disjointness

% [lesser-side]
faces(F,G) :- disjoint(F,G), F <= G.

% [below-lesser-side] e ⊑ f, f ⊑ ¬g
opposed(E,F,G) :- reach(E,F), faces(F,G).

% [below-both-sides] e ⊑ f, f ⊑ ¬g, e ⊑ g ⟹ e ⊑ ⊥
clash(E) :- opposed(E,F,G), reach(E,G).

% [something-empty]
something_empty :- empty(E), class(E).

% [property-empty]
something_empty :- empty_role(_).

% [individual-empty]
something_empty :- empty(X), individual(X).

% --- What to show

% [report-always]
reporting :- not only_emptiness.

% [report-emptiness]
reporting :- something_empty.

#show new_arc/2.
#show something_empty/0.
