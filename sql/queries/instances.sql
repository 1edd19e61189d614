-- name: instance_by_hash
SELECT id FROM instance WHERE hash = :hash;

-- name: instance_insert
INSERT INTO instance (hash, problem, rotate, guillotine, length_unit, profit_unit, width, height,
                      rectangles, area)
VALUES (:hash, :problem, :rotate, :guillotine, :length_unit, :profit_unit, nullif(:width, 0),
        nullif(:height, 0), :rectangles, :area);

-- name: item_insert
INSERT INTO item (instance_id, item, w, h, copies, min_copies, profit, x, y, bag)
SELECT :id, rowid, a, b, c, d, e, f, g, h FROM packdb_feed;

-- name: capacity_step_insert
INSERT INTO capacity_step (instance_id, x, w, capacity) SELECT :id, a, b, c FROM packdb_feed;

-- name: instance_select
SELECT hash, problem, rotate, guillotine, length_unit, profit_unit, width, height
FROM instance WHERE id = :instance;

-- name: items_select
SELECT w, h, copies, min_copies, profit, x, y, bag
FROM item WHERE instance_id = :instance ORDER BY item;

-- name: capacity_steps_select
SELECT x, w, capacity FROM capacity_step WHERE instance_id = :instance ORDER BY x;
