local function show(t) print(#t, table.concat(t, ",")) end
local function keys(t)
  local found = {}
  for k, v in pairs(t) do found[#found + 1] = tostring(k) .. "=" .. tostring(v) end
  table.sort(found)
  show(found)
end

local t = { 10, 20, 30 }
table.insert(t, 40) table.insert(t, 1, 5) table.insert(t, 3, 15) table.insert(t, #t + 1, 50) show(t)
print(table.remove(t), table.remove(t, 1), table.remove(t, 2), table.remove({}), table.remove(t, #t + 1)) show(t)
show(table.move({ 1, 2, 3 }, 1, 3, 2))
print(table.concat({ 1, "b", 2.5 }, "-", 2, 3), table.concat({}, "x"))
keys { [0] = "zero", [-1] = "less", [1.5] = "half", [true] = 1, [false] = 0, [70000] = "far", "one", x = 1, [3] = 3 }
keys { [2] = "lost", "a", "b", x = 1, y = nil }

local backwards = {}
for i = 20, 1, -1 do backwards[i] = i end
show(backwards)
for k in pairs(backwards) do backwards[k] = nil; local _ = #backwards end
print(next(backwards), #backwards)

local many = {}
for i = 1, 300 do many["k" .. i] = i; many[i * 256] = i end
for i = 1, 300, 2 do many["k" .. i], many[i * 256] = nil, nil end
local sum, count = 0, 0
for _, v in pairs(many) do sum, count = sum + v, count + 1 end
print(sum, count, many.k2, many.k3, many[512])

local by_object = { [t] = "t", [print] = "print" }
print(by_object[t], by_object[print], by_object[{}], by_object[nil])

local queue, first, last = {}, 1, 0
for i = 1, 500 do
  last = last + 1
  queue[last] = i
  if i > 3 then queue[first], first = nil, first + 1 end
end
keys(queue)

local people = {}
for i = 1, 30 do people[i] = { age = i * 7 % 5, name = i } end
table.sort(people, function(a, b) return a.age > b.age end)
for i, person in ipairs(people) do people[i] = person.name end
show(people)
