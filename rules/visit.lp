% The part of the graph that the goals lead to.
%
% In:  goal(E)
% Out: visited(F)  see graph.lp

#include "reach.lp".

% [visit] The search has come to whatever a goal reaches.
visited(F) :- reach(_,F).

% [probe-inverse] (≥1 r) is empty if (≥1 r⁻) is, so that becomes a goal too.
goal(F) :- visited(E), opposite(E,F).
