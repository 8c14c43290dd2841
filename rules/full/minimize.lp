% The second half of a minimisation: ../minimize.lp, and which of its lines are suspects.
%
% The graph has an arc for each inclusion that a relationship or a property axiom gives. No line of
% ../minimize.lp has a way round it in that graph, but for these backed arcs themselves.
%
% Invariant: a line that follows from the others and from the relationships is a suspect. It joins
% the same two cycles as a backed arc does, or it lies in a cycle that has one.
%
% In:  backed(E,F)        E ⊑ F is given by a relationship or by a property axiom
%      backed_role(R,S)   R ⊑ S is given by a chain whose other steps are reflexive
% Out: superseded(E,F)    the line E ⊑ F is a suspect
%      superseded_role(R,S)  and so is R ⊑ S

#include "../minimize.lp".
#defined backed/2.
#defined backed_role/2.

% [backed-edge]
backed_edge(C,D) :- backed(E,F), component(E,C), component(F,D).

% [result-edge] A rule of its own, or many relationships on one property are paired up.
result_edge(E,F,C,D) :- result_subclass(E,F), component(E,C), component(F,D), E != F.

% [link-to-keep] A link between classes may be wanted though it follows.
kept_link(E,F) :- keep_hierarchy, result_edge(E,F,_,_), class(E), class(F), not thing(E), not thing(F).

% [beside-backed-arc]
superseded(E,F) :- result_edge(E,F,C,D), backed_edge(C,D), not kept_link(E,F).

% [torn-by-relationship]
torn(C,D) :- direct_link(C,D), backed_edge(C,D), not keep_hierarchy.

% [backed-role-edge]
backed_role_edge(H,K) :- backed_role(R,S), role_hub(R,H), role_hub(S,K).

% [beside-backed-role-arc]
superseded_role(R,S) :- result_subproperty(R,S), role_hub(R,H), role_hub(S,K), backed_role_edge(H,K).

% [below-empty-role] r ⊑ s, (≥n s) ⊑ ⊥ ⟹ (≥n r) ⊑ ⊥
superseded(E,F) :- result_empty(E), at_least(E,_,R), backed_role(R,_), bottom(F).

#show superseded/2.
#show superseded_role/2.
