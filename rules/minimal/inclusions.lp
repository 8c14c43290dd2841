% Minimisation of inclusions: the transitive reduction, less the arcs that come free.
%
% In:  keep_hierarchy  also keep a link between classes unless other such links imply it
% Out: torn(C,D)       without keep_hierarchy, such a link is dropped

#defined keep_hierarchy/0.

% [first-parent]
first_parent(C,P) :- component(C,C), edge(C,_), P = #min { D : edge(C,D) }.

% [fork] Only a node with two parents can have a way round, so a chain costs no search.
forks(C) :- edge(C,D), not first_parent(C,D).

% [two-edges] c ⊑ d, d ⊑ e ⟹ c ⊑ e
beyond(C,E) :- forks(C), edge(C,D), edge(D,E).

% [more-edges] c ⊑ d, d ⊑ e ⟹ c ⊑ e
beyond(C,E) :- beyond(C,D), edge(D,E).

% [free-edge] Counts or property inclusions give this edge already.
free_edge(C,D) :- free_arc(E,F), component(E,C), component(F,D).

% [needed-edge]
needed(C,D) :- edge(C,D), not beyond(C,D), not free_edge(C,D).

% --- The class hierarchy, on request

% [hierarchy-asked]
hierarchy_matters :- keep_hierarchy.

% [hierarchy-at-risk] Only a path through a restriction can stand in for a link between classes.
hierarchy_matters :- link(E,F), at_least(E,_,_), class(F), not thing(F).

% [class-edge]
class_edge(C,D) :- hierarchy_matters, stated_subclass(E,F), class(E), class(F),
                   component(E,C), component(F,D), C != D.

% [two-class-edges] c ⊑ d, d ⊑ e ⟹ c ⊑ e
class_beyond(C,E) :- forks(C), class_edge(C,D), class_edge(D,E).

% [more-class-edges] c ⊑ d, d ⊑ e ⟹ c ⊑ e
class_beyond(C,E) :- class_beyond(C,D), class_edge(D,E).

% [datatype-edge] How datatypes nest is OWL's to say, and no link of the class tree.
datatype_edge(C,D) :- datatype_within(E,F), component(E,C), component(F,D).

% [direct-class-edge]
direct_link(C,D) :- class_edge(C,D), not class_beyond(C,D), not datatype_edge(C,D).

% [kept-class-edge]
direct(C,D) :- direct_link(C,D), keep_hierarchy.

% [torn-class-edge]
torn(C,D) :- direct_link(C,D), not needed(C,D).

#show torn/2.

% [needed-class-edge]
needed(C,D) :- direct(C,D).

% --- Spelling

% [needed-inclusion] c ⊑ d, where each node is a single concept
result_subclass(C,D) :- needed(C,D), not cyclic(C), not cyclic(D).

% [leaves-cycle] At a cycle, several stated inclusions may give one edge.
at_cycle(E,F,C,D) :- stated_subclass(E,F), cyclic(E), component(E,C), component(F,D).

% [enters-cycle]
at_cycle(E,F,C,D) :- stated_subclass(E,F), cyclic(F), component(E,C), component(F,D).

% [spells-edge]
spells(E,F,C,D) :- at_cycle(E,F,C,D), needed(C,D), not direct(C,D).

% [spells-class-edge] A link of the hierarchy must stay one between classes.
spells(E,F,C,D) :- at_cycle(E,F,C,D), direct(C,D), class(E), class(F).

% [count-on-the-left] EL has no counts ...
beyond_el(E,F) :- spells(E,F,_,_), at_least(E,N,_), N > 1.

% [count-on-the-right]
beyond_el(E,F) :- spells(E,F,_,_), at_least(F,N,_), N > 1.

% [inverse-on-the-right] ... and an inverse only in a range.
beyond_el(E,F) :- spells(E,F,_,_), at_least(F,1,R), not own_name(R).

% [edge-in-el]
in_el(C,D) :- prefer_el, spells(E,F,C,D), not beyond_el(E,F).

% [el-spelling]
fit_spelling(E,F,C,D) :- spells(E,F,C,D), not beyond_el(E,F).

% [only-spelling]
fit_spelling(E,F,C,D) :- spells(E,F,C,D), not in_el(C,D).

% [first-subclass]
first_subclass(C,D,E) :- fit_spelling(_,_,C,D), E = #min { G : fit_spelling(G,_,C,D) }.

% [needed-at-cycle] e ⊑ f, in the least spelling of its edge
result_subclass(E,F) :- first_subclass(C,D,E), F = #min { G : fit_spelling(E,G,C,D) }.
