% The nodes of a picture: which concepts share one, which are empty, and which are worth drawing.
%
% In:  drawable(C), upward(C,D)  the nodes and arcs of the view; from constraints.lp or classes.lp
%      chosen(X)                 see ../chosen.lp
%      used_concept(E)           E is in the proof that is drawn
%      whole                     every node is wanted
%      surroundings              what lies around the chosen terms is wanted
%      overview                  the top of the view is wanted
% Out: rank(C,N)                 node C is wanted; if there is no room for all, lower N come first
%      label(C,E)                concept E is in node C
%      bottom_node(C)            C is a ⊥-node, and so its complement is a ⊤-node
%      focus(C)                  C holds a chosen term

#include "../sweep.lp".
#include "../cycles.lp".
#include "../chosen.lp".
#include "../full/expressions.lp".
#defined used_concept/1.
#defined whole/0.
#defined surroundings/0.
#defined overview/0.

% --- The constraint graph, with each cycle collapsed into one node

% [concept-node]
node(E) :- concept(E).

% [expression-node] Those that an axiom names, ...
node(X) :- stated_subclass(X,_).

% [expression-above] ... and all that is above them.
node(X) :- link(_,X).

% [disjoint-expression]
node(X) :- disjoint(X,_).

% [every-link]
link(E,F) :- node(E), arc(E,F).

% [step-between-nodes]
step(C,D) :- link(E,F), component(E,C), component(F,D), C != D.

% --- What to draw

% [rank-whole]
rank(C,1) :- whole, drawable(C).

% [focus]
focus(C) :- kept(E), component(E,C), drawable(C).

% [rank-focus] The chosen terms ...
rank(C,0) :- focus(C).

% [rank-proof] ... and the concepts of the proof come first, ...
rank(C,0) :- used_concept(E), component(E,C), drawable(C).

% [above-focus]
above_focus(D) :- surroundings, focus(C), upward(C,D).

% [further-above-focus]
above_focus(D) :- above_focus(C), upward(C,D).

% [rank-above] ... then all that is above the chosen terms, ...
rank(C,1) :- above_focus(C).

% [rank-below] ... and last what is directly below them.
rank(C,3) :- surroundings, upward(C,D), focus(D).

% [has-parent]
has_parent(C) :- overview, upward(C,_).

% [overview-summit] An overview has the nodes that are above others and below none, ...
summit(D) :- overview, upward(_,D), not has_parent(D).

% [rank-top]
rank(C,1) :- summit(C).

% [rank-second] ... and two levels under them.
rank(C,2) :- upward(C,D), summit(D).

% [rank-third]
rank(C,3) :- upward(C,D), upward(D,E), summit(E).

% [wanted]
wanted(C) :- rank(C,_).

% [node-label]
label(C,E) :- wanted(C), component(E,C).

% [empty-label] e ⊑ ⊥ ⟹ the node of e is a ⊥-node
bottom_node(C) :- label(C,E), empty(E).

#show rank/2.
#show label/2.
#show bottom_node/1.
#show focus/1.
