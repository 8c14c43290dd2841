% Minimisation of cycles. Classes that are equivalent become k-1 equivalences with one of them.
%
% Free arcs already lead from the strongest restrictions of a cycle to its weakest. It is enough,
% and necessary, to lead from each weakest member to a hub, and from there to each strongest.

% [inner-link] A free arc inside a cycle.
inner(E,F) :- free_link(E,F), component(E,C), component(F,C).

% [has-weaker]
has_weaker(E) :- inner(E,_).

% [has-stronger]
has_stronger(F) :- inner(_,F).

% [weakest] A class is both weakest and strongest.
weakest(E,C) :- cyclic(E), component(E,C), not alias(E), not has_weaker(E).

% [strongest]
strongest(E,C) :- cyclic(E), component(E,C), not alias(E), not has_stronger(E).

% [tie] A stated inclusion inside a cycle.
tie(E,F) :- stated_subclass(E,F), cyclic(E), component(E,C), component(F,C).

% [centre] The author's own hub: a member that is tied to several others.
centre(E,C) :- weakest(E,C), tie(E,F), G = #min { H : tie(E,H) }, F != G.

% [has-centre]
has_centre(C) :- centre(_,C).

% [central-hub]
hub(C,H) :- has_centre(C), H = #min { E : centre(E,C) }.

% [least-hub]
hub(C,H) :- cyclic(C), component(C,C), not has_centre(C), H = #min { E : weakest(E,C) }.

% [to-hub] e ⊑ h
result_subclass(E,H) :- weakest(E,C), hub(C,H).

% [from-hub] h ⊑ e
result_subclass(H,E) :- strongest(E,C), hub(C,H).
