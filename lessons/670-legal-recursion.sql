CREATE TABLE par(kid text, parent text);
INSERT INTO par VALUES
  ('bo','al'), ('cy','al'),
  ('di','bo'), ('ed','cy');

WITH RECURSIVE sib(x, y) AS (
  SELECT p.kid, q.kid FROM par p, par q
  WHERE p.parent = q.parent
    AND p.kid <> q.kid
), cousin(x, y) AS (
    SELECT * FROM sib
  UNION
    SELECT p.kid, q.kid
    FROM par p, par q, cousin c
    WHERE p.parent = c.x
      AND q.parent = c.y
 -- AND p.kid NOT IN (SELECT x FROM cousin)
)
SELECT * FROM cousin
EXCEPT SELECT * FROM sib;

--! title: Legal recursion
--! topic: Top-down and SQL
--! summary: SQL allows EXCEPT, NOT IN and aggregates, but not on a cycle.
--! picture: sql-strata
--!
--! at start: The stratum graph
--!   An arrow leads from a table to one that reads it. cousin reads itself.
--! at stratum 2: A monotone cycle
--!   More cousins can only give more cousins, so the loop has one clear result.
--! at stratum 3: EXCEPT comes afterwards
--!   More siblings would give fewer rows. That is fine, since sib is complete by now.
--! ask at end: What if the line with NOT IN were no comment?
--!   A dashed arrow would lie on the cycle: a new cousin could take back an old one. The same goes for
--!   EXCEPT or AVG over cousin.
--!
--! expect: 4 cousin
--! expect: 2 result
--! expect: holds result(di,ed)
