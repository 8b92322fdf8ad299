local function counter(step)
  local count = 0
  return function() count = count + step; return count end, function() return count end
end
local bump, peek = counter(2)
local other = counter(10)
print(bump(), bump(), other(), peek())

-- Each turn of a loop has variables of its own.
local made = {}
for i = 1, 3 do
  local twice = i * 2
  made[i] = function() twice = twice + 1; return i, twice end
end
print(made[1]()) print(made[1]()) print(made[3]())
for i = 1, 2 do made[i] = function() i = i + 10; return i end end
print(made[1](), made[1](), made[2]())
print(made[1] == made[1], made[1] == made[2])

local function outer(a)
  return function(b) return function(c) a = a + 1; return a + b + c end end
end
local inner = outer(100)(20)
print(inner(3), inner(3))

local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
print(fib(15))

local function parity(start)
  local is_odd
  local function is_even(n) if n == 0 then return true end return is_odd(n - 1) end
  function is_odd(n) if n == 0 then return false end return is_even(n - 1) end
  return is_even(start)
end
print(parity(10), parity(20001))

local function fix(f) return function(...) return f(fix(f), ...) end end
print(fix(function(self, n) return n == 0 and 1 or n * self(n - 1) end)(10))
