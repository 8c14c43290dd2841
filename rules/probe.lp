% Decides emptiness for the goals alone, by climbing from them. For all concepts, see sweep.lp.
%
% In:  goal(E)
% Out: excludes(E,F)  E ⊑ ¬F, for a goal E and an F that is one side of a disjointness
%      clash(E), and so empty(E), which is complete for goals

#include "reach.lp".
#include "emptiness.lp".

% [visit] The search has come to whatever a goal reaches.
visited(F) :- reach(_,F).

% [probe-inverse] (≥1 r) is empty if (≥1 r⁻) is, so that becomes a goal too.
goal(F) :- visited(E), opposite(E,F).

% [inherited-disjointness] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g
excludes(E,G) :- reach(E,F), disjoint(F,G).

% [contradiction] e ⊑ g, e ⊑ ¬g ⟹ e ⊑ ⊥
clash(E) :- reach(E,G), excludes(E,G).
