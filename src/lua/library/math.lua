-- The table `math`, and the operators that are too long for the run time's dialect.

math.pi = 3.14159265
math.huge = 2147483647.99998

HALF_PI = 1.57079633
-- Series are summed in this unit, so that their errors fall below the last bit of the result.
FINE = 1024

function math.abs(x)
  if not Is_number(x) then x = check_number(x, 1, "abs") end
  if x < 0 then return -x end
  return x
end

function math.floor(x)
  if not Is_number(x) then x = check_number(x, 1, "floor") end
  return Floor(x)
end

function math.ceil(x)
  return -Floor(-check_number(x, 1, "ceil"))
end

function math.tointeger(x)
  x = tonumber(x)
  return x and Floor(x) == x and x or nil
end

function math.modf(x)
  x = check_number(x, 1, "modf")
  local whole = x < 0 and -Floor(-x) or Floor(x)
  return whole, x - whole
end

function math.fmod(x, y)
  x, y = check_number(x, 1, "fmod"), check_number(y, 2, "fmod")
  if y == 0 then bad_argument(2, "fmod", "zero") end
  if x < 0 then return -(-x % math.abs(y)) end
  return x % math.abs(y)
end

function math.max(best, ...)
  if not Is_number(best) then best = check_number(best, 1, "max") end
  local count = count_of(...)
  local others = count > 1 and { ... }
  for index = 1, count do
    local other = check_number(others and others[index] or index == 1 and ... or nil, index + 1, "max")
    if other > best then best = other end
  end
  return best
end

function math.min(best, ...)
  if not Is_number(best) then best = check_number(best, 1, "min") end
  local count = count_of(...)
  local others = count > 1 and { ... }
  for index = 1, count do
    local other = check_number(others and others[index] or index == 1 and ... or nil, index + 1, "min")
    if other < best then best = other end
  end
  return best
end

-- Newton's method, from a power of two that is too large.
function math.sqrt(x)
  x = check_number(x, 1, "sqrt")
  if x < 0 then bad_argument(1, "sqrt", "a negative number has no square root") end
  if x == 0 then return 0 end
  local root = 1
  while root < 32768 and root * root < x do root = root * 4 end
  while true do
    local better = (root + x / root) / 2
    if better >= root then return root end
    root = better
  end
end

-- Of an angle that is `quarters` right angles more than x.
function sine(x, quarters)
  local turns = Floor(x / HALF_PI + 0.5)
  -- HALF_PI is too large by 0.29 of the last bit, which adds up over many turns.
  x, quarters = (x - turns * HALF_PI) * FINE + turns * 0.29194 / 64, (quarters + turns) % 4
  local square, is_cosine, sum = x * x / FINE, quarters % 2 == 1, FINE
  for n = is_cosine and 8 or 9, 2, -2 do sum = FINE - sum * square / (FINE * n * (n - 1)) end
  if not is_cosine then sum = sum * x / FINE end
  return (quarters < 2 and sum or -sum) / FINE
end

function math.sin(x)
  return sine(check_number(x, 1, "sin"), 0)
end

function math.cos(x)
  return sine(check_number(x, 1, "cos"), 1)
end

function math.tan(x)
  x = check_number(x, 1, "tan")
  return sine(x, 0) / sine(x, 1)
end

-- The angle, in the fine unit, of a point with 0 <= y <= x. It uses Euler's series.
function first_octant(y, x)
  local ratio = x < 1000000 and y * FINE / x or y / (x / FINE)
  local square = ratio * ratio / FINE
  local factor, term, sum = square * FINE / (FINE + square), ratio * FINE / (FINE + square), 0
  for n = 2, 40, 2 do sum, term = sum + term, term * factor * n / (FINE * (n + 1)) end
  return sum
end

function math.atan(y, x)
  y, x = check_number(y, 1, "atan"), x == nil and 1 or check_number(x, 2, "atan")
  local across, up, right_angle = math.abs(x), math.abs(y), 1608.49544
  local angle = up > across and right_angle - first_octant(across, up) or up > 0 and first_octant(up, across) or 0
  if x < 0 then angle = 2 * right_angle - angle end
  return (y < 0 and -angle or angle) / FINE
end

function math.deg(x)
  return check_number(x, 1, "deg") * 57.29578
end

function math.rad(x)
  return check_number(x, 1, "rad") / 57.29578
end

function power(base, exponent)
  if exponent < 0 then
    if math.abs(base) < 1 then return power(1 / base, -exponent) end
    local result = 1
    while exponent <= -1 and result ~= 0 and math.abs(base) > 1 do result, exponent = result / base, exponent + 1 end
    if exponent <= -1 then return result == 0 and 0 or 1 / power(base, -exponent) end
    return result / power(base, -exponent)
  end
  local result, factor, whole = 1, base, Floor(exponent)
  local fraction = exponent - whole
  while whole > 0 do
    if whole % 2 == 1 then result = result * factor end
    whole = whole // 2
    if whole > 0 then factor = factor * factor end
  end
  if fraction > 0 and base < 0 then fail("a negative number has no fractional power") end
  while fraction > 0 do
    base, fraction = math.sqrt(base), fraction * 2
    if fraction >= 1 then result, fraction = result * base, fraction - 1 end
  end
  return result
end

-- To the left. Lua shifts 64 bits and brings in zeros, so a negative number grows out of range.
function shift(number, places)
  if number == 0 or places <= -64 or places >= 64 then return 0 end
  if number < 0 and places < 0 then out_of_range() end
  while places >= 7 do number, places = number * 128, places - 7 end
  while places <= -7 do number, places = number // 128, places + 7 end
  for _ = 1, places do number = number + number end
  for _ = -1, places, -1 do number = number // 2 end
  return number
end

-- A replay depends on these numbers, so the generator never changes. It is Lehmer's, with the
-- multiplier 48271, by Schrage's method. Unless the cart seeds it, four of Easyfuck's `?` do.
function next_random()
  local state = Random_state or random_word() % 32768 * 65536 + random_word()
  if state == 0 or state == 2147483647 then state = 1 end
  state = state % 44488 * 48271 - state // 44488 * 3399
  Random_state = state < 0 and state + 2147483647 or state
  return Random_state
end

function math.randomseed(seed)
  if seed == nil then
    Random_state = nil
  else
    seed = check_number(seed, 1, "randomseed")
    Random_state = (Floor(seed) ~ fraction_of(seed) * 32767 ~ 123459876) % 2147483647
    next_random()
    next_random()
  end
end

function math.random(low, high)
  if low == nil then return With_fraction(0, low_word(next_random() // 128)) end
  local position = high == nil and 1 or 2
  if high == nil then low, high = 1, low end
  low, high = check_whole(low, 1, "random"), check_whole(high, position, "random")
  if low > high then bad_argument(position, "random", "interval is empty") end
  local count = high - low + 1
  local fair = 2147483646 - 2147483646 % count
  local drawn = next_random()
  while drawn > fair and fair > 0 do drawn = next_random() end
  return low + (drawn - 1) % count
end
