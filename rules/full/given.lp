% What OWL says of ⊤ and of its datatypes, as arcs that nobody needs to state.
% These facts are given only in the full logic, and only where the ontology needs them.
%
% Out: free_arc(E,F), free_disjoint(E,F)  see ../graph.lp

#include "../facts.lp".
#defined thing/1.            % thing(E): E is ⊤, which is then a class like the others
#defined literal/1.          % literal(E): E is a datatype, or (≥n p⁻) for a p that has one as range
#defined datatype_within/2.  % datatype_within(E,F): each value of the datatype E is one of F
#defined datatype_apart/2.   % datatype_apart(E,F): the two datatypes share no value. In both orders

% [class-below-top] c ⊑ ⊤
free_arc(E,F) :- thing(F), class(E), E != F, not literal(E).

% [restriction-below-top] (≥1 r) ⊑ ⊤
free_arc(E,F) :- thing(F), at_least(E,1,_), not literal(E).

% [narrower-datatype] As in xsd:byte ⊑ xsd:integer.
free_arc(E,F) :- datatype_within(E,F).

% [disjoint-datatypes] As in xsd:string ⊑ ¬xsd:integer.
free_disjoint(E,F) :- datatype_apart(E,F).
