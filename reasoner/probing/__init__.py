"""Find the constraints that apply to a source.

procedure        the public function
steps            the steps in order
opening          a dump in the mashup's tables, or an endpoint
counts           what is asked of a source; dump_counts and endpoint_counts answer it
questioning      the bounds on what an endpoint is asked
vocabulary       the terms of the source
candidates       the ontology, projected on them
closure          the candidates, numbered, and how their inclusions complete the data
population       the individuals of each concept, in the completed data
ranges           which ranges the values break
exclusions       which disjointnesses, maximum counts and emptinesses are broken
discovery        what the data suggests
examples         a violation in words
result           the findings, as text, JSON and VoID
"""

from .procedure import probe
from .result import Finding, Probe

__all__ = ["Finding", "Probe", "probe"]
