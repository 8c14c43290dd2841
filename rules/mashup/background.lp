% Assertions under the background: definitions, chains, transitivity and irreflexivity.
%
% Each name or value of the data is an individual of ../full/individuals.lp, which carries classes
% along its edges as it does for `check`. Counts above 1 are left to clashes.lp, where names differ.
% The mashup traces violated/1 back to the assertions, so no rule may deny what they give.
%
% Input, beside the facts of ../full/facts.lp
%   in_data(A)          A is a name or a value of the data
%   literal(A)          it is a value
%   membership(A,E)     E(a)
%   nonmembership(A,E)  ¬E(a). Where E is an individual, the two are stated to be different
%   edge(A,R,B)         R(a,b)
%   nonedge(A,R,B)      ¬R(a,b)
%   edge_to(Y,R,B)      Y is ∃R.{b}; given for each nonedge
%   link(A,B)           a ≈ b, where B may be an individual that the ontology names
%   contested(E), naming(E), written(C)  as in relevance.lp
% Output
%   violated(A)         the assertions have no model, which shows at A
%   anchored(A)         what holds of A may bear on an individual that the ontology names
%   classified(A,C)     C(a), for a class that is written

#include "../full/individuals.lp".

#defined literal/1.
#defined membership/2.
#defined nonmembership/2.
#defined edge/3.
#defined nonedge/3.
#defined edge_to/3.
#defined link/2.
#defined contested/1.
#defined naming/1.
#defined written/1.

% --- The data as a graph ---

% [data-individual]
individual(A) :- in_data(A).

% [data-object] {a} ⊑ ⊤
object(A,T) :- in_data(A), not literal(A), thing(T).

% [asserted-class] e(a) ⟹ {a} ⊑ e
arc(A,E) :- membership(A,E).

% [asserted-edge] r(a,b)
linked(A,R,B) :- edge(A,R,B).

% [link-forward] a ≈ b ⟹ {a} ⊑ {b}
arc(A,B) :- link(A,B).

% [link-backward] a ≈ b ⟹ {b} ⊑ {a}
arc(B,A) :- link(A,B).

% [irreflexive-pair] Here it matters which two individuals an edge joins, and not only its classes.
paired(R) :- irreflexive(R).

% [excluding-pair]
paired(R) :- role_excludes(R,_).

% [edge-to-other-name] r(a,b), b ≈ c ⟹ r(a,c)
linked(A,R,C) :- linked(A,R,B), paired(R), arc(B,C), individual(C).

% [denied-edge-node]
some(Y,R,B) :- edge_to(Y,R,B).

% [denied-edge-sought]
left(Y) :- edge_to(Y,_,_).

% --- Clashes. Of an individual, only those are sought that clashes.lp cannot see. ---

% [denied-class] ¬e(a) ⟹ {a} ⊑ ¬e
excludes(A,E) :- nonmembership(A,E).

% [denied-edge] ¬r(a,b) ⟹ {a} ⊑ ¬∃r.{b}
excludes(A,Y) :- nonedge(A,R,B), edge_to(Y,R,B).

% [contested-side] f ⊑ ¬g
faces(F,G) :- disjoint(F,G), contested(F).

% [excluded-for-individual] f(a), f ⊑ ¬g ⟹ ¬g(a)
excludes(A,G) :- reach(A,F), faces(F,G).

% [above-unnamed] e ⊑ f, for a value that is only required
unnamed_below(E,F) :- reach(E,F), not in_data(E).

% [excluded-for-unnamed] e ⊑ f, f ⊑ ¬g ⟹ e ⊑ ¬g
excludes(E,G) :- unnamed_below(E,F), disjoint(F,G).

% [contradiction] e ⊑ g, e ⊑ ¬g ⟹ e ⊑ ⊥
clash(E) :- excludes(E,G), reach(E,G).

% [violated] empty(A) would do, but it repeats each clash at every name that links lead to.
violated(A) :- clash(A), in_data(A).

% [in-empty-concept] e(a), e ⊑ ⊥ ⟹ ⊥
violated(A) :- empty(E), not in_data(E), reach(A,E), individual(A).

% --- What else is asked ---

% [anchored]
anchored(A) :- in_data(A), reach(A,E), naming(E).

% [classified] {a} ⊑ C ⟹ C(a)
classified(A,C) :- reach(A,C), written(C), in_data(A).

#show violated/1.
#show anchored/1.
#show classified/2.
