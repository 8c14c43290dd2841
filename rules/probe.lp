% Decides emptiness for the goals alone, by climbing from them. For all concepts, see sweep.lp.
%
% In:  goal(E)
% Out: excludes(E,F)  E ⊑ ¬F, for a goal E and an F that is one side of a disjointness
%      clash(E), and so empty(E), which is complete for goals

#include "visit.lp".
#include "emptiness.lp".

% [inherited-disjointness] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g
excludes(E,G) :- reach(E,F), disjoint(F,G).

% [contradiction] e ⊑ g, e ⊑ ¬g ⟹ e ⊑ ⊥
clash(E) :- reach(E,G), excludes(E,G).
