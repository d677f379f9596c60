WITH RECURSIVE fib(i, a, b) AS (
    SELECT 1, 1, 1
  UNION ALL
    SELECT i + 1, b, a + b FROM fib
)
SELECT i, a FROM fib LIMIT 6;

--! title: Fibonacci in SQL
--! topic: Top-down and SQL
--! summary: An endless table, of which only the start is ever made.
--! picture: tables
--!
--! at start: Carry what you need
--!   The recursive term sees only the last round. So each row has two numbers, a and the next one, b.
--! at round 3: No condition ends this
--!   Each row gives another.
--! at step 12: But the LIMIT does
--!   PostgreSQL makes a row only when the final query asks for one.
--! ask at end: What if we add ORDER BY a?
--!   Sorting needs every row first. The recursion goes on until the integers overflow.
--!
--! expect: 6 fib
--! expect: holds result(6,8)
