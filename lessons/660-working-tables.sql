CREATE TABLE arc(x int, y int);
INSERT INTO arc VALUES (1,2), (2,1),
  (2,3), (1,4), (3,4), (4,5);

WITH RECURSIVE path(x, y) AS (
    SELECT x, y FROM arc
  UNION
    SELECT arc.x, path.y
    FROM arc JOIN path
      ON arc.y = path.x
)
SELECT count(*) FROM path;

--! title: Working tables
--! topic: Top-down and SQL
--! summary: The closure of the six-arc graph in SQL. It is semi-naive evaluation under other names.
--! picture: tables
--!
--! at start: The two rules for paths
--!   The first term is the rule for an arc. The recursive term puts one more arc in front of a path.
--! at round 2: The working table is Δ
--!   Only the rows of the last round are joined.
--! at round 3: UNION drops what is known
--!   The cycle between 1 and 2 gives old rows again. They do not reach the next working table.
--! ask at end: What would UNION ALL do?
--!   Keep them, and go round the cycle for ever. Only a LIMIT on the rows of path would stop it.
--!
--! expect: 13 path
--! expect: holds result(13)
--! expect: new 6, 6, 1, 0, 1
