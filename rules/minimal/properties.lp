% Minimisation of property inclusions. Each line also states its dual, r⁻ ⊑ s⁻.
%
% Out: role_hub(R,H)   H is the least role equivalent to R, which is not empty
%      own_name(R)     R is a property, and not the inverse of one
%      alias(E)        E is a restriction for which one on an equivalent role stands
%      free_link(E,F)  a free arc, between restrictions that are no aliases

% [every-role]
role_goal(R) :- inverse(R,_), not empty_role(R).

% [same-role] r ⊑ s, s ⊑ r ⟹ r ≡ s
same_role(R,S) :- subrole(R,S), subrole(S,R).

% [role-hub]
role_hub(R,H) :- inverse(R,_), not empty_role(R), H = #min { S : same_role(R,S) }.

% [own-name-of-property]
own_name(R) :- inverse(R,RI), R < RI.

% [named-equivalent] EL can only use a property by its own name.
el_name(H,R) :- prefer_el, role_hub(R,H), own_name(R).

% [el-lead] The role by which those with the hub h go: the least such name ...
lead(H,L) :- el_name(H,_), L = #min { R : el_name(H,R) }.

% [hub-leads] ... or else the hub.
lead(H,H) :- role_hub(_,H), not el_name(H,_).

% [property-to-hub] r ≡ l, for each property r ...
result_subproperty(R,L) :- role_hub(R,H), own_name(R), lead(H,L).

% [hub-to-property] ... in two halves.
result_subproperty(L,R) :- role_hub(R,H), own_name(R), lead(H,L).

% [lead-to-hub] l ≡ h, where h is an inverse ...
result_subproperty(L,H) :- lead(H,L).

% [hub-to-lead] ... in two halves.
result_subproperty(H,L) :- lead(H,L).

% [symmetric-hub] h ⊑ h⁻
result_subproperty(H,HI) :- inverse(H,HI), role_hub(HI,H).

% [role-edge]
role_edge(H,K) :- role_arc(R,S), role_hub(R,H), role_hub(S,K), H != K.

% [role-detour] h ⊑ l, l ⊑ k ⟹ h ⊑ k
role_detour(H,K) :- role_edge(H,K), role_edge(H,L), L != K, subrole(L,K).

% [spells-role-edge] The stated r ⊑ s gives this edge ...
spells_role_edge(R,S,H,K) :- stated_subproperty(R,S), role_hub(R,H), role_hub(S,K),
                             role_edge(H,K), not role_detour(H,K).

% [spells-dual-edge] ... and its dual.
spells_role_edge(R,S,HI,KI) :- spells_role_edge(R,S,_,_), inverse(R,RI), inverse(S,SI),
                               role_hub(RI,HI), role_hub(SI,KI).

% [role-edge-in-el]
role_edge_in_el(H,K) :- prefer_el, spells_role_edge(_,S,H,K), own_name(S).

% [el-role-spelling]
fit_role_spelling(R,S,H,K) :- spells_role_edge(R,S,H,K), own_name(S).

% [only-role-spelling]
fit_role_spelling(R,S,H,K) :- spells_role_edge(R,S,H,K), not role_edge_in_el(H,K).

% [first-role-spelling]
first_subrole(H,K,R) :- fit_role_spelling(_,_,H,K), R = #min { T : fit_role_spelling(T,_,H,K) }.

% [needed-property-inclusion] r ⊑ s, in the least spelling of its edge
result_subproperty(R,S) :- first_subrole(H,K,R), S = #min { T : fit_role_spelling(R,T,H,K) }.

% [count-on-hub] r ≡ h ⟹ (≥n r) ≡ (≥n h)
count_on_hub(E,N,H) :- at_least(E,N,R), role_hub(R,H), N > 1.

% [value-on-lead] r ≡ l ⟹ (≥1 r) ≡ (≥1 l)
count_on_hub(E,1,L) :- at_least(E,1,R), role_hub(R,H), lead(H,L).

% [on-hub]
on_hub(E,F) :- count_on_hub(E,N,H), at_least(F,N,H).

% [alias]
alias(E) :- on_hub(E,F), E != F.

% [free-link]
free_link(G,H) :- free_arc(E,F), on_hub(E,G), on_hub(F,H), G != H.

% [free-link-to-class] The arcs of ../full/given.lp.
free_link(E,F) :- free_arc(E,F), class(F), not alias(E).
