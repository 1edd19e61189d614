-- Each algorithm's place in the order of first submission, by the names that reports give it.
-- A later version has a place of its own. No filter applies, so that every figure agrees.
WITH edition AS (
    SELECT id, label, versioned_label,
           dense_rank() OVER (PARTITION BY problem, label ORDER BY version) AS nth
    FROM method
),
opened AS (SELECT *, min(id) OVER (PARTITION BY label, nth) AS first_id FROM edition),
placed AS (SELECT *, dense_rank() OVER (ORDER BY first_id) - 1 AS place FROM opened)
SELECT name, min(place)
FROM (SELECT label AS name, place FROM placed UNION ALL SELECT versioned_label, place FROM placed)
GROUP BY name ORDER BY name;
