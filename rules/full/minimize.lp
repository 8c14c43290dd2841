% The second half of a minimisation: ../minimize.lp, less the inclusions that other lines give.
%
% In:  backed(E,F)      the inclusion E ⊑ F is given by a relationship that stays, or by a
%                       property axiom
% Out: superseded(E,F)  result_subclass(E,F) need not be stated
%      by_detour(E,F)   nor need this one, unless the detour itself hangs on it

#include "../minimize.lp".
#defined backed/2.

% [backed-edge]
backed_edge(C,D) :- backed(E,F), component(E,C), component(F,D), C != D.

% [result-edge] A rule of its own, or many relationships on one property are paired up.
result_edge(E,F,C,D) :- result_subclass(E,F), component(E,C), component(F,D).

% [given-edge]
superseded(E,F) :- result_edge(E,F,C,D), backed_edge(C,D), not direct(C,D).

% [torn-by-relationship]
torn(C,D) :- direct_link(C,D), backed_edge(C,D), not keep_hierarchy.

% [given-outright]
superseded(E,F) :- result_subclass(E,F), backed(E,F).

% [backed-in-cycle]
backed_inside(C,G) :- backed(E,F), component(E,C), component(F,C), on_hub(F,G).

% [given-in-cycle] h ⊑ e, e ⊑ g ⟹ h ⊑ g
by_detour(H,G) :- result_subclass(H,G), hub(C,H), backed_inside(C,G), not backed(H,G).

% [leaves-by-relationship]
backed_outward(G,C) :- backed(E,F), component(E,C), component(F,C), on_hub(E,G).

% [given-towards-hub] g ⊑ f, f ⊑ h ⟹ g ⊑ h
by_detour(G,H) :- result_subclass(G,H), hub(C,H), backed_outward(G,C), not backed(G,H).

#show superseded/2.
#show by_detour/2.
