% What the weak constraints of --objective may read. They outrank those of the method.
%
% I numbers an assertion. Terms and names are their IRIs, as strings; in an objective they may be
% written with a prefix. An objective runs apart from the other rules, so its own predicates
% cannot collide with theirs. majority.lp and greatest.lp are examples.
%
% Input
%   assertion(I,S,P,O)  I is the triple S P O; for a literal, O is its text
%   denial(I,S,P,O)     I is the negation of that triple
%   link(I)             I is an owl:sameAs link
%   value(I,T)          I gives a literal value, whose text is T
%   datatype(I,D)       that value is compared as a D; all exact numbers as xsd:decimal
%   language(I,L)       its language tag, in lower case
%   number(I,N)         it is a number that rounds to N, and N has at most nine digits
%   order(I,K)          it is the K-th least of all values: numbers by size, then others as text
%   source(I,F)         the source named F states I
%   rank(I,R)           the best rank of a source of I is R; 1 is the most trusted
%   cluster(A,C)        C is the first of the names that links could join to the name A
% Output
%   kept(I), dropped(I)  the search decides which of the two holds

#defined assertion/4.
#defined denial/4.
#defined link/1.
#defined value/2.
#defined datatype/2.
#defined language/2.
#defined number/2.
#defined order/2.
#defined source/2.
#defined rank/2.
#defined cluster/2.

#external kept(I) : rank(I,R).
#external dropped(I) : rank(I,R).
