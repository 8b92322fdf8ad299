-- The library's sort.
local seed, sum = 1, 0
for _ = 1, 30 do
  local list = {}
  for i = 1, 2000 do seed = (seed * 75 + 74) % 65537; list[i] = seed end
  table.sort(list)
  sum = sum + list[1000]
end
print(sum)
