-- What is known of each instance's optimum, in scaled units. These views are not public.
--
-- It is worked out in stages: best_packing, best_proof, standing and standing_basis. The table
-- `instance` keeps a copy of each, from which the next one starts.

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

-- The bounds and the claims of infeasibility that a verified packing refutes.
DROP VIEW IF EXISTS beaten_bound;
CREATE VIEW beaten_bound AS
SELECT bound.id, instance_id, method, retracted
FROM instance CROSS JOIN bound ON instance_id = instance.id
WHERE packed IS NOT NULL AND (sense * packed < sense * value) IS NOT false;

-- The strongest bound that packdb has proven. One that a packing beats is about to be retracted,
-- unless the file has been edited.
DROP VIEW IF EXISTS best_proof;
CREATE VIEW best_proof AS
SELECT id AS instance_id,
       (SELECT sense * max(sense * value) FROM binding
        WHERE instance_id = instance.id AND (sense * packed < sense * value) IS NOT true) AS proven
FROM instance;

-- packdb's own evidence: the best verified packing and the strongest proven bound.
DROP VIEW IF EXISTS evidence;
CREATE VIEW evidence AS
SELECT id AS instance_id, sense, packed, proven_bound AS proven FROM instance;

-- A reference says that its value can be reached, that it cannot be beaten, or both.
DROP VIEW IF EXISTS reference_against_evidence;
CREATE VIEW reference_against_evidence AS
SELECT reference.*,
       sense,
       CASE WHEN kind <> 'bound' AND sense * value < sense * proven
                THEN 'it beats a proven bound'
            WHEN kind <> 'bound' AND packed IS NULL
                 AND EXISTS (SELECT 1 FROM binding
                             WHERE instance_id = reference.instance_id AND value IS NULL)
                THEN 'the instance is proven infeasible'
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

-- The evidence, and the references that go beyond it and are believed.
DROP VIEW IF EXISTS standing;
CREATE VIEW standing AS
SELECT instance_id,
       ifnull((SELECT sense * min(sense * value) FROM reference_checked
               WHERE instance_id = evidence.instance_id AND kind <> 'bound'
                 AND (sense * value < sense * packed) IS NOT false AND conflict IS NULL),
              packed) AS best_known,
       ifnull((SELECT sense * max(sense * value) FROM reference_checked
               WHERE instance_id = evidence.instance_id AND kind <> 'best_known'
                 AND (sense * value > sense * proven) IS NOT false AND conflict IS NULL),
              proven) AS bound
FROM evidence;

-- The strongest basis that reaches the instance's bound.
DROP VIEW IF EXISTS standing_basis;
CREATE VIEW standing_basis AS
SELECT id AS instance_id,
       CASE WHEN bound = proven_bound
                THEN (SELECT basis FROM (SELECT basis, max(grade) FROM binding
                                         WHERE instance_id = instance.id AND value = proven_bound))
            WHEN bound IS NOT NULL THEN 'published'
       END AS basis
FROM instance;
