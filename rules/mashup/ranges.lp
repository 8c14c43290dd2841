% What the values of each property must be. It runs before the sources are read.
%
% Input
%   datatype(D)         D is a datatype
%   object_property(R)  the role R is declared to lead to individuals
%   property(R)         the role R is a property, not an inverse
%   and that of constraints.lp, where the inverses of the properties and the datatypes are "used"
% Output
%   datatype_range(R,D) a value of R that cannot be read as D is rejected
%   class_range(R,C)    a literal value of R is rejected, since it cannot be a C
%   wider(R,D)          R has a narrower datatype than D, so values are not cast to D

#include "constraints.lp".

#defined datatype/1.
#defined object_property/1.
#defined property/1.

% [range] (≥1 r⁻) ⊑ f ⟹ every value of r is an f
range(R,F) :- property(R), inverse(R,Q), restriction(E,Q,1), entails(E,F).

% [datatype-range] every value of r is of the datatype D
datatype_range(R,D) :- range(R,D), datatype(D).

% [class-range] every value of r is an individual of the class C
class_range(R,C) :- range(R,C), class(C), object_property(R).

% [wider-datatype] D′ ⊑ D but not D ⊑ D′ ⟹ D′ says more of a value
wider(R,D) :- datatype_range(R,D), datatype_range(R,E), entails(E,D), not entails(D,E).

#show datatype_range/2.
#show class_range/2.
#show wider/2.
