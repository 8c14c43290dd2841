% Minimisation of disjointness: a line stays unless it is inherited from one further up.

% [apart] c ⊑ ¬d, between nodes
apart(C,D) :- disjoint(E,F), component(E,C), component(F,D).

% [side]
side(C) :- apart(C,_).

% [above-side] c ⊑ d
over(C,D) :- side(C), edge(C,D).

% [further-above-side] c ⊑ d, d ⊑ e ⟹ c ⊑ e
over(C,E) :- over(C,D), edge(D,E).

% [higher-side]
higher(C,D) :- over(C,D), side(D).

% [inherited-on-one-side] c ⊑ d, d ⊑ ¬e ⟹ c ⊑ ¬e
inherited(C,E) :- higher(C,D), apart(D,E).

% [inherited-on-both-sides] c ⊑ ¬e, d ⊑ e ⟹ c ⊑ ¬d
doubly_inherited(C,D) :- inherited(C,E), higher(D,E), apart(C,D).

% [free-pair]
inherited(C,D) :- free_disjoint(E,F), component(E,C), component(F,D).

% [spells-disjointness]
spells_apart(E,F,C,D) :- stated_disjoint(E,F), component(E,C), component(F,D),
                         not inherited(C,D), not inherited(D,C), not doubly_inherited(C,D).

% [from-cycle] Several lines can give one pair only if a side is a cycle.
shared_pair(E,F,C,D) :- spells_apart(E,F,C,D), cyclic(C).

% [to-cycle]
shared_pair(E,F,D,C) :- spells_apart(E,F,C,D), cyclic(D).

% [lesser-left]
outspelled_apart(E,F) :- shared_pair(E,F,C,D), shared_pair(G,_,C,D), G < E.

% [lesser-right]
outspelled_apart(E,F) :- shared_pair(E,F,C,D), shared_pair(E,G,C,D), G < F.

% [needed-disjointness] e ⊑ ¬f, in the least spelling of its pair
result_disjoint(E,F) :- spells_apart(E,F,_,_), not outspelled_apart(E,F).
