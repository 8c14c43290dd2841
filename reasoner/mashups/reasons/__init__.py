"""Why an assertion was rejected, or is in a conflict.

witnesses   the assertions about an individual, by the part of its shape that each gives
explaining  finds the assertions behind each clash that the rules report
findings    reasons with their sources, sorted and counted, as they leave a partition
wording     those, as the report and the terminal give them
"""
