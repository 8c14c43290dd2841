% The global schema: its two hierarchies, and the ends of its properties.
%
% Classes, datatypes and properties have ids of their own, so one hierarchy serves them all.
% A side S is 0 for the domain of a property and 1 for its range.
%
% In:  class(C), datatype(L), property(P)
%      top(T)             T is rdfs:Resource, which is not listed as a class
%      stated_parent(X,Y) X is a subclass or a sub-property of Y
%      stated_end(P,S,E)  E is a domain or a range of P
%      side(S)
%      goal(X)            the ancestors of X are wanted
% Out: parent(X,Y)
%      above(X,Y)         Y is the goal X or an ancestor of it
%      end(P,S,E)         E is a domain or a range of P, stated or inherited
%      has_end(P,S)       there is such an E
%      source(P,S,Q)      P has the ends that Q states on side S

#defined class/1.
#defined datatype/1.
#defined property/1.
#defined top/1.
#defined stated_parent/2.
#defined stated_end/3.
#defined side/1.
#defined goal/1.

% [stated-parent] x ⪯ y is stated
parent(X,Y) :- stated_parent(X,Y).

% [below-resource] c ⪯ rdfs:Resource
parent(C,T) :- class(C), top(T).

% [own-ancestor] x ⪯ x
above(X,X) :- goal(X).

% [ancestor] x ⪯ y, y ⪯ z ⟹ x ⪯ z
above(X,Z) :- above(X,Y), parent(Y,Z).

% [states-end]
states(P,S) :- stated_end(P,S,_).

% [own-ends] A property answers for its own ends ...
source(P,S,P) :- property(P), side(S).

% [inherited-ends] ... and where it states none, its super-properties do.
source(P,S,R) :- source(P,S,Q), not states(Q,S), stated_parent(Q,R).

% [end]
end(P,S,E) :- source(P,S,Q), stated_end(Q,S,E).

% [has-end]
has_end(P,S) :- end(P,S,_).
