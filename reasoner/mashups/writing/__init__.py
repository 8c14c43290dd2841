"""Writing: what a mashup gives back.

consequences     the kept assertions and what they imply, under one name for each individual
formats          those, as one file or as a folder of parts
folders          a folder of parts, written whole or not at all
wording          assertions and reasons, as the report and the terminal give them
report           a report as JSON text, in pieces
conflict_report  the answer of `conflicts`
"""
