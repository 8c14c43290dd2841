% Projection: constraints over the chosen terms that imply all others over them.
%
% A path between two kept concepts falls into stretches through dropped ones, and one constraint
% for each stretch is enough. So the search from a kept concept ends at the next kept concept.
%
% In: see chosen.lp. Out: see result.lp.

#include "chosen.lp".
#include "probe.lp".
#include "sums.lp".
#include "result.lp".

% [set-out] e ⊑ e
passes(E,E) :- kept(E).

% [pass-dropped] e ⊑ f, f ⊑ g ⟹ e ⊑ g, where g is dropped
passes(E,G) :- passes(E,F), arc(F,G), not kept(G).

% [visit-passed] Emptiness may come through a dropped property, so probe each one on the way.
visited(F) :- passes(_,F).

% [kept-inclusion] e ⊑ f, f ⊑ g ⟹ e ⊑ g, where g is kept
result_subclass(E,G) :- passes(E,F), arc(F,G), kept(G).

% [meet-disjointness] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g
meets(E,G) :- passes(E,F), disjoint(F,G), not empty(E).

% [kept-disjointness] e ⊑ ¬g, h ⊑ g ⟹ e ⊑ ¬h
result_disjoint(E,H) :- meets(E,G), passes(H,G), E <= H.

% [kept-emptiness] e ⊑ ⊥
result_empty(E) :- kept(E), empty(E).

% [unreached] A count on a property that no kept concept leads to cannot matter.
unreached(S) :- counted(S), at_least(E,1,S), not visited(E).

% [look-above-kept]
role_goal(R) :- kept(R), role_arc(R,_).

% [kept-property-inclusion] r ⊑ s
result_subproperty(R,S) :- subrole(R,S), kept(R), kept(S).
