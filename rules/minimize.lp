% Minimisation: equivalent constraints, of which none follows from the others.
%
% Each empty term takes one line and leaves the graph. Each cycle of what remains is collapsed into
% one node, and its members are tied together. Between nodes, a line stays only if there is no
% other way round, and then as its author spelled it.
%
% In:  position/2, see cycles.lp; keep_hierarchy/0, see minimal/inclusions.lp; whole_taxonomy/0,
%      see minimal/taxonomy.lp
%      prefer_el  of two spellings that say the same, take one that OWL 2 EL has
% Out: see result.lp

#include "sweep.lp".
#include "cycles.lp".
#include "minimal/properties.lp".
#include "minimal/equivalences.lp".
#include "minimal/inclusions.lp".
#include "minimal/taxonomy.lp".
#include "minimal/disjointness.lp".
#include "minimal/empties.lp".
#include "result.lp".
#defined prefer_el/0.

% [live-node]
node(E) :- concept(E), not empty(E).

% [live-link]
link(E,F) :- arc(E,F), not empty(E).

% [edge] An arc between different nodes.
edge(C,D) :- link(E,F), component(E,C), component(F,D), C != D.
