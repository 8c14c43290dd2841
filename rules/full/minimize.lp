% The second half of a minimisation: ../minimize.lp, less the inclusions that other lines give.
%
% In:  backed(E,F)      the inclusion E ⊑ F is given by a relationship that stays, or by a
%                       property axiom
% Out: superseded(E,F)  result_subclass(E,F) need not be stated

#include "../minimize.lp".
#defined backed/2.

% [backed-edge]
backed_edge(C,D) :- backed(E,F), component(E,C), component(F,D), C != D.

% [given-edge]
superseded(E,F) :- result_subclass(E,F), component(E,C), component(F,D), backed_edge(C,D),
                   not direct(C,D).

% [given-outright]
superseded(E,F) :- result_subclass(E,F), backed(E,F).

% [backed-in-cycle] The hub is below each class of its cycle, and so reaches f through e.
backed_inside(C,G) :- backed(E,F), component(E,C), component(F,C), tied(E), on_hub(F,G).

% [tied-class]
tied(E) :- class(E), cyclic(E).

% [tied-hub]
tied(H) :- hub(_,H).

% [given-in-cycle]
superseded(H,G) :- hub(C,H), backed_inside(C,G).

#show superseded/2.
