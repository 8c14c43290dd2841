% A picture of the constraint graph. Of its negated half, it has only what tells something new.
%
% In:  used_subclass(E,F)   E ⊑ F is a step of the proof that is drawn
%      used_disjoint(E,F)   so is E ⊑ ¬F
%      proved_outside(F)    the proof ends in E ⊑ ¬F
%      proving              a proof is drawn
%      duals                all of the negated half is wanted
% Out: drawn_arc(C,D)       an arc from node C to node D
%      drawn_disjoint(C,D)  an arc from C to ¬D
%      drawn_dual(C,D)      an arc from ¬C to ¬D
%      drawn_member(C,N)    C is in the disjoint group N
%      negated(C)           ¬C is drawn, whether or not a disjointness leads to it
%      path_arc(C,D), path_disjoint(C,D), path_dual(C,D)  the arcs of the proof
%      path_inverse(C,D)    the proof goes from one empty end of a property to the other
%      and all that nodes.lp shows

#include "nodes.lp".
#defined used_subclass/2.
#defined used_disjoint/2.
#defined proved_outside/1.
#defined proving/0.
#defined duals/0.

% [every-step]
upward(C,D) :- step(C,D).

% [stated-apart]
apart(C,D) :- stated_disjoint(E,F), component(E,C), component(F,D).

% [either-apart]
opposed(C,D) :- disjoint(E,F), component(E,C), component(F,D).

% --- Every class is drawn. A restriction, or ⊥, is drawn if there is something to say about it.

% [class-is-drawn]
drawable(C) :- class(E), component(E,C).

% [arc-start]
drawable(C) :- link(E,_), component(E,C).

% [arc-end]
drawable(C) :- link(_,F), component(F,C).

% [disjointness-side]
drawable(C) :- opposed(C,_).

% [group-member-is-drawn]
drawable(C) :- stated_group(E,_), component(E,C).

% [empty-restriction]
drawable(C) :- at_least(E,_,_), empty(E), component(E,C).

% [chosen-is-drawn]
drawable(C) :- kept(E), component(E,C).

% [rank-opposed] What a chosen term excludes, itself or through what is above it, is near it.
rank(D,2) :- surroundings, focus(C), opposed(C,D).

% [rank-opposed-above]
rank(D,2) :- above_focus(C), opposed(C,D).

% --- The proof

% [proof-visit] Pair the members of a disjoint group that the proof uses.
visited(E) :- used_concept(E).

% [path-arc]
path_arc(C,D) :- used_subclass(E,F), arc(E,F), component(E,C), component(F,D).

% [path-disjointness]
path_disjoint(C,D) :- used_disjoint(E,F), disjoint(E,F), component(E,C), component(F,D).

% [path-inverse] (≥1 r) ⊑ ⊥ ⟹ (≥1 r⁻) ⊑ ⊥
path_inverse(C,D) :- opposite(E,F), E < F, used_subclass(E,G), used_subclass(F,G), bottom(G),
                     component(E,C), component(F,D).

% [path-end] A path to ¬f ...
on_descent(C) :- proved_outside(F), component(F,C).

% [path-dual] ... comes down the duals of the arcs that climb from f.
path_dual(D,C) :- on_descent(C), path_arc(C,D).

% [path-descent]
on_descent(D) :- path_dual(D,_).

% --- The arcs

% [drawn-arc]
drawn_arc(C,D) :- step(C,D), wanted(C), wanted(D).

% [aside] What a term's siblings exclude among themselves would bury the picture.
aside(C) :- surroundings, rank(C,2), not focus(C), not above_focus(C).

% [both-aside]
both_aside(C,D) :- apart(C,D), aside(C), aside(D).

% [drawn-disjointness] A disjointness is drawn one way ...
drawn_disjoint(C,D) :- apart(C,D), wanted(C), wanted(D), not both_aside(C,D),
                       not path_disjoint(D,C).

% [drawn-path-disjointness] ... which is the proof's way, if it uses it.
drawn_disjoint(C,D) :- path_disjoint(C,D).

% [drawn-dual-disjointness]
drawn_disjoint(C,D) :- duals, opposed(C,D), wanted(C), wanted(D).

% [drawn-member]
drawn_member(C,N) :- stated_group(E,N), label(C,E).

% [top-node] e ⊑ ⊥ ⟹ ⊤ ⊑ ¬e, which would only distract from a proof
negated(C) :- bottom_node(C), not proving.

% [negated-on-path]
negated(C) :- on_descent(C).

% [negated-half]
negated(C) :- duals, wanted(C).

% [drawn-dual] e ⊑ f ⟹ ¬f ⊑ ¬e
drawn_dual(D,C) :- drawn_arc(C,D), negated(C), negated(D).

#show drawn_arc/2.
#show drawn_disjoint/2.
#show drawn_dual/2.
#show drawn_member/2.
#show negated/1.
#show path_arc/2.
#show path_disjoint/2.
#show path_dual/2.
#show path_inverse/2.
