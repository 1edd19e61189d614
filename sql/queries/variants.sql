-- name: next_unlinked
SELECT id FROM instance WHERE fingerprint IS NULL LIMIT 1;

-- name: fingerprint_set
-- The sum is the same however the items are turned, ordered or gathered into types.
-- A large instance is spared it, and has -1, until another has as many rectangles.
UPDATE instance AS this
SET fingerprint = CASE
    WHEN rectangles > 100000
         AND NOT EXISTS (SELECT 1 FROM instance AS that
                         WHERE that.rectangles = this.rectangles AND that.id <> this.id)
    THEN -1
    ELSE (SELECT ifnull(sum((w * w % 1000003 * w % 1000003 + h * h % 1000003 * h % 1000003
                             + w * h % 1000003) * copies), 0)
          FROM item WHERE instance_id = this.id)
    END
WHERE id = :instance
   OR fingerprint = -1 AND rectangles = (SELECT rectangles FROM instance WHERE id = :instance);

-- name: variant_candidates
-- Pairs of the instance with another, the stricter first, that may hold the same items.
SELECT iif(is_stricter, this_id, that_id), iif(is_stricter, that_id, this_id)
FROM (SELECT this.id AS this_id, that.id AS that_id,
             this.rotate <= that.rotate AND this.guillotine >= that.guillotine AS is_stricter,
             this.rotate >= that.rotate AND this.guillotine <= that.guillotine AS is_freer
      FROM instance AS this
      CROSS JOIN instance AS that USING (fingerprint, problem, width, rectangles)
      WHERE this.id = :instance AND this.height IS that.height)
WHERE is_stricter <> is_freer;

-- name: relaxation_insert
INSERT INTO relaxation (strict_id, free_id) VALUES (:strict, :free) ON CONFLICT DO NOTHING;

-- name: twin_candidate
-- Whether another instance may be this one's transpose.
SELECT EXISTS (SELECT 1
               FROM instance AS this
               CROSS JOIN instance AS that USING (fingerprint, problem, rotate, guillotine, rectangles)
               WHERE this.id = :instance AND that.id <> this.id
                 AND that.width IS this.height AND that.height IS this.width);

-- name: transposition_insert
INSERT INTO transposition (instance_id, twin_id) VALUES (:instance, :twin), (:twin, :instance)
ON CONFLICT DO NOTHING;
