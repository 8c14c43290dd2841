% What OWL says of ⊤ and of its datatypes, as arcs that nobody needs to state.
% These facts are given only in the full logic, and only where the ontology needs them.
%
% Out: free_arc(E,F), free_disjoint(E,F)  see ../graph.lp

#include "../facts.lp".
#defined thing/1.            % thing(E): E is ⊤, which is then a class like the others
#defined object/2.           % object(E,T): the class, {a} or (≥1 r) E holds no literal, and T is its ⊤
#defined datatype_within/2.  % datatype_within(E,F): each value of the datatype or literal E is in F
#defined datatype_apart/2.   % datatype_apart(E,F): the two datatypes share no value. In both orders

% [below-top] e ⊑ ⊤
free_arc(E,T) :- object(E,T).

% [narrower-datatype] As in xsd:byte ⊑ xsd:integer.
free_arc(E,F) :- datatype_within(E,F).

% [disjoint-datatypes] As in xsd:string ⊑ ¬xsd:integer.
free_disjoint(E,F) :- datatype_apart(E,F).
