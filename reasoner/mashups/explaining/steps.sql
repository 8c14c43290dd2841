-- [misfits]
SELECT (source, term, false, name, other, spelling), misfit FROM misfits ORDER BY source;
