-- An instance's bound in scaled units, if it has one.
SELECT bound FROM instance WHERE id = :instance AND bound IS NOT NULL;
