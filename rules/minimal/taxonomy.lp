% The class tree of a release: each class below each of its direct named parents, stated or not.
%
% inclusions.lp reduces the stated links between classes. Here it is told of all the others, so
% direct(C,D) holds just if c ⊑ d, both nodes have a name, and no named node lies between them.
%
% In:  whole_taxonomy   given together with keep_hierarchy
% Out: class_edge(C,D)  see inclusions.lp
%      same_class(E,F)  E ≡ F, for two named classes. What is said of one is to be said of both

#defined whole_taxonomy/0.

% [named-member]
named_member(E,C) :- whole_taxonomy, class(E), not thing(E), component(E,C).

% [named-node]
has_name(C) :- named_member(_,C).

% [leaves-unnamed]
unnamed_edge(C,D) :- whole_taxonomy, edge(C,D), not has_name(C).

% [domain] x ⊑ d, where x is a restriction
next_named(C,D) :- unnamed_edge(C,D), has_name(D).

% [inherited-domain] x ⊑ y, y ⊑ d ⟹ x ⊑ d, where x and y are restrictions
next_named(C,E) :- unnamed_edge(C,D), next_named(D,E).

% [leaves-named]
named_edge(C,D) :- has_name(C), edge(C,D).

% [named-parent] c ⊑ d
class_edge(C,D) :- named_edge(C,D), has_name(D).

% [parent-by-domain] c ⊑ x, x ⊑ d ⟹ c ⊑ d
class_edge(C,E) :- named_edge(C,D), next_named(D,E).

% [fork-by-domain] One edge can lead to several parents.
forks(C) :- named_edge(C,D), next_named(D,_).

% [parent-of-member] e ≡ c, c ⊑ d ⟹ e ⊑ d
member_parent(E,D) :- named_member(E,C), direct(C,D).

% [direct-parent] e ⊑ d, d ≡ f ⟹ e ⊑ f
result_subclass(E,F) :- member_parent(E,D), named_member(F,D).

% --- Equivalent classes

% [cycle-member]
in_cycle(E,C) :- named_member(E,C), cyclic(E).

% [same-class] e ≡ c, f ≡ c ⟹ e ≡ f
same_class(E,F) :- in_cycle(E,C), in_cycle(F,C), E != F.

% [named-hub] A cycle whose hub is ⊤ or a restriction needs one with a name too.
named_hub(C,H) :- hub(C,G), has_name(C), not named_member(G,C), H = #min { E : in_cycle(E,C) }.

% [to-named-hub] e ⊑ h
result_subclass(E,H) :- in_cycle(E,C), named_hub(C,H).

% [from-named-hub] h ⊑ e
result_subclass(H,E) :- in_cycle(E,C), named_hub(C,H).

#show same_class/2.
