WITH RECURSIVE t(n) AS (
    SELECT 1
  UNION ALL
    SELECT n + 1 FROM t WHERE n < 4
)
SELECT sum(n) FROM t;

--! title: Counting in SQL
--! topic: Top-down and SQL
--! summary: WITH RECURSIVE is a loop over three tables.
--! picture: tables
--!
--! at start: Two terms
--!   The first gives the rows to start from. The second makes new rows from the latest ones.
--! at round 2: The working table
--!   In the recursive term, t does not mean all rows so far. It means only those of the last round.
--! at round 5: An empty round
--!   4 < 4 is false, so the term gives no row, and the loop ends.
--! ask at end: What happens without the WHERE?
--!   The working table is never empty. The sum needs all rows, so not even a LIMIT would end it.
--!
--! expect: 4 t
--! expect: holds result(10)
