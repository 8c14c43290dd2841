% The best subset that avoids some known conflicts: one round of "priority" or "count".
%
% subsets.lp lets every value travel along every link, which is too much to ground for thousands of
% names. Here a conflict is one clash of shapes.lp, with one path of links. The best subset that
% avoids those found so far is judged again, until it has no clash: then it is the best of all.
%
% Input, where I numbers an assertion, or several that stay or go together
%   position(I,K)   I may be kept or dropped; it is K-th among those it has to do with, from 0
%   loss(I,L,W)     dropping I costs W at the level L, by priority.lp, count.lp or an objective
%   conflict(C)     C is a clash, once all of the following hold
%   needs(C,I)      I is kept
%   quota(C,Q,N)    N of the options of Q are taken, such as N different values
%   option(Q,O,I)   keeping I takes the option O of Q
%   cure(C,I)       the link I is dropped; it might make two of the values one
%   twin(I,J)       I and J have the same part in every conflict, and I is the greater loss
% Output
%   dropped(I)      I is not in the subset

#defined position/2.
#defined loss/3.
#defined conflict/1.
#defined needs/2.
#defined quota/3.
#defined option/3.
#defined cure/2.
#defined twin/2.

% [choice] any assertion may be kept
{ kept(I) } :- position(I,K).

% [dropped] the others are dropped
dropped(I) :- position(I,K), not kept(I).

% [quota-met] enough different options are taken
met(Q) :- quota(C,Q,N), N <= #count { O : option(Q,O,I), kept(I) }.

% [no-conflict] no conflict has all that it takes
:- conflict(C), kept(I) : needs(C,I); met(Q) : quota(C,Q,N); dropped(J) : cure(C,J).

% [least-loss] a loss at one level outweighs all losses below it
:~ dropped(I), loss(I,L,W). [W@L,I]

% [earliest-first] of two subsets that tie, prefer the one with the first assertion they differ on
:~ dropped(I), position(I,K). [1@-K,I]

% [twins-in-order] swapping twins changes only the loss, so the best subset keeps the greater one
:- twin(I,J), dropped(I), kept(J).

#show dropped/1.
