% An example of --objective: of the values of one individual, the one that most sources state.
%
% Input
%   that of objective.lp
% Output
%   none; these are weak constraints

% [fuse-first] values give way to links and classes; else cutting a link would save both values
:~ dropped(I), not value(I,_). [1@2,I]

% [one-vote-each] each source that states a dropped value is a vote lost
:~ dropped(I), value(I,_), source(I,F). [1@1,I,F]
