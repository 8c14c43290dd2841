% Minimisation of property inclusions. Each line also states its dual, r⁻ ⊑ s⁻.
%
% Out: role_hub(R,H)   H is the least role equivalent to R, which is not empty
%      alias(E)        E is a restriction on a role other than its hub
%      free_link(E,F)  a free arc, between restrictions on hubs

% [every-role]
role_goal(R) :- inverse(R,_), not empty_role(R).

% [same-role] r ⊑ s, s ⊑ r ⟹ r ≡ s
same_role(R,S) :- subrole(R,S), subrole(S,R).

% [role-hub]
role_hub(R,H) :- inverse(R,_), not empty_role(R), H = #min { S : same_role(R,S) }.

% [property-to-hub] r ≡ h, for each property r ...
result_subproperty(R,H) :- role_hub(R,H), inverse(R,RI), R < RI.

% [hub-to-property] ... in two halves.
result_subproperty(H,R) :- role_hub(R,H), inverse(R,RI), R < RI.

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

% [first-role-spelling]
first_subrole(H,K,R) :- spells_role_edge(_,_,H,K), R = #min { T : spells_role_edge(T,_,H,K) }.

% [needed-property-inclusion] r ⊑ s, in the least spelling of its edge
result_subproperty(R,S) :- first_subrole(H,K,R), S = #min { T : spells_role_edge(R,T,H,K) }.

% [count-on-hub] r ≡ h ⟹ (≥n r) ≡ (≥n h)
count_on_hub(E,N,H) :- at_least(E,N,R), role_hub(R,H).

% [on-hub]
on_hub(E,F) :- count_on_hub(E,N,H), at_least(F,N,H).

% [alias]
alias(E) :- on_hub(E,F), E != F.

% [free-link]
free_link(G,H) :- free_arc(E,F), on_hub(E,G), on_hub(F,H), G != H.

% [free-link-to-class] The arcs of ../full/given.lp.
free_link(E,F) :- free_arc(E,F), class(F), not alias(E).
