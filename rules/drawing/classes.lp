% A picture of the class hierarchy: each class under its direct superclasses, stated or implied.
%
% In:  see nodes.lp
% Out: drawn_arc(C,D)  D is directly above C; and all that nodes.lp shows

#include "nodes.lp".

% [class-node]
drawable(C) :- class(E), component(E,C).

% [leave-class] A path leads from the class node c to d ...
leads(C,D) :- drawable(C), step(C,D).

% [pass-restriction] ... through restrictions alone.
leads(C,E) :- leads(C,D), step(D,E), not drawable(D).

% [superclass]
superclass(C,D) :- leads(C,D), drawable(D).

% [fork] Only a class with two superclasses can have one that is not direct.
forks(C) :- superclass(C,D), superclass(C,E), D < E.

% [two-steps-up] c ⊑ d, d ⊑ e ⟹ c ⊑ e is not direct
indirect(C,E) :- forks(C), superclass(C,D), superclass(D,E).

% [more-steps-up]
indirect(C,E) :- indirect(C,D), superclass(D,E).

% [direct-superclass]
upward(C,D) :- superclass(C,D), not indirect(C,D).

% [drawn-class-arc]
drawn_arc(C,D) :- upward(C,D), wanted(C), wanted(D).

#show drawn_arc/2.
