-- A name's class ends with its first number, or before it if nothing follows: C1_2 is of C1, and
-- gcut13 of gcut.
classed AS (
    SELECT *, iif(rest = '', coalesce(nullif(rtrim(name, '0123456789_-. '), ''), name),
                  substr(name, 1, length(name) - length(rest))) AS class
    FROM (SELECT *, ltrim(substr(name, (SELECT coalesce(min(nullif(instr(name, value), 0)),
                                                        length(name) + 1)
                                        FROM json_each('[0,1,2,3,4,5,6,7,8,9]'))),
                          '0123456789') AS rest
          FROM entered)
),
-- What the groups tell already is left out of an algorithm's label: a parameter, or the version.
contender AS MATERIALIZED (
    SELECT problem, method_version, algorithm, setting, params, version, is_newest, place,
           (SELECT group_concat(value, ':')
            FROM json_each('[' || replace(json_quote(iif(:by_version, setting, label)), ':', '","') || ']')
            WHERE key = 0 OR substr(value, 1, instr(value, '=') - 1)
                             NOT IN (SELECT value FROM json_each(:by_parameters))) AS label
    FROM entrant
),
-- Each outcome, once in every group that it belongs to. Parts number the groups in their order.
member AS MATERIALIZED (
    SELECT DISTINCT dense_rank() OVER (ORDER BY is_total, /* order */ NULL) AS part, is_total,
           /* groups */
           problem, sense, items, bound, best_known, proven_bound, bound_basis,
           algorithm, setting, version, is_newest, place, label, outcome.*
    FROM outcome
    JOIN classed USING (experiment, instance_hash)
    JOIN contender USING (problem, method_version)
    JOIN features USING (instance_hash)
    LEFT JOIN tag
        ON tag.instance_id = iif(:by_tag, (SELECT id FROM instance WHERE hash = classed.hash), NULL)
    JOIN (SELECT 0 AS is_total UNION ALL SELECT 1 WHERE :totals)
)
