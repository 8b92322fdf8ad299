for i = 1, 3 do
  for j = 1, 3 do
    if j == 2 then goto next_j end
    if i == 2 then goto next_i end
    if i == 3 and j == 3 then goto done end
    io.write(i, j, " ")
    ::next_j::
  end
  ::next_i::
end
::done::
print()

do
  local n, closures = 1, {}
  ::again::
  local square = n * n
  closures[n] = function() return square end
  n = n + 1
  if n <= 3 then goto again end
  print(closures[1](), closures[2](), closures[3]())
end

local function machine(n)
  local trace = ""
  goto second
  ::first::
  trace, n = trace .. "a", n - 1
  ::second::
  trace = trace .. "b"
  while true do
    if n > 0 then goto first end
    break
  end
  return trace
end
print(machine(0), machine(2))

local function find(rows, wanted)
  for y, row in ipairs(rows) do
    for x = 1, #row do
      repeat
        if row[x] == wanted then return x, y end
      until true
    end
  end
end
print(find({ { 1, 2 }, { 3, 4 } }, 3))

local function name(n)
  if n == 1 then return "one" elseif n == 2 then n = "two" elseif n == 3 then n = "three"
  elseif n == 4 then n = "four" elseif n == 5 then n = "five" else n = "many" end
  return n
end
print(name(1), name(2), name(5), name(6))

local total = 0
repeat local step = total + 1; total = total + step until step > 8
for i = 10, 1, -3 do total = total * 2 + i end
for i = 1, 0 do total = i end
for x = 0, 1, 0.25 do total = total + x end
for _, step in ipairs { 2, -2 } do for i = 0, 2 * step, step do io.write(i, " ") end end
for i = 2147483646, 2147483647 do io.write(i, " ") end
print(total)
