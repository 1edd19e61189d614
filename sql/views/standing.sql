-- What is known of each instance's optimum, in scaled units. These views are not public.

-- The value of the best verified packing of each instance, or of a stricter variant.
DROP VIEW IF EXISTS best_packing;
CREATE VIEW best_packing AS
SELECT id AS instance_id,
       sense,
       iif(sense = 1,
           (SELECT min((SELECT min(value) FROM packing WHERE instance_id = strict_id))
            FROM relaxation WHERE free_id = instance.id),
           (SELECT max((SELECT max(value) FROM packing WHERE instance_id = strict_id))
            FROM relaxation WHERE free_id = instance.id)) AS packed
FROM instance;

-- The bounds that stand for each instance: its own, and those of freer variants. Only a trusted one
-- may end a search.
DROP VIEW IF EXISTS binding;
CREATE VIEW binding AS
SELECT strict_id AS instance_id, value, basis, grade, grade > 0 AND NOT is_hearsay AS is_trusted
FROM relaxation CROSS JOIN bound ON bound.instance_id = free_id
WHERE retracted IS NULL;

-- The bounds that add nothing: another of their method is stronger, and as far to be trusted.
DROP VIEW IF EXISTS superseded_bound;
CREATE VIEW superseded_bound AS
SELECT weak.id, weak.instance_id
FROM bound AS weak
CROSS JOIN bound AS strong USING (instance_id, method)
CROSS JOIN instance ON instance.id = weak.instance_id
WHERE weak.retracted IS NULL AND strong.retracted IS NULL
  AND sense * strong.value > sense * weak.value
  AND strong.grade >= weak.grade AND strong.is_hearsay <= weak.is_hearsay;

-- packdb's own evidence: the best verified packing and the strongest proven bound. A bound that a
-- packing beats is retracted already, unless the file has been edited.
DROP VIEW IF EXISTS evidence;
CREATE VIEW evidence AS
SELECT instance_id,
       sense,
       packed,
       (SELECT sense * max(sense * value) FROM binding
        WHERE instance_id = best_packing.instance_id
          AND (sense * packed < sense * value) IS NOT true) AS proven
FROM best_packing;

-- A reference says that its value can be reached, that it cannot be beaten, or both.
DROP VIEW IF EXISTS reference_against_evidence;
CREATE VIEW reference_against_evidence AS
SELECT reference.*,
       sense,
       CASE WHEN kind <> 'bound' AND sense * value < sense * proven
                THEN 'it beats a proven bound'
            WHEN kind <> 'best_known' AND sense * packed < sense * value
                THEN 'a verified packing beats it'
       END AS conflict
FROM reference JOIN evidence USING (instance_id);

-- Where two references that the evidence allows contradict each other, neither is believed.
DROP VIEW IF EXISTS reference_checked;
CREATE VIEW reference_checked AS
SELECT instance_id, kind, value, source, sense,
       coalesce(conflict, (
           SELECT 'it contradicts another reference'
           FROM reference_against_evidence AS other
           WHERE other.instance_id = this.instance_id
             AND other.conflict IS NULL
             AND (this.kind <> 'bound' AND other.kind <> 'best_known'
                      AND sense * this.value < sense * other.value
                  OR other.kind <> 'bound' AND this.kind <> 'best_known'
                      AND sense * other.value < sense * this.value)
       )) AS conflict
FROM reference_against_evidence AS this;

DROP VIEW IF EXISTS standing;
CREATE VIEW standing AS
SELECT instance_id, best_known, bound, proven AS proven_bound,
       iif(bound = proven,
           (SELECT basis FROM binding WHERE instance_id = known.instance_id AND value = proven
            ORDER BY grade DESC LIMIT 1),
           iif(bound IS NULL, NULL, 'published')) AS bound_basis
FROM (SELECT instance_id, proven,
             sense * (SELECT min(score)
                      FROM (SELECT evidence.sense * packed AS score
                            UNION ALL
                            SELECT sense * value FROM reference_checked
                            WHERE instance_id = evidence.instance_id
                              AND kind <> 'bound' AND conflict IS NULL)) AS best_known,
             sense * (SELECT max(score)
                      FROM (SELECT evidence.sense * proven AS score
                            UNION ALL
                            SELECT sense * value FROM reference_checked
                            WHERE instance_id = evidence.instance_id
                              AND kind <> 'best_known' AND conflict IS NULL)) AS bound
      FROM evidence) AS known;
