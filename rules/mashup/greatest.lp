% An example of --objective: of the values of one individual, the greatest, such as the latest date.
%
% Input
%   that of objective.lp
% Output
%   none; these are weak constraints

% [offered] I offers the K-th least value for the property P of the individual C
offers(C,P,K,I) :- assertion(I,S,P,_), cluster(S,C), order(I,K).

% [links-first] values give way to links; else cutting a link would save both values
:~ dropped(I), link(I). [1@2,I]

% [survives] a value survives if one of the assertions that offer it is kept
survives(C,P,K) :- offers(C,P,K,I), kept(I).

% [greater-first] the greater a value is, the more it costs to lose it
:~ offers(C,P,K,_), not survives(C,P,K). [K@1,C,P,K]
