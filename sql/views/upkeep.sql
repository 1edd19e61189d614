-- Triggers that keep each instance's standing current, whichever program makes the change.

-- Every row of `results` needs its instance's standing, so the table `instance` keeps a copy.
-- Inserting an id into this view refreshes it.
DROP VIEW IF EXISTS stale_standing;
CREATE VIEW stale_standing (instance_id) AS SELECT NULL WHERE false;
CREATE TRIGGER standing_refresh INSTEAD OF INSERT ON stale_standing BEGIN
    UPDATE instance
    SET (best_known, bound, proven_bound, bound_basis) =
        (SELECT best_known, bound, proven_bound, bound_basis FROM standing
         WHERE instance_id = new.instance_id)
    WHERE id = new.instance_id;
END;

-- A verified packing outranks any bound. Inserting an instance's row of `best_packing` into this
-- view retracts the bounds and the claims of infeasibility that the packing refutes.
DROP VIEW IF EXISTS refutation;
CREATE VIEW refutation (instance_id, sense, packed) AS SELECT NULL, NULL, NULL WHERE false;
CREATE TRIGGER refute INSTEAD OF INSERT ON refutation WHEN new.packed IS NOT NULL BEGIN
    UPDATE bound
    SET is_refuted = 1,
        retracted = 'refuted by a verified packing of value '
                    || (SELECT iif(value_unit = 1, new.packed, 1.0 * new.packed / value_unit)
                        FROM instance WHERE id = new.instance_id)
    WHERE instance_id = new.instance_id AND NOT is_refuted
      AND (value IS NULL OR new.sense * new.packed < new.sense * value);
    UPDATE run
    SET status = 'unsolved',
        message = 'its claim of infeasibility is retracted: refuted by a verified packing'
    WHERE status = 'infeasible'
      AND job_id IN (SELECT job.id FROM bound CROSS JOIN job USING (instance_id)
                     WHERE instance_id = new.instance_id AND value IS NULL);
END;

DROP TRIGGER IF EXISTS instance_inserted;
CREATE TRIGGER instance_inserted AFTER INSERT ON instance
BEGIN INSERT INTO relaxation VALUES (new.id, new.id); END;

DROP TRIGGER IF EXISTS relaxation_inserted;
CREATE TRIGGER relaxation_inserted AFTER INSERT ON relaxation WHEN new.strict_id <> new.free_id BEGIN
    INSERT INTO refutation SELECT * FROM best_packing WHERE instance_id = new.free_id;
    INSERT INTO stale_standing VALUES (new.strict_id), (new.free_id);
END;
DROP TRIGGER IF EXISTS relaxation_deleted;
CREATE TRIGGER relaxation_deleted AFTER DELETE ON relaxation WHEN old.strict_id <> old.free_id
BEGIN INSERT INTO stale_standing VALUES (old.strict_id), (old.free_id); END;

-- A packing changes nothing if its instance has another that is as good.
DROP TRIGGER IF EXISTS packing_inserted;
CREATE TRIGGER packing_inserted AFTER INSERT ON packing
WHEN NOT iif((SELECT sense FROM instance WHERE id = new.instance_id) = 1,
             EXISTS (SELECT 1 FROM packing
                     WHERE instance_id = new.instance_id AND value <= new.value AND id <> new.id),
             EXISTS (SELECT 1 FROM packing
                     WHERE instance_id = new.instance_id AND value >= new.value AND id <> new.id))
BEGIN
    INSERT INTO refutation
    SELECT best_packing.* FROM relaxation CROSS JOIN best_packing ON instance_id = free_id
    WHERE strict_id = new.instance_id;
    INSERT INTO stale_standing SELECT free_id FROM relaxation WHERE strict_id = new.instance_id;
END;
DROP TRIGGER IF EXISTS packing_updated;
CREATE TRIGGER packing_updated AFTER UPDATE ON packing BEGIN
    INSERT INTO stale_standing
    SELECT free_id FROM relaxation WHERE strict_id IN (old.instance_id, new.instance_id);
END;
DROP TRIGGER IF EXISTS packing_deleted;
CREATE TRIGGER packing_deleted AFTER DELETE ON packing
BEGIN INSERT INTO stale_standing SELECT free_id FROM relaxation WHERE strict_id = old.instance_id; END;

DROP TRIGGER IF EXISTS bound_inserted;
CREATE TRIGGER bound_inserted AFTER INSERT ON bound BEGIN
    INSERT INTO refutation SELECT * FROM best_packing WHERE instance_id = new.instance_id;
    INSERT INTO stale_standing SELECT strict_id FROM relaxation WHERE free_id = new.instance_id;
END;
DROP TRIGGER IF EXISTS bound_updated;
CREATE TRIGGER bound_updated
AFTER UPDATE OF instance_id, value, basis, retracted ON bound BEGIN
    INSERT INTO stale_standing
    SELECT strict_id FROM relaxation WHERE free_id IN (old.instance_id, new.instance_id);
END;
DROP TRIGGER IF EXISTS bound_deleted;
CREATE TRIGGER bound_deleted AFTER DELETE ON bound
BEGIN INSERT INTO stale_standing SELECT strict_id FROM relaxation WHERE free_id = old.instance_id; END;

DROP TRIGGER IF EXISTS reference_inserted;
CREATE TRIGGER reference_inserted AFTER INSERT ON reference BEGIN
    DELETE FROM withdrawn_reference
    WHERE (instance_id, kind, value, source) = (new.instance_id, new.kind, new.value, new.source);
    INSERT INTO stale_standing VALUES (new.instance_id);
END;
DROP TRIGGER IF EXISTS reference_updated;
CREATE TRIGGER reference_updated AFTER UPDATE ON reference
BEGIN INSERT INTO stale_standing VALUES (old.instance_id), (new.instance_id); END;
DROP TRIGGER IF EXISTS reference_deleted;
CREATE TRIGGER reference_deleted AFTER DELETE ON reference BEGIN
    INSERT OR IGNORE INTO withdrawn_reference
    SELECT id, old.kind, old.value, old.source FROM instance WHERE id = old.instance_id;
    INSERT INTO stale_standing VALUES (old.instance_id);
END;
