% An example of --objective: of the values of one individual, the one that most sources state.
%
% Input
%   that of objective.lp
% Output
%   none; these are weak constraints

% [links-first] values give way to links; else cutting a link would save both values
:~ dropped(I), link(I). [1@2,I]

% [one-vote-each] each source that states a dropped assertion is a vote lost
:~ dropped(I), source(I,F). [1@1,I,F]
