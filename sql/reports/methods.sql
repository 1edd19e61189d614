-- The algorithms that one entry of --algorithm means: those with just that label, or else all with
-- its name, any version that it gives, and one of the values that it gives for each parameter.
WITH word AS (
    SELECT key, value, substr(value, 1, instr(value, '=') - 1) AS parameter,
           '[' || replace(json_quote(substr(value, instr(value, '=') + 1)), '/', '","') || ']' AS choices
    FROM json_each('[' || replace(json_quote(:entry), ':', '","') || ']')
),
used AS (SELECT * FROM method WHERE id IN (SELECT method_id FROM job)),
exact AS (SELECT * FROM used WHERE :entry IN (algorithm, algorithm || '@' || version, label, versioned_label)),
near AS (
    SELECT used.*,
           (SELECT min((SELECT min(choice.key)
                        FROM json_each(params) AS own JOIN json_each(choices) AS choice
                        WHERE own.key = parameter
                          AND (choice.value = CAST(own.value AS TEXT)
                               OR json_valid(choice.value) AND json_extract(choice.value, '$') = own.value))
                       IS NOT NULL)
            FROM word WHERE key > 0) AS has_values
    FROM used
    WHERE (SELECT value FROM word WHERE key = 0) IN (algorithm, algorithm || '@' || version)
)
SELECT versioned_label, id FROM exact
UNION ALL
SELECT versioned_label, id FROM near WHERE has_values AND NOT EXISTS (SELECT 1 FROM exact)
ORDER BY id;
