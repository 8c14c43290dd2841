"""Files of mappings that differ in all that one table of SSSOM must reconcile."""

from pathlib import Path

import ontalg

JOURNAL, MEETING, MATCHES = (
    f"fixtures/repair/{name}" for name in ("journal.dl", "meeting.dl", "matches.sssom.tsv")
)
# Here j: is the meeting's namespace.
OTHER_TABLE = """\
#curie_map: {j: 'http://example.org/meeting#', x: 'http://example.org/journal#'}
#mapping_tool: by hand
#mapping_set_title: Others
subject_id,predicate_id,object_id,mapping_justification,comment
j:Speaker,skos:closeMatch,x:Person,semapv:ManualMappingCuration,"j:tab\there, ""quoted"" é"
"""
ALIGNMENT = """\
@prefix : <http://knowledgeweb.semanticweb.org/heterogeneity/alignment#> .
[] :entity1 <http://example.org/journal#Person> ; :relation ">" ; :measure "0.25" ;
   :entity2 <http://example.org/more/Chair> .
[] :entity1 <http://example.org/journal#Person> ; :relation "%" ;
   :entity2 <http://example.org/more/Desk> .
"""


def repaired(*mapping_files):
    """To be called in a scratch folder."""
    Path("other.csv").write_text(OTHER_TABLE, "utf-8")
    Path("cells.ttl").write_text(ALIGNMENT, "utf-8")
    return ontalg.repair(JOURNAL, MEETING, *mapping_files)
